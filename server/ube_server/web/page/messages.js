/** The reader's notes and all errors, each with a button for every option that it names. */

import { element, input, make, select } from "./dom.js";

const OPTION =
  /--(undirected|directed|no-header|header|reverse|condense|format|columns|encoding)\b(?: ([\w,-]+))?/g;

/** @type {string[]} */
let notes = [];

/** @param {string[]} texts */
export function showNotes(texts) {
  notes = texts;
  showError(null);
}

/** In place of the last one. @param {unknown} error */
export function showError(error) {
  const errors = error ? [line("error", error instanceof Error ? error.message : `${error}`)] : [];
  element("messages").replaceChildren(...errors, ...notes.map((note) => line("note", note)));
}

/** @param {"error" | "note"} kind @param {string} text */
function line(kind, text) {
  const offers = new Map([...text.matchAll(OPTION)].map(([, flag, value]) => offer(flag, value)));
  const buttons = [...offers].map(([label, onclick]) => make("button", { onclick }, label));
  const word = make("strong", {}, kind === "error" ? "Error: " : "Note: ");
  return make("p", { className: kind }, word, text, ...buttons);
}

/**
 * It sets the option where the message gives its value, and else leads to its field.
 * @param {string} flag
 * @param {string} word The next one, which may be the value.
 * @returns {[string, () => void]}
 */
function offer(flag, word = "") {
  const isSwitch = flag === "reverse" || flag === "condense";
  const choice = flag.endsWith("directed") ? "directions" : flag.endsWith("header") ? "header" : "";
  const field = choice || flag === "format" ? select(choice || flag) : input(flag);
  const given = word.replace(/,$/, "");
  const isValue =
    field instanceof HTMLSelectElement
      ? !choice && given !== "" && [...field.options].some(({ value }) => value === given)
      : (flag === "columns" ? /^\d+,\d+$/ : /[\d_]/).test(given) && !isSwitch;
  if (!(isSwitch || choice || isValue)) {
    const lead = () => {
      element("options").setAttribute("open", "");
      field.focus();
    };
    return [`Set --${flag}…`, lead];
  }
  const settle = () => {
    if (isSwitch) input(flag).checked = true;
    else field.value = choice ? flag : given;
    field.dispatchEvent(new Event("change", { bubbles: true }));
  };
  return [`Use --${flag}${isValue ? ` ${given}` : ""}`, settle];
}
