/** The reader's notes and all errors, each with a button for every option that it names. */

import { element, make } from "./dom.js";
import { readWith } from "./opening.js";
import { fieldOf } from "./reading.js";
import { on, set, state } from "./store.js";

const OPTION =
  /--(undirected|directed|no-header|header|reverse|condense|format|columns|sheet|encoding)\b(?: ([\w,-]+))?/g;
const OFFLINE =
  "the server is out of reach. You can still edit, and save the layout and the graph. " +
  "The page goes on by itself once a server is back on this port.";

let showing = "";

export function startMessages() {
  on(["message", "notes", "styles", "isOffline"], () => {
    const { message, notes, styles, isOffline } = state;
    // The same lines stay as they are, so that no press on a button is lost.
    const now = JSON.stringify([message?.text, notes, styles?.notes ?? [], isOffline]);
    if (now === showing) return;
    showing = now;
    const dismiss = make("button", { onclick: () => set({ message: null }) }, "Dismiss");
    element("messages").replaceChildren(
      ...(isOffline ? [line("error", OFFLINE)] : []),
      ...(message ? [line(message.kind, message.text, dismiss)] : []),
      ...[...notes, ...(styles?.notes ?? [])].map((note) => line("note", note)),
    );
  });
}

/** @param {"error" | "note"} kind @param {string} text @param {Node[]} more */
function line(kind, text, ...more) {
  const offers = new Map([...text.matchAll(OPTION)].map(([, flag, value]) => offer(flag, value)));
  const buttons = [...offers].map(([label, onclick]) => make("button", { onclick }, label));
  const word = make("strong", {}, kind === "error" ? "Error: " : "Note: ");
  return make("p", { className: kind }, word, text, ...buttons, ...more);
}

/**
 * It sets the option where the message gives its value, and else leads to its field.
 * @param {string} flag
 * @param {string} word The next one, which may be the value.
 * @returns {[string, () => void]}
 */
function offer(flag, word = "") {
  const given = word.replace(/,$/, "");
  if (flag === "reverse" || flag === "condense")
    return [`Use --${flag}`, () => readWith(flag, "yes", false)];
  const choice = flag.endsWith("directed") ? "directions" : flag.endsWith("header") ? "header" : "";
  if (choice) return [`Use --${flag}`, () => readWith(choice, flag, false)];
  const field = fieldOf(flag);
  const isValue =
    field instanceof HTMLSelectElement
      ? given !== "" && [...field.options].some(({ value }) => value === given)
      : (flag === "columns" ? /^\d+,\d+$/ : /[\d_]/).test(given);
  if (isValue) return [`Use --${flag} ${given}`, () => readWith(flag, given, false)];
  const lead = () => {
    element("options").setAttribute("open", "");
    field.focus();
  };
  return [`Set --${flag}…`, lead];
}
