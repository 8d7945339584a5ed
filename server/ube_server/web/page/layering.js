/**
 * The graph in layers. They depend on the graph and the look, and not on the book. After a change,
 * the server starts from the earlier layers, so the picture stays put.
 */

/** @import { Layout } from "./api.js" */
/** @import { Look } from "./look.js" */
/** @import { Input } from "./reading.js" */

import { call, OutOfReach, Refusal } from "./api.js";
import { cached } from "./dom.js";
import { renamed } from "./drafts.js";
import { follower } from "./following.js";
import { shownLook, trimmingOf, WHOLE } from "./look.js";
import { graphMessage } from "./reading.js";
import { savedLayers } from "./saved-view.js";
import { NONE, Sheet } from "./sheet.js";
import { on, set, state } from "./store.js";

/**
 * @typedef {object} Layering
 * @property {Input | null} source The graph that it is of. For any other, it is only a start.
 * @property {string} key What else it depends on.
 * @property {Layout} layout
 * @property {number} crossings
 * @property {number} turned The edges that run against the others.
 * @property {string} reason What cut the search short.
 *
 * @typedef {{source: Input, key: string}} Need
 */

/** The user waits for the first picture. Solve gets the whole time limit. */
const MOST_SECONDS = 10;
const PATIENCE_MILLISECONDS = 1_000;

let seed = 0;

export function startLayering() {
  on(["source", "sheet", "look", "layerings", "isOffline"], renewLayering);
}

/** @param {Look} look */
const keyOf = (look) => JSON.stringify([look.groupBy, trimmingOf(look)]);

const needOf = cached((/** @type {Input} */ source, /** @type {string} */ key) => ({
  source,
  key,
}));

/** The layering that the picture takes, if it takes one. @returns {Need | null} */
export function wantedLayering() {
  const { source, sheet, look } = state;
  if (!source || !sheet || shownLook(sheet, look).name !== "layers") return null;
  return needOf(source, keyOf(shownLook(sheet, look)));
}

/** That of the picture, once it is found. */
export function currentLayering() {
  const need = wantedLayering();
  return state.layerings.find(({ source, key }) => source === need?.source && key === need.key);
}

/** That of the whole graph, if it is at hand and the picture is in layers. */
export function wholeLayering() {
  const { source, sheet, look, layerings } = state;
  if (!sheet || !wantedLayering()) return undefined;
  const key = keyOf({ ...shownLook(sheet, look), ...WHOLE });
  return layerings.find((own) => own.source === source && own.key === key);
}

/** A saved file's own layers, and those of its picture, as starts. @param {Layout} layout @param {Look} look @returns {Layering[]} */
export function layeringsIn(layout, look) {
  const blank = { source: null, crossings: 0, turned: 0, reason: "" };
  const found = [];
  const shown = savedLayers(layout.attributes);
  if (shown) found.push({ ...blank, key: keyOf(look), layout: shown });
  if (layout.layers?.length) found.push({ ...blank, key: keyOf({ ...look, ...WHOLE }), layout });
  return found;
}

/** The vertex keeps its place under its new name. @param {Layering} layering @param {string} old @param {string} name @returns {Layering} */
export function layeringRenamed({ layout, key, ...rest }, old, name) {
  const vertex = layout.order?.indexOf(old) ?? NONE;
  if (vertex === NONE || layout.order?.includes(name)) return { layout, key, ...rest };
  const { names: order, labels, attributes } = renamed(Sheet.of(layout), vertex, name).graph;
  const [groupBy, trimming] = JSON.parse(key);
  if (trimming.focus[0] === old) trimming.focus = [name];
  const anew = { ...layout, order, labels, attributes };
  return { ...rest, key: JSON.stringify([groupBy, trimming]), layout: anew };
}

export const renewLayering = follower(missing, layOut, PATIENCE_MILLISECONDS);

function missing() {
  const need = wantedLayering();
  return state.isOffline || state.failure?.of === need || currentLayering() ? null : need;
}

/** @param {Need} need @param {AbortSignal} signal */
async function layOut(need, signal) {
  const start = state.layerings.find(({ key }) => key === need.key)?.layout;
  const seconds = Math.min(state.seconds, MOST_SECONDS);
  try {
    const found = await arranged(need, { timeLimitSeconds: seconds }, start, signal);
    if (need === wantedLayering() && !currentLayering()) set({ layerings: withLayering(found) });
  } catch (error) {
    if (!signal.aborted && !(error instanceof OutOfReach)) set({ failure: { of: need, error } });
  }
}

/** Lays the graph out anew. Returns the layerings with that one, if it is better. @param {AbortSignal} signal */
export async function betterLayerings(signal) {
  const need = wantedLayering();
  if (!need) return null;
  const options = { timeLimitSeconds: state.seconds, seed: ++seed };
  const found = await arranged(need, options, undefined, signal);
  const isBetter = found.crossings < (currentLayering()?.crossings ?? Infinity);
  return need === wantedLayering() && isBetter ? withLayering(found) : null;
}

/**
 * @param {Need} need
 * @param {object} options
 * @param {Layout | undefined} start
 * @param {AbortSignal} signal
 * @returns {Promise<Layering>}
 */
async function arranged(need, options, start, signal) {
  const [groupBy, trimming] = JSON.parse(need.key);
  const request = { graph: graphMessage(), groupBy, ...trimming, ...options };
  const ask = (/** @type {object | undefined} */ from) =>
    call("Arrange", { ...request, start: from, layers: true, columnar: true }, signal);
  const response = await ask(start && { layout: start }).catch((error) => {
    // The graph may have too little in common with the earlier one.
    if (start && error instanceof Refusal && error.code === "invalid_argument")
      return ask(undefined);
    throw error;
  });
  const { layout = {}, crossingsInLayers = 0, turned = [], reason = "" } = response;
  return { ...need, layout, crossings: Number(crossingsInLayers), turned: turned.length, reason };
}

/** The last one of the whole graph is kept too, so that showing all again brings it back. @param {Layering} found */
function withLayering(found) {
  const whole = keyOf({ ...state.look, groupBy: JSON.parse(found.key)[0], ...WHOLE });
  return [found, ...state.layerings.filter(({ key }) => key === whole && key !== found.key)];
}
