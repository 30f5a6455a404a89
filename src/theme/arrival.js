// Browsers set `:target` only once the whole page is read. This script shows a section as soon as it
// has arrived.
const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
// On reload and on Back, the browser puts back the reader's place, which this script would undo.
if (location.hash && visit?.type === "navigate") {
  let isEarly = false;
  /** @type {(id: string) => HTMLElement | null} */
  const byId = (id) => document.getElementById(id);
  const find = () => {
    try {
      return byId(decodeURIComponent(location.hash.slice(1)));
    } catch {
      return null;
    }
  };
  /** @type {(isHidden: boolean) => void} */
  const hideHome = (isHidden) => byId("home")?.style.setProperty("display", isHidden ? "none" : "", "important");
  const watcher = new MutationObserver(() => {
    if (!isEarly && find()) {
      isEarly = true;
      location.replace(location.hash);
    }
    hideHome(!isEarly);
  });
  watcher.observe(document, { childList: true, subtree: true });
  document.addEventListener("readystatechange", () => {
    watcher.disconnect();
    hideHome(false);
    // The browser is about to scroll to the target once more.
    const top = scrollY;
    const stay = () => scrollTo({ top, behavior: "instant" });
    if (isEarly) addEventListener("DOMContentLoaded", () => (stay(), requestAnimationFrame(stay)));
  }, { once: true });
}
