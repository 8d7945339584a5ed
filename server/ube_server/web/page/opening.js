/** Getting a file from the user, and having the server read it. */

/** @import { File, Source } from "./api.js" */

import { call, toBase64 } from "./api.js";
import { ask, headline } from "./asking.js";
import { button, counted, element, input, make, select, textArea } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { showError, showNotes } from "./messages.js";
import { Sheet } from "./sheet.js";
import { edit, set, startAnew, state } from "./store.js";

const MOST_BYTES_OF_CONSTRAINTS = 10_000_000;

/** @type {File | null} */
let file = null;
let reading = new AbortController();

export function startOpening() {
  button("choose").onclick = () => input("file").click();
  input("file").onchange = () => {
    takeFirst(input("file").files);
    input("file").value = "";
  };
  button("read").onclick = () => take(new Blob([textArea("text").value]), "");
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    takeTransfer(event.dataTransfer);
  };
  document.onpaste = ({ target, clipboardData }) => {
    if (!(target instanceof Element && target.matches("input, textarea")))
      takeTransfer(clipboardData);
  };
  select("example").append(
    ...EXAMPLES.map(({ title }, index) => make("option", { value: `${index}` }, title)),
  );
  select("example").onchange = async () => {
    if (!select("example").value) return;
    const { text, undirected, pages } = EXAMPLES[Number(select("example").value)];
    textArea("text").value = text;
    select("kind").value = pages ? "embed" : "pages";
    input("k").value = `${pages ?? 2}`;
    select("kind").dispatchEvent(new Event("change"));
    await open({ file: { content: await toBase64(new Blob([text])) }, undirected });
  };
  element("reading").onchange = () => read(state.constraints);
  element("reading").onsubmit = (event) => event.preventDefault();
  if (/^#[0-9a-f]+$/.test(location.hash)) openFromCommand(location.hash.slice(1)).catch(showError);
}

/** The file that `ube view` was given. @param {string} name */
async function openFromCommand(name) {
  const response = await fetch(`${name}.json`);
  if (!response.ok) throw new Error("this address is not the one that `ube view` printed");
  await open(await response.json());
}

/** @param {DataTransfer | null} transfer */
function takeTransfer(transfer) {
  const text = transfer?.getData("text/plain");
  if (transfer?.files.length) takeFirst(transfer.files);
  else if (text) take(new Blob([text]), "");
}

/** @param {FileList | null} files */
function takeFirst(files) {
  if (files && files.length > 1) showError("give one file at a time");
  else if (files?.length) take(files[0], files[0].name);
}

/** A graph, a layout, or constraints for the graph that is open. @param {Blob} blob @param {string} name */
async function take(blob, name) {
  try {
    const constraints = blob.size <= MOST_BYTES_OF_CONSTRAINTS && constraintsIn(await blob.text());
    if (constraints && state.source) return edit({ constraints });
    if (constraints) return showError("these are constraints; open their graph first");
    select("example").value = "";
    await open({ file: { content: await toBase64(blob), name } });
  } catch (error) {
    showError(error);
  }
}

/** @param {string} text */
function constraintsIn(text) {
  try {
    const document = JSON.parse(text);
    const items = Array.isArray(document) ? document : !document.edges && document.constraints;
    const keys = ["kind", "vertices", "edges", "pages", "number", "not"];
    const isOne = (/** @type {object} */ item) =>
      "kind" in item && Object.keys(item).every((key) => keys.includes(key));
    return items.length > 0 && items.every(isOne) && items;
  } catch {
    return false;
  }
}

/** @param {Source} source */
async function open({ file: given, undirected }) {
  file = { content: given.content, name: given.name };
  select("directions").value = undirected ? "undirected" : given.directed ? "directed" : "";
  select("format").value =
    given.format?.replace("FORMAT_", "").toLowerCase().replaceAll("_", "-") ?? "";
  select("header").value = given.header === undefined ? "" : given.header ? "header" : "no-header";
  input("columns").value =
    given.columns?.map((name) => (name.includes(",") ? `"${name}"` : name)).join(",") ?? "";
  input("encoding").value = given.encoding ?? "";
  input("reverse").checked = given.reverse ?? false;
  input("condense").checked = given.condense ?? false;
  await read([], true);
}

/** @returns {Source} */
function sourceFromFields() {
  const [directions, format, header] = ["directions", "format", "header"].map(
    (id) => select(id).value,
  );
  const columns = input("columns").value.match(/\s*"[^"]*"|[^,]+/g) ?? [];
  const options = {
    directed: directions === "directed",
    format: format ? `FORMAT_${format.toUpperCase().replaceAll("-", "_")}` : undefined,
    header: header ? header === "header" : undefined,
    columns: columns.map((name) => name.trim().replace(/^"(.*)"$/, "$1")),
    encoding: input("encoding").value.trim(),
    reverse: input("reverse").checked,
    condense: input("condense").checked,
  };
  return { file: { ...file, ...options }, undirected: directions === "undirected" };
}

/** @param {typeof state.constraints} constraints */
async function read(constraints, mayBeLayout = false) {
  if (!file) return;
  reading.abort();
  reading = new AbortController();
  const { signal } = reading;
  startAnew(constraints);
  showNotes([]);
  headline("Reading…");
  element("graph").textContent = file.name ?? "";
  try {
    const { layout, doubts } = mayBeLayout ? await savedLayout(signal) : { doubts: [] };
    if (layout?.undirected && !select("directions").value)
      select("directions").value = "undirected";
    const source = sourceFromFields();
    const { graph = {} } = await call("Inspect", { graph: source }, signal);
    const edges = counted(graph.edgeCount ?? 0, source.undirected ? "undirected edge" : "edge");
    const size = `${counted(graph.vertexCount ?? 0, "vertex", "vertices")}, ${edges}`;
    element("graph").textContent = file.name ? `${file.name}: ${size}` : size;
    showNotes([...doubts, ...(graph.notes ?? [])]);
    set({ source });
    if (!layout) return await ask();
    headline("A saved layout");
    input("queues").value = `${layout.queues ?? 0}`;
    set({ sheet: Sheet.of({ ...layout, undirected: source.undirected }) });
  } catch (error) {
    if (signal.aborted) return;
    headline("The file was not read");
    showError(error);
  }
}

/** Most files are none, so a refusal is told only for one that has a layout's marks. @param {AbortSignal} signal */
async function savedLayout(signal) {
  const { file: asked } = sourceFromFields();
  if (asked.reverse || asked.condense || asked.columns?.length) return { doubts: [] };
  try {
    const { layout } = await call("ReadLayout", { file: asked, columnar: true }, signal);
    if (layout?.columns?.biarcs?.length)
      return { doubts: ["it was read as a graph alone, as the page cannot show biarcs"] };
    return { layout, doubts: [] };
  } catch (error) {
    signal.throwIfAborted();
    const hasMarks = /"order"\s*:\s*\[|ube_layout|source_position/.test(
      atob(asked.content?.slice(0, 4000) ?? ""),
    );
    return {
      doubts:
        hasMarks && error instanceof Error
          ? [`it was read as a graph alone: ${error.message}`]
          : [],
    };
  }
}
