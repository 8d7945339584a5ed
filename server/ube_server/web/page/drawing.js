/** Having the server draw the work. The screen and a saved picture come from the same request. */

/** @import { Edge, Sentence } from "./api.js" */
/** @import { Layering } from "./layering.js" */
/** @import { Look } from "./look.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Geometry } from "./picture.js" */
/** @import { Graph, Sheet } from "./sheet.js" */

import { call, OutOfReach, Refusal, sentencesOf } from "./api.js";
import { obstruction } from "./asking.js";
import { cached } from "./dom.js";
import { restricted } from "./drafts.js";
import { follower } from "./following.js";
import { currentLayering, wantedLayering } from "./layering.js";
import { isTooLarge, MOST_ITEMS_TO_READ, shownLook, trimmingOf } from "./look.js";
import { NO_PALETTE, paletteIn, SAMPLE } from "./palette.js";
import { geometryIn, Picture } from "./picture.js";
import { partAround } from "./relatives.js";
import { withLook } from "./saved-view.js";
import { Sketch } from "./sketch.js";
import { on, set, state, WORK_KEYS } from "./store.js";

/**
 * @typedef {object} Wish All that a picture depends on.
 * @property {Sheet | Layering} drawn
 * @property {Look} look
 * @property {string} theme
 * @property {Set<number>} hidden
 * @property {Edge[]} blamed
 *
 * @typedef {{wish: Wish, graph: Graph, geometry: Geometry, notes: Sentence[]}} Drawing
 */

/** The keys of the state that the picture follows. @type {(keyof typeof state)[]} */
export const PICTURE_KEYS = [
  ...WORK_KEYS,
  "hidden",
  "showsObstruction",
  "isDark",
  "isOffline",
  "drawing",
  "palette",
  "failure",
  "isKeptWaiting",
  "search",
];
/** A server whose workers all search draws nothing meanwhile, so a book is then sketched. */
const PATIENCE_MILLISECONDS = 1_500;
const JSON_FORMAT = "PICTURE_FORMAT_JSON";

export function startDrawing() {
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  darkness.onchange = () => set({ isDark: darkness.matches });
  set({ isDark: darkness.matches });
  on(PICTURE_KEYS, follower(missingDrawing, draw));
  on(["sheet", "look", "isDark", "isOffline"], follower(missingPalette, fetchPalette));
  on(["failure"], expandLostGroups);
}

function theme() {
  if (state.look.theme !== "auto") return state.look.theme;
  return state.isDark ? "dark" : "light";
}

/** It is null without a graph, and while the layers are being found. */
export function currentWish() {
  const { sheet, look, hidden } = state;
  const drawn = wantedLayering() ? currentLayering() : sheet;
  if (!sheet || !drawn) return null;
  return wishOf(drawn, shownLook(sheet, look), theme(), hidden, obstruction());
}

const wishOf = cached(
  /** @type {(...parts: [Sheet | Layering, Look, string, Set<number>, Edge[]]) => Wish} */
  (drawn, look, theme, hidden, blamed) => ({ drawn, look, theme, hidden, blamed }),
);

/** It lacks only the format. @param {Wish} wish */
export function drawRequest({ drawn, look, theme, hidden, blamed }) {
  const isLayering = "layout" in drawn;
  const layout = isLayering ? drawn.layout : layoutWithout(drawn, hidden);
  return {
    layout: { layout: { ...layout, attributes: withLook(layout.attributes, look) } },
    look: `LOOK_${look.name.toUpperCase()}`,
    theme: `THEME_${theme.toUpperCase()}`,
    horizontal: look.name === "book",
    scale: 1,
    panels: false,
    highlight: blamed,
    ...(!isLayering && trimmingOf(look)),
  };
}

/** @param {Sheet} sheet @param {Set<number>} pages */
function layoutWithout(sheet, pages) {
  const isShown = (/** @type {number} */ edge) => !pages.has(sheet.pages[edge]);
  const rest = pages.size ? restricted(sheet, () => true, isShown) : sheet;
  return { ...rest.toLayout(), attributes: rest.graph.attributes };
}

function missingDrawing() {
  const wish = currentWish();
  return isSketched() || state.drawing?.wish === wish ? null : wish;
}

/** @param {Wish} wish */
async function draw(wish) {
  const graph = state.sheet?.graph;
  const timer = setTimeout(() => set({ isKeptWaiting: true }), PATIENCE_MILLISECONDS);
  try {
    const response = await call("Draw", { ...drawRequest(wish), format: JSON_FORMAT });
    const geometry = geometryIn(response.content ?? "");
    const notes = sentencesOf(response.noteDetails);
    if (graph) set({ drawing: { wish, graph, geometry, notes } });
  } catch (error) {
    if (!(error instanceof OutOfReach)) set({ failure: { of: wish, error } });
  }
  clearTimeout(timer);
  set({ isKeptWaiting: false });
}

function missingPalette() {
  return state.sheet && !state.isOffline && state.palette.theme !== theme() ? theme() : null;
}

/** If the server refuses, a sketch is grey. @param {string} wanted */
async function fetchPalette(wanted) {
  const request = { layout: { layout: SAMPLE }, panels: false, format: JSON_FORMAT };
  try {
    const { content = "" } = await call("Draw", {
      ...request,
      theme: `THEME_${wanted.toUpperCase()}`,
    });
    set({ palette: paletteIn(geometryIn(content), wanted) });
  } catch (error) {
    if (!(error instanceof OutOfReach)) set({ palette: { ...NO_PALETTE, theme: wanted } });
  }
}

/** Why the server has not drawn what is wanted now, if it has refused. */
function currentError() {
  const { failure } = state;
  const isCurrent = failure && (failure.of === currentWish() || failure.of === wantedLayering());
  return isCurrent ? failure.error : null;
}

/** A collapsed group may have gone with a change of the graph. */
function expandLostGroups() {
  const error = currentError();
  if (error instanceof Refusal && error.place.field === "collapse") {
    set({ look: { ...state.look, collapse: [] } });
  }
}

/** Whether the page's own sketch has to stand in for the server's picture. */
export function isSketched() {
  const { sheet, look, drawing, isOffline } = state;
  if (!sheet) return false;
  if (isTooLarge(sheet, shownLook(sheet, look)) || currentError()) return true;
  const isLate =
    state.isKeptWaiting && state.search !== null && look.name === "book" && sheet.isPlain;
  return (isOffline || isLate) && drawing?.wish !== currentWish();
}

/** Whether the picture on the screen is that of the work as it is now. */
export function isPictureCurrent() {
  return !state.sheet || isSketched() || state.drawing?.wish === currentWish();
}

/** Until the next picture comes, the last one stays, unless it is of another graph. */
export function currentPicture() {
  const { sheet, drawing, look, palette, hidden } = state;
  if (!sheet) return null;
  if (isSketched()) return sketchOf(sheet, shownLook(sheet, look), palette, hidden, obstruction());
  if (!drawing || (!isPictureCurrent() && !areAlike(drawing.graph, sheet.graph))) return null;
  return pictureOf(drawing, sheet.graph);
}

const areAlike = cached((/** @type {Graph} */ old, /** @type {Graph} */ now) => {
  const names = new Set(now.names);
  return 2 * old.names.filter((name) => names.has(name)).length >= old.names.length;
});

const pictureOf = cached(
  (/** @type {Drawing} */ drawing, /** @type {Graph} */ graph) =>
    new Picture(drawing.geometry, drawing.wish.look, graph),
);

const sketchOf = cached(
  /** @type {(...parts: [Sheet, Look, Palette, Set<number>, Edge[]]) => Sketch} */
  (sheet, look, palette, hidden, blamed) => {
    const part = partAround(sheet, look.focus);
    const edges = new Set(sheet.edgesNamed(blamed));
    return new Sketch(part, { ...look, name: "book" }, palette, hidden, edges);
  },
);

/** What the user should know about the picture. @returns {Sentence[]} */
export function notesOnPicture() {
  const { sheet, look, drawing } = state;
  const error = currentError();
  if (error)
    return [
      `this is only a sketch of the book, as ${error instanceof Error ? error.message : error}`,
    ];
  if (sheet && look.name !== "book" && isTooLarge(sheet, look)) {
    const most = MOST_ITEMS_TO_READ.toLocaleString("en");
    return [
      `past ${most} vertices and edges, the page shows only the book; ube draw shows ${look.name}`,
    ];
  }
  return drawing && currentPicture() instanceof Picture ? drawing.notes : [];
}
