/** Adding, renaming and removing vertices and edges. The verdict follows each change. */

/** @import { Sheet } from "./sheet.js" */
/** @import { State } from "./store.js" */

import { currentAnswer, follow } from "./asking.js";
import { brief, element, input } from "./dom.js";
import {
  closesCycle,
  emptySheet,
  renamed,
  restricted,
  withEdgeNamed,
  withVertex,
} from "./drafts.js";
import { layeringRenamed } from "./layering.js";
import { pinsRenamed, pinsWithin } from "./pins.js";
import { mostPages, queuesOf } from "./questions.js";
import { NONE } from "./sheet.js";
import { reveal } from "./stage.js";
import { edit, NOTHING, showError, state } from "./store.js";

export function startEditing() {
  element("adding").onsubmit = (event) => {
    event.preventDefault();
    const [source, target] = [input("from").value.trim(), input("to").value.trim()];
    if (!(source && target ? addEdge(source, target) : addVertex(source || target))) return;
    input("from").value = input("to").value = "";
    input("from").focus();
  };
}

/** The layout to change, unless there is none yet or it is too large. */
function editable() {
  const { source, sheet, reading, question } = state;
  if (!source) return emptySheet(reading.directions === "undirected", queuesOf(question));
  if (sheet?.isEditable) return sheet;
  if (!sheet) showError("there is no layout to change yet");
  else if (sheet.isPlain) showError("this graph is too large to change here");
  else
    showError("only stacks and queues can be changed here; ask another question and press Solve");
  return null;
}

/** From here on the graph is the sheet's own, and no file's. @param {Sheet} sheet @param {Partial<State>} more */
function changeTo(sheet, more) {
  const { source, question, constraints, look } = state;
  const reading = { directions: sheet.graph.undirected ? "undirected" : "" };
  const changed = more.source ?? { name: source?.name ?? "" };
  // A graph that starts from nothing has an answer from the start, as a drawing is its own.
  const answer = source
    ? state.answer
    : { source, question, constraints, groupBy: look.groupBy, lower: 0, reason: "", blamed: [] };
  edit({ source: changed, reading, notes: [], sheet, answer, ...more });
  reveal();
  if (!more.answer) follow();
  return true;
}

/** The vertex with this name, or else all with this label, or else a new one. @param {Sheet} sheet @param {string} text */
function namesFor(sheet, text) {
  const labelled = Object.keys(sheet.graph.labels).filter(
    (name) => sheet.graph.labels[name] === text,
  );
  return sheet.vertexNamed(text) < 0 && labelled.length ? labelled : [text];
}

/** Without a name it gets a new one. Returns whether it was added. @param {string} [wanted] @param {number} [place] */
export function addVertex(wanted, place) {
  const sheet = editable();
  if (!sheet) return false;
  const names = new Set(sheet.graph.names);
  let name = wanted || "v1";
  for (let number = 2; !wanted && names.has(name); number++) name = `v${number}`;
  if (names.has(name)) return refuse(`there is a vertex ${quoted(name)} already`);
  const { vertex } = state.selected;
  const grown = withVertex(
    sheet,
    name,
    place ?? (vertex === NONE ? undefined : sheet.position[vertex] + 1),
  );
  return changeTo(grown, { selected: { vertex: sheet.order.length, edge: NONE } });
}

/** Ends that are new are added too. @param {string} from @param {string} to */
export function addEdge(from, to) {
  const sheet = editable();
  if (!sheet) return false;
  const shared = [from, to].find((text) => namesFor(sheet, text).length > 1);
  if (shared) {
    return refuse(
      `several vertices are labelled ${quoted(shared)}; drag from one end to the other with Shift`,
    );
  }
  const [[source], [target]] = [namesFor(sheet, from), namesFor(sheet, to)];
  const [tail, head] = [sheet.vertexNamed(source), sheet.vertexNamed(target)];
  const [one, other] = [tail < 0 ? from : sheet.label(tail), head < 0 ? to : sheet.label(head)];
  const edge = `${quoted(one)} → ${quoted(other)}`;
  if (source === target) return refuse("an edge needs two different ends");
  if (sheet.edgeNamed(source, target) >= 0) return refuse(`the edge ${edge} is there already`);
  if (
    tail >= 0 &&
    head >= 0 &&
    state.question.kind !== "readable" &&
    closesCycle(sheet, tail, head)
  ) {
    return refuse(`the edge ${edge} would close a cycle, so no order could hold it`);
  }
  const grown = withEdgeNamed(sheet, { source, target }, mostPages(state.question));
  return changeTo(grown, {
    selected: { vertex: grown.vertexNamed(target), edge: sheet.pages.length },
  });
}

/** The selected vertex. @param {string} name */
export function rename(name) {
  const [sheet, { selected }] = [editable(), state];
  const old = sheet?.graph.names[selected.vertex];
  if (!sheet || old === undefined || name === sheet.label(selected.vertex)) return false;
  if (!name) return refuse("a vertex needs a name");
  if (name !== old && sheet.vertexNamed(name) >= 0)
    return refuse(`there is a vertex ${quoted(name)} already`);
  const about = { source: { name: state.source?.name ?? "" }, constraints: pinsRenamed(old, name) };
  const answer = state.search ? null : currentAnswer();
  return changeTo(renamed(sheet, selected.vertex, name), {
    ...about,
    ...(answer && { answer: { ...answerRenamed(answer, old, name), ...about } }),
    selected,
    look: state.look.focus === old ? { ...state.look, focus: name } : state.look,
    layerings: state.layerings.map((own) => layeringRenamed(own, old, name)),
  });
}

/** A reason may quote the old name, and then goes. @param {import("./asking.js").Answer} answer @param {string} old @param {string} name */
function answerRenamed(answer, old, name) {
  const anew = (/** @type {string} */ own) => (own === old ? name : own);
  const unlessQuoting = (sentence = "") => (sentence.includes(`'${old}'`) ? "" : sentence);
  const obstruction = answer.obstruction && {
    ...answer.obstruction,
    edges: answer.obstruction.edges?.map((own) => ({
      source: anew(own.source),
      target: anew(own.target),
    })),
  };
  return {
    ...answer,
    obstruction,
    reason: unlessQuoting(answer.reason),
    boundReason: unlessQuoting(answer.boundReason),
  };
}

/** The selected edge, or else the selected vertex with its edges. */
export function remove() {
  const { vertex, edge } = state.selected;
  const sheet = vertex === NONE && edge === NONE ? null : editable();
  if (!sheet) return;
  const less = restricted(
    sheet,
    (own) => edge !== NONE || own !== vertex,
    (own) => own !== edge,
  );
  changeTo(less, { ...pinsWithin(less), ...(edge === NONE && { selected: NOTHING }) });
}

/** @param {string} name */
const quoted = (name) => `“${brief(name)}”`;

/** @param {string} why */
function refuse(why) {
  showError(why);
  return false;
}
