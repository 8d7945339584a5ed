/** All that the page shows, and the history of what can be undone. */

/** @import { Edge, Source } from "./api.js" */
/** @import { Sheet } from "./sheet.js" */

import { markConflicts } from "./conflicts.js";

/**
 * @typedef {object} Constraint As in a file of constraints.
 * @property {string} kind
 * @property {string[]} [vertices]
 * @property {string[][]} [edges]
 * @property {number[]} [pages]
 * @property {number} [number]
 * @property {boolean} [not]
 * @typedef {{vertex: number, edge: number}} Focus Either may be NONE.
 * @typedef {object} State
 * @property {Source | null} source
 * @property {Sheet | null} sheet
 * @property {Constraint[]} constraints
 * @property {Edge[]} obstruction
 * @property {Set<number>} hidden Pages.
 * @property {Focus} selected
 * @property {Focus} pointed
 * @property {AbortController | null} search
 * @typedef {Pick<State, "sheet" | "constraints">} Step
 */

export const NONE = -1;
export const NOTHING = { vertex: NONE, edge: NONE };
const MOST_STEPS = 200;
const MOST_EDGES_KEPT = 10_000_000;

/** @returns {State} */
const blank = () => ({
  source: null,
  sheet: null,
  constraints: [],
  obstruction: [],
  hidden: new Set(),
  selected: NOTHING,
  pointed: NOTHING,
  search: null,
});

/** @type {Readonly<State>} */
export const state = blank();
/** @type {{past: Step[], future: Step[]}} */
export const history = { past: [], future: [] };
/** @type {{keys: (keyof State)[], react: () => void}[]} */
const listeners = [];

/** Calls `react` now, and when one of the keys changes. @param {(keyof State)[]} keys @param {() => void} react */
export function on(keys, react) {
  listeners.push({ keys, react });
  react();
}

/** @param {Partial<State>} changes */
export function set(changes) {
  const { sheet } = changes;
  const before = { ...state };
  if (sheet && !sheet.isMarked) markConflicts(sheet);
  if (sheet !== undefined && sheet?.graph !== state.sheet?.graph) {
    // Another answer numbers its vertices anew.
    const name = state.sheet?.graph.names[state.selected.vertex];
    const vertex = sheet && name ? sheet.graph.names.indexOf(name) : NONE;
    Object.assign(state, { selected: { vertex, edge: NONE }, pointed: NOTHING });
  }
  Object.assign(state, changes);
  const after = { ...state };
  for (const { keys, react } of listeners) {
    if (keys.some((key) => before[key] !== after[key])) react();
  }
}

/** Lets `undo` come back to how things are now. */
export function remember() {
  const { sheet, constraints } = state;
  if (!sheet) return;
  history.past.push({ sheet, constraints });
  history.future.length = 0;
  const most = Math.min(MOST_STEPS, Math.ceil(MOST_EDGES_KEPT / (1 + sheet.pages.length)));
  history.past.splice(0, history.past.length - most);
}

/** A change by hand. It stops a search, whose next result would replace it. @param {Partial<Step>} changes */
export function edit(changes) {
  if (changes.sheet === state.sheet) return;
  state.search?.abort();
  remember();
  set(changes);
}

export const undo = () => travel(history.past, history.future);
export const redo = () => travel(history.future, history.past);

/** @param {Step[]} from @param {Step[]} to */
function travel(from, to) {
  const step = from.pop();
  if (!step) return;
  state.search?.abort();
  to.push({ sheet: state.sheet, constraints: state.constraints });
  set(step);
}

/** @param {Constraint[]} constraints */
export function startAnew(constraints) {
  state.search?.abort();
  history.past.length = history.future.length = 0;
  set({ ...blank(), constraints });
}
