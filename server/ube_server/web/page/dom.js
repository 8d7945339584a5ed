/** Finding and making elements. Text only ever goes in as text. */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function typed(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

export const element = (/** @type {string} */ id) => typed(id, HTMLElement);
export const input = (/** @type {string} */ id) => typed(id, HTMLInputElement);
export const select = (/** @type {string} */ id) => typed(id, HTMLSelectElement);
export const button = (/** @type {string} */ id) => typed(id, HTMLButtonElement);
export const canvas = (/** @type {string} */ id) => typed(id, HTMLCanvasElement);
export const dialog = (/** @type {string} */ id) => typed(id, HTMLDialogElement);
export const textArea = (/** @type {string} */ id) => typed(id, HTMLTextAreaElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Replaces the children, and gives the focus to the one that now has the id of its holder.
 * @param {HTMLElement} parent
 * @param {Node[]} children
 */
export function refill(parent, children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  parent.replaceChildren(...children);
  if (focused) (document.getElementById(focused.id) ?? element("stage")).focus();
}

/** @param {HTMLCanvasElement} surface @param {CanvasRenderingContext2DSettings} [settings] */
export function contextOf(surface, settings) {
  const context = surface.getContext("2d", settings);
  if (!context) throw new Error("this browser cannot draw");
  return context;
}

/** @param {number} count @param {string} one */
export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** On one line, and cut short in the middle, as names often differ at their ends. @param {string} text */
export function brief(text, most = 40) {
  const kept = text.length > 8 * most ? text.slice(0, 4 * most) + text.slice(-4 * most) : text;
  const letters = [...kept.replace(/\s+/g, " ")];
  if (letters.length <= most) return letters.join("");
  const tail = Math.floor(most / 2);
  return `${letters.slice(0, most - tail - 1).join("")}…${letters.slice(-tail).join("")}`;
}

/** So that a name that runs from right to left does not turn the arrows beside it. @param {string} text */
export function isolated(text) {
  return /[\u0590-\u08ff\u202a-\u202e\ufb1d-\ufeff]/.test(text) ? `\u2068${text}\u2069` : text;
}

/**
 * The function, but for the same arguments as last time it gives the same result.
 * @template {unknown[]} Arguments
 * @template Result
 * @param {(...given: Arguments) => Result} derive
 * @returns {(...given: Arguments) => Result}
 */
export function cached(derive) {
  /** @type {{given: Arguments, result: Result} | undefined} */
  let last;
  return (...given) => {
    if (!last?.given.every((own, index) => own === given[index])) {
      last = { given, result: derive(...given) };
    }
    return last.result;
  };
}

/** Unless it is that already, as setting it would undo what is selected in it. @param {{value: string}} field @param {string} value */
export function fill(field, value) {
  if (field.value !== value) field.value = value;
}

/** @param {Element | null} holder @param {string} text */
export function setText(holder, text) {
  if (holder && holder.textContent !== text) holder.textContent = text;
}
