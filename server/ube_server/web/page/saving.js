/** Saving. The server writes layouts and pictures, so they are the files that the command makes. */

import { call } from "./api.js";
import { button, make, select } from "./dom.js";
import { showError } from "./messages.js";
import { on, state } from "./store.js";

const PICTURES = ["svg", "png", "pdf", "tikz"];

export function startSaving() {
  button("save").onclick = () => save().catch(showError);
  on(["sheet"], () => {
    button("save").disabled = !state.sheet;
  });
}

async function save() {
  const { value, text: name } = select("saved").selectedOptions[0];
  const blob = new Blob([await contentAs(value)], { type: "application/octet-stream" });
  const link = make("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} kind */
async function contentAs(kind) {
  if (kind === "constraints") return `${JSON.stringify(state.constraints, null, 1)}\n`;
  const [layout, format] = [state.sheet?.toLayout(), `FORMAT_${kind.toUpperCase()}`];
  const picture = {
    layout: { layout },
    format: `PICTURE_${format}`,
    horizontal: true,
    highlight: state.obstruction,
  };
  const saved = PICTURES.includes(kind)
    ? call("Draw", picture)
    : call("Export", { layout, format });
  const { content, data = "" } = await saved;
  return content ?? Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
}
