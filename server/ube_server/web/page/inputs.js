/** Where a graph comes from: a file, the clipboard, an example, the command, or the text box. */

import { follow } from "./asking.js";
import { button, cached, element, fill, input, make, select, textArea } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { lookNameFor } from "./look.js";
import { inputOf, open, openAnother, openChanged, readWith, sizeOf } from "./opening.js";
import { readingOf, startReading } from "./reading.js";
import { BLANK, edit, on, set, showError, state } from "./store.js";
import { asEdgeList } from "./writing.js";

const MOST_BYTES_OF_CONSTRAINTS = 10_000_000;
/** Letters. A browser takes a tenth of a second to lay out so many. */
const LONGEST_TEXT_AT_ONCE = 50_000;
const MOST_EDGES_AS_TEXT = 50_000;
const WOULD_DROP_EDITS =
  "You have changed the graph in the picture since you began this text. Read the text without those changes?";

export function startInputs() {
  startReading(readWith);
  startFiles();
  startExamples();
  startText();
  startRetrying();
  button("new").onclick = () => {
    const { chosen } = state;
    const question = chosen.question ?? BLANK.question;
    const look = { ...BLANK.look, name: lookNameFor(question) };
    edit({ ...BLANK, question, look, chosen, drawing: null });
    input("from").focus();
  };
  on(["source", "sheet"], () => {
    const { source, sheet } = state;
    const size = sheet
      ? sizeOf(sheet.order.length, sheet.pages.length, sheet.graph.undirected)
      : source?.size;
    const name =
      source?.name && `${source.name}${source.content === undefined ? ", changed" : ""}: `;
    element("graph").textContent = source
      ? `${name}${size}`
      : "Or drop a file anywhere, or paste its text.";
  });
}

/** A graph that was refused for its cycles is opened once the question allows them. */
function startRetrying() {
  /** @type {import("./store.js").Message["refused"]} */
  let refused;
  select("kind").oninput = () => {
    refused = state.message?.refused;
  };
  element("question").addEventListener("change", () => {
    if (refused && state.question.kind === "readable") open(refused.input, refused.reading);
    refused = undefined;
  });
}

function startFiles() {
  button("choose").onclick = () => input("file").click();
  input("file").onchange = () => {
    takeFirst(input("file").files);
    input("file").value = "";
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    takeTransfer(event.dataTransfer);
  };
  document.onpaste = ({ target, clipboardData }) => {
    if (!(target instanceof Element && target.matches("input, textarea")))
      takeTransfer(clipboardData);
  };
}

function startExamples() {
  const menu = select("example");
  menu.append(...EXAMPLES.map(({ title }, index) => make("option", { value: `${index}` }, title)));
  menu.onchange = async () => {
    if (!menu.value) return;
    const { text, undirected, kind, pages = 2 } = EXAMPLES[Number(menu.value)];
    const reading = { directions: undirected ? "undirected" : "" };
    await open(await inputOf(new Blob([text])), reading, { question: { kind, pages, queues: 0 } });
  };
  // So that the same one can be picked again. The arrow keys still go on from the last.
  menu.onpointerdown = menu.onblur = () => {
    menu.value = "";
  };
}

const textOf = cached((/** @type {typeof state.source} */ source) => {
  if (source?.text !== undefined) return source.text;
  const { sheet } = state;
  const isChanged = source && source.content === undefined;
  return isChanged && sheet && sheet.pages.length <= MOST_EDGES_AS_TEXT ? asEdgeList(sheet) : "";
});

/** What was typed stays in the box until it is read or discarded, whatever is opened meanwhile. */
function startText() {
  const box = textArea("text");
  /** The graph whose text was being changed. @type {typeof state.source} */
  let typedOver = null;
  box.oninput = () => {
    if (state.typed === null) typedOver = state.source;
    set({ typed: box.value === textOf(state.source) ? null : box.value });
  };
  button("discard").onclick = () => set({ typed: null });
  button("read").onclick = async () => {
    const { source, typed } = state;
    const text = typed ?? textOf(source);
    const wasEdited = typed !== null && source && source !== typedOver && !source.content;
    if (wasEdited && !confirm(WOULD_DROP_EDITS)) return;
    if ((await openChanged(await inputOf(new Blob([text])))) && state.typed === text)
      set({ typed: null });
  };
  const show = () => {
    const { source, typed } = state;
    const text = typed ?? textOf(source);
    const isHeldBack = text.length > LONGEST_TEXT_AT_ONCE && document.activeElement !== box;
    fill(box, isHeldBack ? "" : text);
    const missing = source
      ? "This graph's text is too long, or is no text."
      : "wake wash\nwash eat";
    box.placeholder = isHeldBack ? "Click to see its long text." : missing;
    element("unread").hidden = typed === null;
    button("read").disabled = !text.trim();
  };
  box.onfocus = show;
  on(["source", "typed"], show);
}

/** The file that `ube view` was given, once for each address. */
export async function openFromCommand() {
  const name = /^#([0-9a-f]+)$/.exec(location.hash)?.[1];
  if (!name) return;
  const response = await fetch(`${name}.json`);
  if (!response.ok) throw new Error("this address is not the one that `ube view` printed");
  const source = await response.json();
  const bytes = Uint8Array.from(atob(source.file.content ?? ""), (letter) => letter.charCodeAt(0));
  const isOpened = await open(
    await inputOf(new Blob([bytes]), source.file.name),
    readingOf(source),
  );
  // From here on, a reload brings back the work and not the file.
  if (isOpened) history.replaceState(null, "", location.pathname);
}

/** @param {DataTransfer | null} transfer */
function takeTransfer(transfer) {
  const text = transfer?.getData("text/plain");
  if (transfer?.files.length) takeFirst(transfer.files);
  else if (text) take(new Blob([text]), "").catch(showError);
}

/** @param {FileList | null} files */
function takeFirst(files) {
  if (files && files.length > 1) showError("give one file at a time");
  else if (files?.length) take(files[0], files[0].name).catch(showError);
}

/** A graph, a layout, or constraints for the graph that is open. @param {Blob} blob @param {string} name */
async function take(blob, name) {
  const constraints = blob.size <= MOST_BYTES_OF_CONSTRAINTS && constraintsIn(await blob.text());
  if (!constraints) return openAnother(await inputOf(blob, name), !name);
  if (!state.source) return showError("these are constraints; open their graph first");
  edit({ constraints });
  follow();
}

/** @param {string} text */
function constraintsIn(text) {
  try {
    const document = JSON.parse(text);
    const items = Array.isArray(document) ? document : !document.edges && document.constraints;
    const keys = ["kind", "vertices", "edges", "pages", "number", "not"];
    const isOne = (/** @type {object} */ item) =>
      "kind" in item && Object.keys(item).every((key) => keys.includes(key));
    return items.every(isOne) && items.map(withNamesAsText);
  } catch {
    return false;
  }
}

/** A file may name a vertex by a number. @param {import("./store.js").Constraint} constraint */
function withNamesAsText(constraint) {
  const { vertices, edges } = constraint;
  return {
    ...constraint,
    ...(Array.isArray(vertices) && { vertices: vertices.map(String) }),
    ...(Array.isArray(edges) &&
      edges.every(Array.isArray) && { edges: edges.map((ends) => ends.map(String)) }),
  };
}
