/** Saving. What holds the work is written here, and the server writes the other formats. */

/** @import { Sheet } from "./sheet.js" */

import { call } from "./api.js";
import { button, make, select } from "./dom.js";
import { on, showError, state } from "./store.js";
import { drawRequest } from "./styles.js";
import { obstruction } from "./verdict.js";
import { asEdgeList, asGraphJson, asLayoutJson } from "./writing.js";

const PICTURES = ["svg", "png", "pdf", "tikz"];
/** @type {Record<string, (sheet: Sheet) => string>} */
const WITHOUT_SERVER = {
  json: asLayoutJson,
  "graph-json": asGraphJson,
  "graph-text": asEdgeList,
  constraints: () => `${JSON.stringify(state.constraints, null, 1)}\n`,
};

export function startSaving() {
  button("save").onclick = () => state.sheet && save(state.sheet).catch(showError);
  on(["sheet"], () => {
    button("save").disabled = !state.sheet;
  });
}

/** @param {Sheet} sheet */
async function save(sheet) {
  const { value, text: name } = select("saved").selectedOptions[0];
  const content = WITHOUT_SERVER[value]?.(sheet) ?? (await fromServer(sheet, value));
  const blob = new Blob([content], { type: "application/octet-stream" });
  const link = make("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {Sheet} sheet @param {string} kind */
async function fromServer(sheet, kind) {
  const format = `FORMAT_${kind.toUpperCase()}`;
  const layout = { ...sheet.toLayout(), attributes: sheet.graph.attributes };
  const look = state.look.isRows ? drawRequest(sheet) : { layout: { layout }, horizontal: true };
  const saved = PICTURES.includes(kind)
    ? call("Draw", { ...look, format: `PICTURE_${format}`, highlight: obstruction() })
    : call("Export", { layout, format });
  const { content, data = "" } = await saved;
  return content ?? Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
}
