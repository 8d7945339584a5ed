/** What stands beside the picture: the selection with its edges, and the pages. */

/** @import { Sheet } from "./sheet.js" */

import { currentColours, usePen } from "./arcs.js";
import { brief, contextOf, counted, element, make, refill } from "./dom.js";
import { pinSelection } from "./pins.js";
import { CONFLICT, DOWNWARD } from "./sheet.js";
import { edit, NONE, on, set, state } from "./store.js";

const MOST_EDGES = 30;
const MOST_PAGES = 500;

export function startInspector() {
  on(["sheet", "selected"], showSelection);
  on(["sheet", "hidden"], showLegend);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", showLegend);
}

function showSelection() {
  const { sheet } = state;
  const { vertex, edge } = state.selected;
  if (!sheet || (vertex === NONE && edge === NONE)) {
    const advice = "Click a vertex or an edge. Drag a vertex to move it.";
    element("selected").textContent =
      sheet?.isEditable === false ? "This layout is too large to change here." : advice;
    refill(element("inspector"), []);
    return;
  }
  const edges = edge === NONE ? sheet.edgesAt(vertex) : [edge];
  element("selected").textContent =
    edge === NONE
      ? `${brief(sheet.label(vertex), 200)}: place ${sheet.position[vertex] + 1}, ${counted(edges.length, "edge")}`
      : `${sheet.edgeLabel(edge)}: page ${sheet.pages[edge]}`;
  const what = edge === NONE ? "Pin its order with those beside it" : "Pin it to its page";
  const pin = make(
    "button",
    { id: "pin", disabled: !sheet.isEditable, onclick: pinSelection },
    what,
  );
  const rows = edges.slice(0, MOST_EDGES).map((own) => edgeRow(sheet, own));
  const rest = edges.length > MOST_EDGES ? [make("p", {}, "… and more, which ↑ and ↓ reach")] : [];
  refill(element("inspector"), [...rows, ...rest, pin]);
}

/** @param {Sheet} sheet @param {number} edge */
function edgeRow(sheet, edge) {
  const [label, faults] = [sheet.edgeLabel(edge), sheet.faults[edge]];
  const conflict = sheet.pages[edge] <= sheet.graph.queues ? " (nests)" : " (crosses)";
  const text =
    label + (faults & CONFLICT ? conflict : "") + (faults & DOWNWARD ? " (points down)" : "");
  const page = make("input", {
    id: `page-of-${edge}`,
    type: "number",
    min: "1",
    value: `${sheet.pages[edge]}`,
    ariaLabel: `Page of ${label}`,
    disabled: !sheet.isEditable,
  });
  page.onchange = () => {
    page.onchange = null; // Replacing it makes it lose the focus, which counts as a change again.
    const changed = sheet.withEdgeOn(edge, page.valueAsNumber);
    setTimeout(() => (changed === sheet ? showSelection() : edit({ sheet: changed })));
  };
  return make(
    "div",
    { className: "row" },
    make("span", { className: faults ? "wrong" : "" }, text),
    "page",
    page,
  );
}

function showLegend() {
  const { sheet, hidden } = state;
  const pages = [...(sheet?.pageSizes.keys() ?? [])].sort((one, other) => one - other);
  const colours = currentColours();
  const entries = pages.slice(0, MOST_PAGES).map((page) => {
    const sample = make("canvas", { width: 68, height: 36 });
    const context = contextOf(sample);
    context.scale(2, 2);
    usePen(context, colours, page);
    context.lineWidth = 2;
    context.ellipse(17, page % 2 ? 16 : 2, 15, 13, 0, 0, Math.PI, page % 2 === 1);
    context.stroke();
    const toggled = () =>
      new Set(hidden.has(page) ? [...hidden].filter((own) => own !== page) : [...hidden, page]);
    const box = make("input", { id: `show-${page}`, type: "checkbox", checked: !hidden.has(page) });
    box.onchange = () => set({ hidden: toggled() });
    const kind = page <= (sheet?.graph.queues ?? 0) ? "queue" : "page";
    const size = make(
      "span",
      { className: "quiet" },
      `(${sheet?.pageSizes.get(page)?.toLocaleString("en")})`,
    );
    return make("label", {}, box, sample, `${kind} ${page}`, size);
  });
  const rest = pages.length - MOST_PAGES;
  if (rest > 0) entries.push(make("label", {}, `… and ${counted(rest, "more page")}`));
  const onclick = () => set({ hidden: new Set(hidden.size ? [] : pages) });
  const all = make("button", { id: "show-all", onclick }, hidden.size ? "Show all" : "Hide all");
  refill(element("legend"), pages.length > 2 ? [all, ...entries] : entries);
}
