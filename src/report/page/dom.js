/** @typedef {Node | string | false | undefined} Child */

const INVISIBLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/**
 * Spells out the characters that would be invisible or would reorder the text around them.
 * @param {string} text
 */
export function visible(text) {
  return text.replace(INVISIBLE, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

/**
 * Strings become text nodes; this page never parses markup.
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) {
    if (child) element.append(typeof child === "string" ? visible(child) : child);
  }
  return element;
}

/**
 * @param {string} tag
 * @param {string} classes
 * @param {Child[]} children
 */
export function html(tag, classes, ...children) {
  return fill(document.createElement(tag), classes ? { class: classes } : {}, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {{id: string, pressed?: boolean, classes?: string, act: () => void}} options
 *     The id lets the keyboard's focus survive a redraw.
 * @param {Child[]} children
 */
export function button({ id, pressed, classes = "", act }, ...children) {
  const element = html("button", classes, ...children);
  element.id = id;
  if (pressed !== undefined) element.setAttribute("aria-pressed", String(pressed));
  element.addEventListener("click", act);
  return element;
}

/**
 * @param {{id: string, checked: boolean, disabled?: boolean, act: () => void}} options
 * @param {Child[]} children
 */
export function checkbox({ act, ...properties }, ...children) {
  const box = Object.assign(document.createElement("input"), { type: "checkbox", ...properties });
  box.addEventListener("change", act);
  return html("label", "checkbox", box, ...children);
}

/**
 * A sentence whose `quoted` parts are set as code.
 * @param {string} text
 */
export function prose(text) {
  return text.split("`").map((part, i) => (
    i % 2 === 1 ? html("code", "", part) : part.replaceAll("->", "\u2192")));
}

/**
 * The same for a clause that stands alone.
 * @param {string} text
 */
export function sentence(text) {
  return prose(`${text.charAt(0).toUpperCase()}${text.slice(1)}.`);
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @param {string} id
 * @param {Child[]} children
 */
export function replaceContents(id, ...children) {
  const element = byId(id);
  element.replaceChildren();
  fill(element, {}, children);
}

/**
 * @param {string} name
 * @param {Blob} contents
 */
export function download(name, contents) {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
