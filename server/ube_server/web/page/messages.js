/** The reader's notes and all errors, each with a button for every option that it names. */

/** @import { Phrase, Sentence } from "./api.js" */

import { element, make } from "./dom.js";
import { notesOnPicture, PICTURE_KEYS } from "./drawing.js";
import { readWith } from "./opening.js";
import { fieldOf } from "./reading.js";
import { on, set, state } from "./store.js";

/** The options that are a choice between flags, and the field of that choice. */
const CHOICES = { directed: "directions", undirected: "directions", header: "header" };
const SWITCHES = ["reverse", "condense"];
const FIELDS = ["format", "columns", "sheet", "encoding"];
const OFFLINE =
  "the server is out of reach. You can still edit, and save the layout and the graph. " +
  "The page goes on by itself once a server is back on this port.";

let showing = "";

export function startMessages() {
  on(["message", ...PICTURE_KEYS], () => {
    const { message, isOffline } = state;
    const notes = [...state.notes, ...notesOnPicture()];
    // The same lines stay as they are, so that no press on a button is lost.
    const now = JSON.stringify([message?.text, notes, isOffline]);
    if (now === showing) return;
    showing = now;
    const dismiss = make("button", { onclick: () => set({ message: null }) }, "Dismiss");
    element("messages").replaceChildren(
      ...(isOffline ? [line("error", OFFLINE)] : []),
      ...(message ? [line(message.kind, message.text, dismiss)] : []),
      ...notes.map((note) => line("note", note)),
    );
  });
}

/** @param {"error" | "note"} kind @param {Sentence} sentence @param {Node[]} more */
function line(kind, sentence, ...more) {
  const phrases = typeof sentence === "string" ? [{ text: sentence }] : sentence;
  const text = phrases.map((each) => (each.option ? asFlag(each) : each.text)).join("");
  const offers = new Map(phrases.flatMap(offersFor));
  const buttons = [...offers].map(([label, onclick]) => make("button", { onclick }, label));
  const word = make("strong", {}, kind === "error" ? "Error: " : "Note: ");
  return make("p", { className: kind }, word, text, ...buttons, ...more);
}

/** The form names the options as the command does. @param {Phrase} phrase */
function asFlag({ option, value }) {
  if (value === "false") return `--no-${option}`;
  return !value || value === "true" ? `--${option}` : `--${option} ${value}`;
}

/**
 * A button sets the option if the phrase gives its value, and else leads to its field.
 * @param {Phrase} phrase
 * @returns {[string, () => void][]}
 */
function offersFor(phrase) {
  const { option = "", value } = phrase;
  const flag = asFlag(phrase);
  if (SWITCHES.includes(option)) return [[`Use ${flag}`, () => readWith(option, "yes")]];
  const choice = CHOICES[/** @type {keyof typeof CHOICES} */ (option)];
  if (choice) return [[`Use ${flag}`, () => readWith(choice, flag.slice(2))]];
  if (!FIELDS.includes(option)) return [];
  if (value) return [[`Use ${flag}`, () => readWith(option, value)]];
  const lead = () => {
    element("options").setAttribute("open", "");
    fieldOf(option).focus();
  };
  return [[`Set ${flag}…`, lead]];
}
