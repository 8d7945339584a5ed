/** Under the picture: a book's pages, or what the colours of rows stand for. */

/** @import { Sheet } from "./sheet.js" */

import { currentColours, usePen } from "./arcs.js";
import { brief, contextOf, counted, element, make, refill } from "./dom.js";
import { on, set, state } from "./store.js";

const MOST_PAGES = 500;
const MOST_VALUES = 12;

/** What the legend shows now. It is made anew only if that changes, so that no press on it is lost. */
let showing = "";

export function startLegend() {
  on(["sheet", "hidden", "look", "styles"], show);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
}

function show() {
  const { sheet, look, hidden } = state;
  const values = sheet && look.isRows ? valuesOf(sheet) : [];
  const sizes =
    sheet && !look.isRows ? [...sheet.pageSizes].sort(([one], [other]) => one - other) : [];
  const now = JSON.stringify([
    values,
    sizes.slice(0, MOST_PAGES),
    [...hidden],
    sheet?.graph.queues,
    currentColours(),
  ]);
  if (now === showing) return;
  showing = now;
  refill(
    element("legend"),
    look.isRows ? values.map(valueEntry) : pageEntries(sizes, sheet?.graph.queues ?? 0),
  );
}

/** The values of the attribute that gives the colours, each with its colour. Of many, the commonest. @param {Sheet} sheet */
function valuesOf(sheet) {
  const { styles, look } = state;
  const { vertices = [], edges = [] } = (styles && look.colorBy && sheet.graph.attributes) || {};
  const samples = [
    ...vertices.map(({ name, values }) => [
      values?.[look.colorBy],
      styles?.vertices.get(name)?.color,
    ]),
    ...edges.map(({ source, target, values }) => [
      values?.[look.colorBy],
      styles?.edges.get(JSON.stringify([source, target]))?.color,
    ]),
  ];
  /** @type {Map<string, {colour: string, count: number}>} */
  const found = new Map();
  for (const [value, colour] of samples) {
    if (value !== undefined && colour)
      found.set(value, { colour, count: (found.get(value)?.count ?? 0) + 1 });
  }
  const areNumbers = [...found.keys()].every((value) => Number.isFinite(Number(value)));
  const sorted = [...found].sort(([a, one], [b, other]) =>
    areNumbers ? Number(a) - Number(b) : other.count - one.count || a.localeCompare(b),
  );
  const stride = areNumbers ? Math.max((sorted.length - 1) / (MOST_VALUES / 2 - 1), 1) : 1;
  const picks = Array.from(
    { length: MOST_VALUES },
    (_, index) => sorted[Math.round(index * stride)],
  );
  return picks.filter(Boolean).map(([value, { colour }]) => [value, colour]);
}

/** @param {string[]} sample */
function valueEntry([value, colour]) {
  const swatch = make("i", { className: "swatch" });
  swatch.style.color = colour;
  return make("label", {}, swatch, make("bdi", {}, brief(value)));
}

/** @param {[number, number][]} sizes @param {number} queues */
function pageEntries(sizes, queues) {
  const [{ hidden }, colours] = [state, currentColours()];
  const entries = sizes.slice(0, MOST_PAGES).map(([page, size]) => {
    const sample = make("canvas", { width: 68, height: 36 });
    const context = contextOf(sample);
    context.scale(2, 2);
    usePen(context, colours, page);
    context.lineWidth = 2;
    context.ellipse(17, page % 2 ? 16 : 2, 15, 13, 0, 0, Math.PI, page % 2 === 1);
    context.stroke();
    const box = make("input", { id: `show-${page}`, type: "checkbox", checked: !hidden.has(page) });
    box.onchange = () =>
      set({
        hidden: new Set(
          hidden.has(page) ? [...hidden].filter((own) => own !== page) : [...hidden, page],
        ),
      });
    const count = make("span", { className: "quiet" }, `(${size.toLocaleString("en")})`);
    return make("label", {}, box, sample, `${page <= queues ? "queue" : "page"} ${page}`, count);
  });
  const rest = sizes.length - MOST_PAGES;
  if (rest > 0) entries.push(make("label", {}, `… and ${counted(rest, "more page")}`));
  const onclick = () => set({ hidden: new Set(hidden.size ? [] : sizes.map(([page]) => page)) });
  const all = make("button", { id: "show-all", onclick }, hidden.size ? "Show all" : "Hide all");
  return sizes.length > 2 ? [all, ...entries] : entries;
}
