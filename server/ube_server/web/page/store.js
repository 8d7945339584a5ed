/**
 * All that the page knows. The *work* is what the user has made: its parts change together, and
 * each step of the history is a whole one. Whatever the page says is derived from here.
 */

/** @import { Answer } from "./asking.js" */
/** @import { Drawing } from "./drawing.js" */
/** @import { Layering } from "./layering.js" */
/** @import { Look } from "./look.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Question } from "./questions.js" */
/** @import { Input, Reading } from "./reading.js" */
/** @import { Sheet } from "./sheet.js" */

import { markConflicts } from "./conflicts.js";
import { USUAL_LOOK } from "./look.js";
import { NO_PALETTE } from "./palette.js";
import { NONE } from "./sheet.js";

/**
 * @typedef {object} Constraint As in a file of constraints.
 * @property {string} kind
 * @property {string[]} [vertices]
 * @property {string[][]} [edges]
 * @property {number[] | "all"} [pages]
 * @property {number} [number]
 * @property {boolean} [not]
 *
 * @typedef {object} Work
 * @property {Input | null} source It is another object whenever the graph is another.
 * @property {Reading} reading How the source is read, or without one, how the next will be.
 * @property {import("./api.js").Sentence[]} notes The reader's.
 * @property {Question} question
 * @property {Constraint[]} constraints
 * @property {Sheet | null} sheet
 * @property {Answer | null} answer It says itself what it is about.
 * @property {Look} look
 * @property {Layering[]} layerings
 * @property {{question: Question | null}} chosen What the user has set by hand for later graphs too.
 *
 * @typedef {object} Item What is selected or pointed at.
 * @property {number} vertex Or NONE.
 * @property {number} edge Or NONE.
 * @property {{name: string, isCollapsed: boolean}} [group]
 *
 * @typedef {object} Message
 * @property {"error" | "note"} kind
 * @property {import("./api.js").Sentence} text
 * @property {{input: Input, reading: Reading}} [refused] An input that an option may put right.
 *
 * @typedef {object} Surroundings What Undo leaves alone.
 * @property {string | null} typed Text in the box that has not been read.
 * @property {number} seconds The most for a search.
 * @property {Message | null} message It goes with the next step.
 * @property {Drawing | null} drawing The last that the server has sent.
 * @property {{of: object, error: unknown} | null} failure Its last refusal to lay out or to draw.
 * @property {boolean} isKeptWaiting Whether the picture that was asked for is overdue.
 * @property {Palette} palette
 * @property {boolean} isDark Whether the system asks for that.
 * @property {Set<number>} hidden Pages, for as long as the look and the question stay.
 * @property {boolean} showsObstruction
 * @property {Item} selected
 * @property {Item} pointed
 * @property {string | null} linking The vertex from which an edge is being drawn.
 * @property {boolean} isDragging
 * @property {AbortController | null} search
 * @property {{sheet: Sheet, constraints: Constraint[], faults: {kind: string, message: string}[] | Error} | null} check
 * @property {boolean} isOffline
 *
 * @typedef {Work & Surroundings} State
 */

/** @type {Item} */
export const NOTHING = { vertex: NONE, edge: NONE };
/** @type {Set<number>} */
const NO_PAGES = new Set();
const MOST_STEPS = 200;
const MOST_EDGES_KEPT = 10_000_000;

/** @type {Work} */
export const BLANK = {
  source: null,
  reading: {},
  notes: [],
  question: { kind: "readable", pages: 2, queues: 0 },
  constraints: [],
  sheet: null,
  answer: null,
  look: USUAL_LOOK,
  layerings: [],
  chosen: { question: null },
};
export const WORK_KEYS = /** @type {(keyof Work)[]} */ (Object.keys(BLANK));

/** @type {Readonly<State>} */
export const state = {
  ...BLANK,
  typed: null,
  seconds: 30,
  message: null,
  drawing: null,
  failure: null,
  isKeptWaiting: false,
  palette: NO_PALETTE,
  isDark: false,
  hidden: NO_PAGES,
  showsObstruction: true,
  selected: NOTHING,
  pointed: NOTHING,
  linking: null,
  isDragging: false,
  search: null,
  check: null,
  isOffline: false,
};
/** @type {{past: Work[], future: Work[]}} */
export const history = { past: [], future: [] };
/** @type {{keys: (keyof State)[], react: () => void}[]} */
const listeners = [];

/**
 * Calls `react` now, and when one of the keys changes.
 * @param {(keyof State)[]} keys
 * @param {() => void} react
 */
export function on(keys, react) {
  listeners.push({ keys, react });
  react();
}

/** A change that is no step of its own. @param {Partial<State>} changes */
export function set(changes) {
  const { sheet } = changes;
  const before = { ...state };
  if (sheet?.isEditable) markConflicts(sheet);
  if (sheet !== undefined && sheet?.graph !== state.sheet?.graph) {
    Object.assign(state, {
      selected: renumbered(state.selected, state.sheet, sheet),
      pointed: NOTHING,
    });
  }
  Object.assign(state, changes);
  if (state.look !== before.look || !state.source) Object.assign(state, { hidden: NO_PAGES });
  const after = { ...state };
  for (const { keys, react } of listeners) {
    if (keys.some((key) => before[key] !== after[key])) react();
  }
}

/** The same in a layout that may number its vertices anew. @param {Item} item @param {Sheet | null} old @param {Sheet | null} sheet */
export function renumbered({ vertex, edge }, old, sheet) {
  if (!sheet || !old) return NOTHING;
  if (old.graph === sheet.graph) return { vertex, edge };
  return {
    vertex: vertex === NONE ? NONE : sheet.vertexNamed(old.graph.names[vertex]),
    edge: edge === NONE ? NONE : sheet.edgeNamed(...old.ends(edge)),
  };
}

export const work = () =>
  /** @type {Work} */ (Object.fromEntries(WORK_KEYS.map((key) => [key, state[key]])));

/** A change that Undo takes back. @param {Partial<State>} changes */
export function step(changes) {
  history.past.push(work());
  history.future.length = 0;
  const size = 1 + (state.sheet?.pages.length ?? 0);
  const most = Math.min(MOST_STEPS, Math.ceil(MOST_EDGES_KEPT / size));
  history.past.splice(0, history.past.length - most);
  set({ message: null, ...changes });
}

/** A step by hand. It stops a search, whose next result would undo it. @param {Partial<State>} changes */
export function edit(changes) {
  const keys = /** @type {(keyof State)[]} */ (Object.keys(changes));
  if (keys.every((key) => changes[key] === state[key])) return;
  state.search?.abort();
  step({ search: null, linking: null, ...changes });
}

export const undo = () => travel(history.past, history.future);
export const redo = () => travel(history.future, history.past);
/** Takes the last step back for good. */
export const cancel = () => travel(history.past, []);

/** @param {Work[]} from @param {Work[]} to */
function travel(from, to) {
  const earlier = from.pop();
  if (!earlier) return;
  state.search?.abort();
  to.push(work());
  set({ ...earlier, search: null, message: null, linking: null, showsObstruction: true });
}

/** @param {unknown} error */
export function showError(error) {
  const cause = error instanceof Error ? error.message : `${error}`;
  const { phrases } = /** @type {Partial<import("./api.js").Advice>} */ (error ?? {});
  set({ message: { kind: "error", text: phrases ?? cause } });
}
