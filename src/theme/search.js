// Searches the text that the page already holds.
const box = /** @type {HTMLElement} */ (document.currentScript?.previousElementSibling);
const [field, count, list] = /** @type {[HTMLInputElement, HTMLElement, HTMLElement]} */ ([...box.children]);
/** @type {(node: Node) => string} */
const read = (node) => {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches("script,style,noscript,iframe,nav,rt,.post-list,.latest-post,.neighbours,.meta,.own-page,[class^=lightbox]")) return "";
  const text = [...node.childNodes].map(read).join("");
  return /^(P|LI|T[DH]|H\d|DIV|BR|D[DT]|PRE|FIG.*)$/.test(node.tagName) ? ` ${text} ` : text;
};
/** @type {(text: string) => string} */
const tidy = (text) => text.normalize().replace(/[\u0300-\u036f\u064b-\u0652]/g, "").replace(/\s+/g, " ").trim();
// Drops case and accents. The result keeps the length, so that a hit has the same offset in the
// original text.
/** @type {(text: string) => string} */
const fold = (text) => text.replace(/[\xc0-\u04ff\u1e00-\u1fff]/g, (letter) => letter.normalize("NFD")[0]).toLowerCase()
  .replace(/[łøđıς’]/g, (letter) => "lodiσ'"["łøđıς’".indexOf(letter)]);
/** @type {(section: Element) => {title: string, text: string, name: string, all: string, href: string}} */
const entry = (section) => {
  const title = section.ariaLabel ?? "";
  const text = tidy(read(section));
  const href = /** @type {HTMLElement} */ (section).dataset.search ?? "";
  return { title, text, href, name: fold(tidy(title)), all: fold(text) };
};
/** @type {ReturnType<typeof entry>[] | undefined} */
let known;
/** @type {(name: string, ...content: (string | Node)[]) => HTMLElement} */
const make = (name, ...content) => {
  const made = document.createElement(name);
  made.append(...content);
  return made;
};
const search = () => {
  const words = fold(tidy(field.value)).match(/\S+/g) ?? [];
  if (words[0]) known ??= [...document.querySelectorAll("[data-search]")].map(entry);
  const hits = words[0] ? (known ?? []).filter(({ name, all }) => words.every((word) => name.includes(word) || all.includes(word))) : [];
  /** @type {(hit: {name: string}) => number} */
  const rank = ({ name }) => words.filter((word) => name.includes(word)).length;
  hits.sort((a, b) => rank(b) - rank(a));
  count.textContent = words[0] ? `${hits[0] ? box.dataset.some : box.dataset.none}`.replace("{n}", `${hits.length}`) : "";
  list.replaceChildren(...hits.slice(0, 100).map(({ title, text, all, href }) => {
    const word = words.find((word) => all.includes(word)) ?? "";
    const at = all.indexOf(word);
    const end = at + word.length;
    const link = Object.assign(make("a", title), { href });
    return make("li", link, make("p", at > 50 ? "…" : "", text.slice(Math.max(0, at - 50), at), make("mark", text.slice(at, end)), text.slice(end, end + 90), text[end + 90] ? "…" : ""));
  }));
};
field.oninput = search;
// The search runs again, since more sections may have arrived, or Back may have refilled the field.
addEventListener("pageshow", () => {
  known = undefined;
  search();
});
