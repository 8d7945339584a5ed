/** The question's form, and the search for its answer. */

/** @import { Edge, Response } from "./api.js" */
/** @import { Question } from "./questions.js" */
/** @import { Input } from "./reading.js" */
/** @import { Constraint, State } from "./store.js" */

import { call, OutOfReach, Refusal, watch } from "./api.js";
import { markConflicts } from "./conflicts.js";
import { button, element, fill, input, make, select } from "./dom.js";
import { repaired } from "./drafts.js";
import { betterLayerings } from "./layering.js";
import { hasGroups, lookNameFor } from "./look.js";
import { isSame, KINDS, mostPages, queuesOf } from "./questions.js";
import { constraintsMessage, graphMessage } from "./reading.js";
import { ALL_QUEUES, Sheet } from "./sheet.js";
import { edit, on, set, showError, state, step } from "./store.js";

/**
 * What a search found, for one graph, question and list of constraints.
 * @typedef {object} Answer
 * @property {Input | null} source
 * @property {Question} question
 * @property {Constraint[]} constraints
 * @property {string} groupBy
 * @property {string} [verdict]
 * @property {number} lower
 * @property {number} [upper]
 * @property {string} reason
 * @property {Pick<Sheet, "order" | "pages">} [shown] The layout that the reason speaks of, if any.
 * @property {string} [boundReason] What is left of the reason once another is shown.
 * @property {{edges?: Edge[], minimal?: boolean}} [obstruction]
 * @property {number[]} blamed Constraints that cannot all be met, counted from 1.
 * @property {boolean} [isRefusal] Then `reason` is all there is.
 * @property {boolean} [isUnfinished]
 */

const SECONDS_FOR_A_BACKDROP = 1;
/** After an edit. A harder question has to wait for Solve. */
const SECONDS_FOR_A_VERDICT = 3;

export function startAsking() {
  const choices = Object.entries(KINDS).map(([value, { choice }]) =>
    make("option", { value }, choice),
  );
  select("kind").append(...choices);
  element("question").onsubmit = (event) => {
    event.preventDefault();
    takeQuestion();
    solve();
  };
  element("question").onchange = takeQuestion;
  button("stop").onclick = () => state.search?.abort();
  on(["question"], () => {
    const { kind, pages, queues } = state.question;
    fill(select("kind"), kind);
    fill(input("k"), `${pages}`);
    fill(input("queues"), `${queues}`);
    input("queues").max = `${pages}`;
    element("k-field").hidden = input("k").disabled = !KINDS[kind].fields.includes("pages");
    element("queues-field").hidden = input("queues").disabled =
      !KINDS[kind].fields.includes("queues");
  });
  input("seconds").oninput = () => {
    if (input("seconds").validity.valid) set({ seconds: input("seconds").valueAsNumber });
  };
  on(["seconds"], () => {
    if (input("seconds").valueAsNumber !== state.seconds)
      input("seconds").value = `${state.seconds}`;
  });
  on(["isOffline"], catchUp);
  on(["source", "search", "question", "sheet"], () => {
    const kept = [...select("kind").options].find(({ value }) => value === "kept");
    if (kept)
      kept.hidden = kept.disabled =
        state.question.kind !== "kept" && state.sheet?.isPlain !== false;
    button("solve").disabled = !state.source || !KINDS[state.question.kind].request;
    button("stop").disabled = !state.search;
  });
}

/** What was changed while the server was out of reach gets its verdict once that is back. */
function catchUp() {
  if (state.isOffline || state.search || !state.sheet) return;
  if (!currentAnswer()) queueMicrotask(follow);
}

function takeQuestion() {
  const [kind, old] = [select("kind").value, state.question];
  const number = (/** @type {string} */ id, /** @type {number} */ fallback) =>
    input(id).validity.valid && input(id).value ? input(id).valueAsNumber : fallback;
  const pages = number("k", old.pages);
  const queues = Math.min(
    kind === old.kind ? number("queues", old.queues) : +(kind === "mixed"),
    pages,
  );
  const question = { kind, pages, queues };
  if (isSame(question, old)) return;
  const name = lookNameFor(question) === lookNameFor(old) ? state.look.name : lookNameFor(question);
  const chosen = KINDS[kind].request ? { question } : state.chosen;
  edit({ question, look: { ...state.look, name }, chosen });
}

/** The answer, if it is about what is there now. @param {Pick<State, "answer" | "source" | "question" | "constraints">} now */
export function currentAnswer({ answer, source, question, constraints } = state) {
  const isCurrent = answer?.source === source && answer.constraints === constraints;
  return isCurrent && isSame(answer.question, question) ? answer : null;
}

const NO_EDGES = /** @type {Edge[]} */ ([]);

/** The edges that are drawn bold as the cause of a no. */
export function obstruction() {
  return (state.showsObstruction && currentAnswer()?.obstruction?.edges) || NO_EDGES;
}

/** Searches on from the layout that is shown. With `isNewStep` false, Undo passes over the result. */
export function solve(isNewStep = true) {
  return search(state.seconds, true, isNewStep);
}

/** After a change of the graph or the pins: the verdict follows, and the layout stays. */
export function follow() {
  if (!state.source || KINDS[state.question.kind].isDrawing) return;
  search(Math.min(state.seconds, SECONDS_FOR_A_VERDICT), false, false);
}

/** @param {number} seconds @param {boolean} takesLayouts @param {boolean} isNewStep */
async function search(seconds, takesLayouts, isNewStep) {
  const { request } = KINDS[state.question.kind];
  if (!request) return;
  state.search?.abort();
  const own = new AbortController();
  const { signal } = own;
  const { source, question, constraints, look } = state;
  const about = { source, question, constraints, groupBy: look.groupBy };
  const [earlier, graph] = [currentAnswer(), graphMessage()];
  let change = isNewStep ? step : set;
  /** @param {Partial<State>} changes */
  const record = (changes) => {
    change({ ...changes, showsObstruction: true });
    change = set;
  };
  /** @param {Response} message */
  const take = ({ answer, arrangement, bounds, drawing }) => {
    const response = answer ?? arrangement ?? bounds ?? drawing ?? {};
    const found = { ...about, ...answerIn(response, earlier), isUnfinished: true };
    const sheet = takesLayouts ? sheetIn(response, question) : null;
    const { boundReason = "" } = response;
    if (sheet && !(arrangement && isWorse(sheet))) {
      const shown = { order: sheet.order, pages: sheet.pages };
      record({ answer: { ...found, shown, boundReason }, sheet });
    } else record({ answer: response.layout ? { ...found, reason: boundReason } : found });
  };
  set({ search: own, failure: null, ...(takesLayouts && isNewStep && { message: null }) });
  try {
    const layerings = question.kind === "readable" && isNewStep && (await betterLayerings(signal));
    if (layerings) record({ layerings });
    const groupBy = question.kind === "readable" && !constraints.length ? look.groupBy : undefined;
    const options = {
      timeLimitSeconds: seconds || undefined,
      columnar: true,
      groupBy,
      constraints: await constraintsMessage(),
    };
    /** @param {object} [start] */
    const ask = (start) =>
      watch(...request({ graph, start, options }, question, constraints.length > 0), signal, take);
    const start = startingLayout();
    await ask(start).catch((error) => {
      // Only the server knows whether it meets all constraints.
      if (start && error instanceof Refusal && error.place.field === "start") return ask();
      throw error;
    });
    if (state.answer) set({ answer: { ...state.answer, isUnfinished: false } });
  } catch (error) {
    if (error instanceof Refusal && error.code === "invalid_argument" && !signal.aborted) {
      const numbers = error.place.field === "constraints" ? error.place.element : "";
      const blamed = numbers?.match(/\d+/g)?.map(Number) ?? [];
      record({ answer: { ...about, lower: 0, reason: error.message, blamed, isRefusal: true } });
    } else if (!signal.aborted && !(error instanceof OutOfReach)) showError(error);
  }
  if (!state.sheet && !signal.aborted) await showAnyLayout(signal).catch(() => {});
  if (state.search === own) set({ search: null });
}

/** A lower bound that an earlier search has proved still holds. @param {Response} response @param {Answer | null} earlier */
function answerIn(response, earlier) {
  const { verdict, obstruction, reason = "", conflictingConstraints: blamed = [] } = response;
  const lower = Number(response.lowerBound ?? 0);
  const upper =
    response.upperBound ?? (response.layout && (response.layout.columns?.biarcs?.length ?? 0));
  if (earlier?.verdict === "VERDICT_NO" && verdict === "VERDICT_UNKNOWN") return earlier;
  return earlier && earlier.lower > lower
    ? {
        verdict,
        lower: earlier.lower,
        upper,
        reason: "The lower bound is from an earlier search",
        blamed,
      }
    : { verdict, lower, upper, reason, obstruction, blamed };
}

/** @param {Response} response @param {Question} question */
function sheetIn({ layout, crossings }, question) {
  if (!layout) return null;
  const sheet = Sheet.of(question.kind === "queues" ? { ...layout, queues: ALL_QUEUES } : layout);
  // The server has verified that a layout has none, and a large drawing is not marked.
  if (!crossings || !sheet.isEditable) sheet.conflicts = Number(crossings ?? 0);
  markConflicts(sheet);
  return sheet;
}

/** Than the drawing that is shown, if that has its groups together. @param {Sheet} fresh */
function isWorse(fresh) {
  const { sheet, answer, look } = state;
  if (!sheet?.isPlain || sheet.graph.queues || sheet.bends.size) return false;
  const wasGrouped = answer?.question.kind === "readable" && answer.groupBy === look.groupBy;
  if ((hasGroups(sheet, look) || answer?.groupBy) && !wasGrouped) return false;
  if (sheet.pageCount > 2 || sheet.downwardCount > fresh.downwardCount) return false;
  return (
    ((fresh.conflicts ?? 0) - (sheet.conflicts ?? 0) || fresh.totalLength - sheet.totalLength) >= 0
  );
}

/** The layout that is shown, in a form that the search can go on from, if it has one. */
function startingLayout() {
  const { question } = state;
  let { sheet } = state;
  if (!sheet?.isPlain || sheet.downwardCount) return undefined;
  if (sheet.bends.size && question.kind !== "biarcs")
    sheet = new Sheet(sheet.graph, sheet.order, sheet.pages);
  if (sheet.isEditable) markConflicts(sheet);
  const mayCross = KINDS[question.kind].isDrawing && sheet.pageCount <= mostPages(question);
  if (sheet.conflicts && !(mayCross && sheet.graph.queues === queuesOf(question)))
    sheet = repaired(sheet);
  return sheet ? { layout: sheet.toLayout() } : undefined;
}

/** After a no, the graph is shown on as many pages as a short search needs. @param {AbortSignal} signal */
async function showAnyLayout(signal) {
  const [graph, options] = [
    graphMessage(),
    { timeLimitSeconds: SECONDS_FOR_A_BACKDROP, columnar: true },
  ];
  const { layout } = await call("PageNumber", { graph, options }, signal).catch(() =>
    call("Arrange", { graph, ...options }, signal),
  );
  if (layout && !signal.aborted) set({ sheet: Sheet.of(layout) });
}
