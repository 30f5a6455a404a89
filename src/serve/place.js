// Keeps the writer at their place across a reload, even if the save has changed its address.

/**
 * @typedef {object} Place
 * @property {string} address
 * @property {number} left
 * @property {number} top
 * @property {string} section The id of the open section.
 * @property {string | null} title That section's title.
 * @property {string[]} sections The ids of all sections.
 * @property {number} heading The index of the heading in the address, or -1.
 * @property {number} headings How many headings the section has.
 * @property {boolean} [wasLost] Whether an earlier save has already removed the place.
 */

/** Returns totem's sections. The single page gives each a label, and an own page has only one. */
function allSections() {
  const outermost = [...document.querySelectorAll("section[id]:not(section[id][aria-label] *)")];
  const labelled = outermost.filter((section) => section.hasAttribute("aria-label"));
  return labelled.length > 0 ? labelled : outermost.slice(0, 1);
}

/** Returns the element that the address names, if there is one. */
function namedElement() {
  const written = location.hash.slice(1);
  try {
    const id = decodeURIComponent(written);
    return document.getElementById(written) ?? document.getElementById(id) ?? document.getElementsByName(id)[0];
  } catch {
    return document.getElementById(written);
  }
}

/** @param {Element} section */
function headingsOf(section) {
  return [...section.querySelectorAll(":is(h1, h2, h3, h4, h5, h6)[id]")];
}

/** @returns {Place} */
function currentPlace() {
  const sections = allSections();
  const named = namedElement();
  const section = sections.find((section) => section.contains(named));
  const headings = section ? headingsOf(section) : [];
  return {
    address: location.href,
    left: scrollX,
    top: scrollY,
    section: section?.id ?? "",
    title: section?.getAttribute("aria-label") ?? null,
    sections: sections.map((section) => section.id),
    heading: headings.findIndex((heading) => heading.contains(named)),
    headings: headings.length,
  };
}

/**
 * Returns the section that was open, under its old id or a new one.
 * @param {Place} place
 */
function sameSection(place) {
  const sections = allSections();
  const known = new Set(place.sections);
  const added = sections.filter((section) => !known.has(section.id));
  // After a later save, the only new section may be another one altogether.
  const only = added.length === 1 && !place.wasLost ? added[0] : undefined;
  const titled = added.find((section) => section.getAttribute("aria-label") === place.title);
  return sections.find((section) => section.id === place.section) ?? titled ?? only;
}

/**
 * Returns the element that has taken the place of the one in the address.
 * @param {Place} place
 */
function successor(place) {
  const section = sameSection(place);
  const headings = section ? headingsOf(section) : [];
  return (headings.length === place.headings ? headings[place.heading] : undefined) ?? section;
}

/** Says over the page that the address no longer leads anywhere. */
function showNote() {
  const note = document.createElement("p");
  note.id = "totem-note";
  note.role = "status";
  note.textContent =
    `Nothing is at ${location.pathname + location.hash} any more. ` +
    "Its source has been renamed, removed, or made a draft.";
  note.style.cssText =
    "position:fixed;inset:0 0 auto;z-index:2147483646;max-width:none;margin:0;padding:.8rem 1rem;" +
    "background:#1d1b19;color:#f3ece2;font:15px/1.4 system-ui,sans-serif;overflow-wrap:anywhere";
  note.addEventListener("click", () => note.remove());
  addEventListener("hashchange", () => note.remove());
  document.body.append(note);
}

/**
 * Goes back to a place. Returns false if it is gone.
 * @param {Place} place
 */
function returnTo(place) {
  if (isMissing) return false;
  if (place.section && !namedElement()) {
    const element = successor(place);
    if (!element) return false;
    location.replace(`#${encodeURI(element.id)}`);
  }
  // A reload would otherwise jump to the fragment, away from where the writer was reading.
  const restore = () => scrollTo({ left: place.left, top: place.top, behavior: "instant" });
  restore();
  addEventListener("load", restore);
  return true;
}

/** @type {Place | null} The place before the last save, for as long as it cannot be found. */
let lostPlace = JSON.parse(sessionStorage.getItem("totem-place") ?? "null");
sessionStorage.removeItem("totem-place");
if (lostPlace?.address !== location.href || returnTo(lostPlace)) {
  lostPlace = null;
} else {
  lostPlace.wasLost = true;
  history.scrollRestoration = "manual";
  scrollTo({ top: 0, behavior: "instant" });
  showNote();
}

/** Stores the place for the page that is about to be loaded. */
// eslint-disable-next-line no-unused-vars -- reload.js calls it.
function rememberPlace() {
  const place = lostPlace?.address === location.href ? lostPlace : currentPlace();
  sessionStorage.setItem("totem-place", JSON.stringify(place));
}

