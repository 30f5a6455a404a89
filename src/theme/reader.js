/** @type {(selector: string) => HTMLElement[]} */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
const sections = () => all("section[data-title]");
const getHome = () => all("#home[data-title]")[0];
const shown = () => sections().find((section) => section.matches(":target,:has(:target)")) ?? getHome();
// A book may show all of its chapters at once.
const isWhole = () => all(".whole-book[open]")[0];
/** @type {HTMLElement | undefined} */
let last;
const follow = () => {
  const now = shown();
  document.title = now?.dataset.title ?? document.title;
  if (last && last !== now) {
    for (const media of last.querySelectorAll("audio,video,iframe")) {
      // Another site's player cannot be paused, but loading its iframe again stops it.
      if (media instanceof HTMLMediaElement) media.pause();
      else if (media instanceof HTMLIFrameElement && !media.contentDocument) media.replaceWith(media);
    }
  }
  // Without this step, Firefox's Reader View would show the whole site.
  for (const section of sections()) section.ariaHidden = section === now || isWhole() ? null : "true";
  last = now;
};
const notice = Object.assign(document.createElement("p"), { className: "nowhere", role: "alert", textContent: lost });
const check = () => {
  // A fragment such as `#tab=2` belongs to one of the site's scripts, and names no section.
  const isLost = !all(":target")[0] && !/^(#(top)?)?$|^#[!/]|=/i.test(location.hash);
  if (isLost) getHome()?.prepend(notice);
  else notice.remove();
};
for (const name of ["hashchange", "load"]) addEventListener(name, check);
// The listener captures, since `toggle` does not bubble.
for (const name of ["hashchange", "DOMContentLoaded", "load", "toggle"]) addEventListener(name, follow, true);
addEventListener("keydown", (event) => {
  const { key } = event;
  const [box] = all("a.lightbox:target");
  if (!box || event.altKey || event.ctrlKey || event.metaKey) return;
  const [prev] = all(":target+.lightbox-prev");
  const [next] = all(":target+.lightbox-next,:target+.lightbox-prev+.lightbox-next");
  const [left, right] = box.matches(":dir(rtl)") ? [next, prev] : [prev, next];
  if (key === "Escape") box.click();
  else if (key === "ArrowLeft") left?.click();
  else if (key === "ArrowRight") right?.click();
  else if (key === "Tab") {
    const stops = [box, prev, next].filter(Boolean);
    const at = stops.findIndex((stop) => stop === document.activeElement);
    stops.at((at + (event.shiftKey ? -1 : 1)) % stops.length)?.focus();
  } else return;
  event.preventDefault();
});
// Firefox prints a copy of the page in which nothing is the target, and so would print home.
addEventListener("beforeprint", () => {
  const [home, now] = [getHome(), shown()];
  if (home === now || isWhole()) return;
  const styles = [home, now].map(({ style }) => style.cssText);
  now.style.setProperty("display", getComputedStyle(now).display, "important");
  home.style.setProperty("display", "none", "important");
  const undo = () => [home, now].forEach(({ style }, index) => (style.cssText = styles[index]));
  addEventListener("afterprint", undo, { once: true });
});
