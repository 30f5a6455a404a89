// Searches the text that the page already holds.

/** @typedef {{id: string, text: string, folded: string}} Passage The text from one heading to the next. */
/** @typedef {{title: string, name: string, href: string, passages: Passage[]}} Entry A section, whose `name` is its folded title. */
/** @typedef {{whole: RegExp, loose: RegExp}} Term A word or a phrase that is searched for. */

const box = /** @type {HTMLElement} */ (document.currentScript?.previousElementSibling);
const [field, count, list] = /** @type {[HTMLInputElement, HTMLElement, HTMLElement]} */ ([...box.children]);

// Returns the text of a node. A heading that has an id begins with \0, that id and \v.
/** @type {(node: Node) => string} */
const read = (node) => {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches("script,style,noscript,iframe,nav,rt,.post-list,.latest-post,.neighbours,.meta,.own-page,[class^=lightbox]")) return "";
  const text = node.getAttribute("alt") ?? [...node.childNodes].map(read).join("");
  const id = /^H[2-6]$/.test(node.tagName) && (node.id || node.getAttribute("data-id"));
  if (id) return `\0${id}\v${text} `;
  return /^(P|LI|T[DH]|H\d|DIV|BR|D[DT]|PRE|FIG.*|IMG)$/.test(node.tagName) ? ` ${text} ` : text;
};
/** @type {(text: string) => string} */
const tidy = (text) => text.replace(/\s+/g, " ").trim();
// Drops case, accents and width, so that `Straße`, `Œuvre` and `ＣＳＳ` are found as people type them.
/** @type {(text: string) => string} */
const fold = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f\u064b-\u0652]|\xad/g, "").normalize().toLowerCase()
  .replace(/[ßœæłøđıς’]/g, (letter) => "ss,oe,ae,l,o,d,i,σ,'".split(",")["ßœæłøđıς’".indexOf(letter)]);
/** @type {(marked: string) => Passage} */
const passage = (marked) => {
  const [id, ...rest] = marked.split("\v");
  const text = tidy(rest.join(" "));
  return { id, text, folded: fold(text) };
};
/** @type {(section: Element) => Entry} */
const entry = (section) => {
  const title = section.ariaLabel ?? "";
  const { search = "", words = "" } = /** @type {HTMLElement} */ (section).dataset;
  const text = [...section.childNodes].map(read).join("");
  return { title, name: fold(title), href: search, passages: `\v${text}\0\v${words}`.split("\0").map(passage) };
};

// A term loses the punctuation around it. Its loose form is also found inside a word, and a plural
// finds its singular.
/** @type {(typed: string) => Term} */
const term = (typed) => {
  const word = (typed.replace(/^["'“„«(¿¡]+|["'“”»),.;:!?。、]+$/g, "").trim() || typed).replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const singular = word.replace(/(?<=..)ies$/, "y\\b").replace(/(?<=..[sxzh])es$/, "\\b");
  return {
    whole: RegExp(`(?<![\\p{L}\\d])${word}(?![\\p{L}\\d])`, "u"),
    loose: RegExp(`${word.replace(/(?<=...)s$/, "(s|\\b)")}|${singular}`),
  };
};
// A whole word in the text counts for more than part of a word in the title, which counts twice.
/** @type {(text: string, term: Term) => number} */
const score = (text, { whole, loose }) => (loose.test(text) ? (whole.test(text) ? 4 : 1) : 0);
/** @type {(numbers: number[]) => number} */
const sum = (numbers) => numbers.reduce((a, b) => a + b);
// Returns a section's rank, which is 0 unless it has every term, and its best passage.
/** @type {(found: Entry, terms: Term[]) => Entry & Passage & {rank: number}} */
const rate = (found, terms) => {
  const table = found.passages.map(({ folded }) => terms.map((one) => score(folded, one)));
  const ranks = terms.map((one, index) => 2 * score(found.name, one) + Math.max(...table.map((row) => row[index])));
  const totals = table.map(sum);
  return { ...found, ...found.passages[totals.indexOf(Math.max(...totals))], rank: ranks.includes(0) ? 0 : sum(ranks) };
};

// Returns the offset in a text for one in its folded form. Each round takes away most of the error.
/** @type {(text: string, offset: number) => number} */
const unfold = (text, offset) => [1, 2, 3].reduce((at) => at + offset - fold(text.slice(0, at)).length, offset);
/** @type {(name: string, ...content: (string | Node)[]) => HTMLElement} */
const make = (name, ...content) => {
  const made = document.createElement(name);
  made.append(...content);
  return made;
};
/** @type {(hit: Entry & Passage, terms: Term[]) => HTMLElement} */
const item = ({ title, href, id, text, folded }, terms) => {
  const { index = 0, 0: word = "" } = terms.map(({ whole, loose }) => whole.exec(folded) ?? loose.exec(folded)).find(Boolean) ?? {};
  const at = unfold(text, index);
  const end = unfold(text, index + word.length);
  const link = Object.assign(make("a", title), { href: id ? `${href.split("#")[0]}#${encodeURI(id)}` : href });
  return make("li", link, make("p", at > 50 ? "…" : "", text.slice(Math.max(0, at - 50), at), make("mark", text.slice(at, end)), text.slice(end, end + 90), text[end + 90] ? "…" : ""));
};

/** @type {Entry[] | undefined} */
let known;
const run = () => {
  const terms = fold(tidy(field.value)).match(/["“„«].+?["“”»]|\S+/g)?.map(term) ?? [];
  const entries = terms[0] ? (known ??= [...document.querySelectorAll("[data-search]")].map(entry)) : [];
  const hits = entries.map((found) => rate(found, terms)).filter((hit) => hit.rank).sort((a, b) => b.rank - a.rank);
  const { some, none, cut, most = "" } = box.dataset;
  count.textContent = terms[0] ? `${hits[+most] ? cut : hits[0] ? some : none}`.replace("{n}", `${hits.length}`) : "";
  list.replaceChildren(...hits.slice(0, +most).map((hit) => item(hit, terms)));
};
// The words are kept in the history, so that they are there again after a reload or Back.
const restore = () => {
  field.value = history.state?.totemSearch ?? field.value;
  run();
};
field.oninput = () => {
  run();
  history.replaceState({ totemSearch: field.value }, "");
};
addEventListener("popstate", (event) => event.state?.totemSearch && restore());
// More sections may have arrived since the last search.
addEventListener("pageshow", () => {
  known = undefined;
  restore();
});
// Until this mark is set, CSS hides the field and shows the text of the whole site.
box.dataset.ready = "";
