/** Saving. What holds the work is written here, and the server writes the other formats. */

/** @import { Layout, Response } from "./api.js" */
/** @import { Sheet } from "./sheet.js" */

import { call, OutOfReach, Refusal, sentencesOf } from "./api.js";
import { button, make, select } from "./dom.js";
import { currentWish, drawRequest } from "./drawing.js";
import { currentLayering, renewLayering, wholeLayering } from "./layering.js";
import { shownLook } from "./look.js";
import { viewAsWord, withView } from "./saved-view.js";
import { on, set, showError, state } from "./store.js";
import { asEdgeList, asGraphJson, asLayoutJson } from "./writing.js";

const PICTURES = ["svg", "png", "pdf", "tikz"];
/** The browser may still be reading the file. */
const MILLISECONDS_TO_KEEP_A_FILE = 60_000;
const IN_PANELS = "this book is too large for one picture, so each page has a panel";

export function startSaving() {
  button("save").onclick = () => save().catch(showError);
  on(["sheet"], () => {
    button("save").disabled = !state.sheet;
  });
}

async function save() {
  const { value, text: name } = select("saved").selectedOptions[0];
  await renewLayering();
  if (!state.sheet) return;
  const blob = new Blob([await contentOf(value, state.sheet)], {
    type: "application/octet-stream",
  });
  const link = make("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), MILLISECONDS_TO_KEEP_A_FILE);
}

/** @param {string} kind @param {Sheet} sheet */
async function contentOf(kind, sheet) {
  const view = viewAsWord(state.question, shownLook(sheet, state.look), sheet.graph.undirected);
  const format = `FORMAT_${kind.toUpperCase()}`;
  if (kind === "constraints") return `${JSON.stringify(state.constraints, null, 1)}\n`;
  if (kind === "graph-json") return asGraphJson(sheet, view);
  if (kind === "graph-text") {
    return `# ube ${view}\n${sheet.graph.undirected ? "# undirected\n" : ""}${asEdgeList(sheet)}`;
  }
  if (kind === "json") return asLayoutJson(layoutToSave(sheet));
  if (PICTURES.includes(kind)) return contentIn(await picture(`PICTURE_${format}`));
  return contentIn(await call("Export", { layout: layoutToSave(sheet), format }));
}

/** The layers are saved if they are all that was asked for, and else the book. @param {Sheet} sheet @returns {Layout} */
function layoutToSave(sheet) {
  const { question, look, constraints } = state;
  const layering = question.kind === "readable" && !constraints.length ? wholeLayering() : null;
  const layout = layering?.layout ?? { ...sheet.toLayout(), attributes: sheet.graph.attributes };
  const shown = currentLayering() === layering ? undefined : currentLayering()?.layout;
  const attributes = withView(layout.attributes, question, shownLook(sheet, look), shown);
  return { ...layout, attributes };
}

/** @param {string} format @returns {Promise<Response>} */
async function picture(format) {
  const wish = currentWish();
  if (!wish) throw state.isOffline ? new OutOfReach() : state.failure?.error;
  const request = { ...drawRequest(wish), format };
  try {
    return await call("Draw", request);
  } catch (error) {
    const isTooLarge = error instanceof Refusal && error.code === "resource_exhausted";
    if (!isTooLarge || wish.look.name !== "book") throw error;
    const response = await call("Draw", { ...request, panels: true });
    return { ...response, noteDetails: [{ text: IN_PANELS }, ...(response.noteDetails ?? [])] };
  }
}

/** The server's notes are shown. @param {Response} response */
function contentIn({ content, data = "", noteDetails }) {
  const notes = sentencesOf(noteDetails).map((own) =>
    typeof own === "string" ? [{ text: own }] : own,
  );
  const text = notes.flatMap((phrases, index) => (index ? [{ text: "; " }, ...phrases] : phrases));
  if (text.length) set({ message: { kind: "note", text } });
  return content ?? Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
}
