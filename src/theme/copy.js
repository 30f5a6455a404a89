// Gives each block of code a button that copies it, without its prompts and its last line break.
/** @type {(code: Element) => string} */
const textToCopy = (code) => {
  const clone = /** @type {Element} */ (code.cloneNode(true));
  for (const prompt of clone.querySelectorAll(".hp")) prompt.remove();
  return `${clone.textContent}`.replace(/\n$/, "");
};
/** @type {(code: Element) => void} */
const addButton = (code) => {
  const button = Object.assign(document.createElement("button"), { className: "copy-code", type: "button" });
  /** @type {(isCopied: boolean) => void} */
  const show = (isCopied) => {
    button.title = button.ariaLabel = isCopied ? copied : copy;
    button.classList.toggle("copied", isCopied);
  };
  button.onclick = async () => {
    await navigator.clipboard.writeText(textToCopy(code));
    show(true);
    setTimeout(show, 2000, false);
  };
  show(false);
  code.before(button);
};
// A page that is served without HTTPS has no clipboard, and a finished page keeps its own looks.
addEventListener("DOMContentLoaded", () => {
  if (navigator.clipboard) document.querySelectorAll("pre>code:only-child:not([data-document] *)").forEach(addButton);
});
