/** Under the picture: a book's pages, or the picture's own legend, which zooming may leave behind. */

/** @import { Geometry, Pen } from "./picture.js" */

import { brief, contextOf, counted, element, make, refill } from "./dom.js";
import { currentPicture, PICTURE_KEYS } from "./drawing.js";
import { isWhole } from "./look.js";
import { penOf } from "./palette.js";
import { on, set, state } from "./store.js";

const MOST_PAGES = 500;

/** What the legend shows now. It is made anew only if that changes, so that no press on it is lost. */
let showing = "";

export function startLegend() {
  on(PICTURE_KEYS, show);
}

function show() {
  const [{ sheet, hidden, palette }, picture] = [state, currentPicture()];
  const hasPages = sheet?.isPlain && picture?.look.name === "book" && isWhole(picture.look);
  const sizes = hasPages ? [...sheet.pageSizes].sort(([one], [other]) => one - other) : [];
  const entries = hasPages ? [] : (picture?.geometry.legend ?? []);
  const now = JSON.stringify([
    entries.map(({ label, color, fill }) => [label, color, fill]),
    sizes.slice(0, MOST_PAGES),
    [...hidden],
    sheet?.graph.queues,
    palette.theme,
  ]);
  if (now === showing) return;
  showing = now;
  refill(element("legend"), hasPages ? pageEntries(sizes, sheet.graph.queues) : entries.map(entry));
}

/** @param {Geometry["legend"][number]} own */
function entry({ label, color, fill, dashes = [] }) {
  const text = make("bdi", {}, brief(label, 80));
  if (!color) return make("label", { className: "quiet" }, text);
  if (!fill) return make("label", {}, sampleOf({ color, dashes }), text);
  const swatch = make("i", { className: "swatch" });
  Object.assign(swatch.style, { color, background: fill });
  return make("label", {}, swatch, text);
}

/** A straight line, or for a page an arc on its side. @param {Omit<Pen, "line_width">} pen @param {number} [page] */
function sampleOf({ color, dashes }, page) {
  const sample = make("canvas", { width: 68, height: 36 });
  const context = contextOf(sample);
  context.scale(2, 2);
  Object.assign(context, { strokeStyle: color, lineWidth: 2 });
  context.setLineDash(dashes);
  if (page === undefined) {
    context.moveTo(2, 9);
    context.lineTo(32, 9);
  } else context.ellipse(17, page % 2 ? 16 : 2, 15, 13, 0, 0, Math.PI, page % 2 === 1);
  context.stroke();
  return sample;
}

/** @param {[number, number][]} sizes @param {number} queues */
function pageEntries(sizes, queues) {
  const { hidden, palette } = state;
  const entries = sizes.slice(0, MOST_PAGES).map(([page, size]) => {
    const box = make("input", { id: `show-${page}`, type: "checkbox", checked: !hidden.has(page) });
    box.onchange = () => {
      const others = [...hidden].filter((own) => own !== page);
      set({ hidden: new Set(hidden.has(page) ? others : [...others, page]) });
    };
    const name = `${page <= queues ? "queue" : "page"} ${page}`;
    const count = make("span", { className: "quiet" }, `(${size.toLocaleString("en")})`);
    return make("label", {}, box, sampleOf(penOf(palette, page), page), name, count);
  });
  const rest = sizes.length - MOST_PAGES;
  if (rest > 0) entries.push(make("label", {}, `… and ${counted(rest, "more page")}`));
  const onclick = () => set({ hidden: new Set(hidden.size ? [] : sizes.map(([page]) => page)) });
  const all = make("button", { id: "show-all", onclick }, hidden.size ? "Show all" : "Hide all");
  return sizes.length > 2 || hidden.size ? [all, ...entries] : entries;
}
