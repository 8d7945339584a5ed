/** Having the server read an input. The work changes only once the input has proved good. */

/** @import { Layout, Values } from "./api.js" */
/** @import { Question } from "./questions.js" */
/** @import { Input, Reading } from "./reading.js" */

import { Advice, call, OutOfReach, Refusal, sentencesOf, toBase64 } from "./api.js";
import { follow, solve } from "./asking.js";
import { markConflicts } from "./conflicts.js";
import { counted } from "./dom.js";
import { carriedOver } from "./drafts.js";
import { layeringsIn } from "./layering.js";
import { pinsWithin } from "./pins.js";
import { KINDS, mostPages, questionOf } from "./questions.js";
import { fileMessage, shownReading } from "./reading.js";
import { savedLook, savedQuestion, viewInGraphFile } from "./saved-view.js";
import { Sheet } from "./sheet.js";
import { BLANK, edit, NOTHING, set, state } from "./store.js";
import { asGraphJson } from "./writing.js";

const MOST_BYTES_TO_SHOW = 1_000_000;
const SECONDS_FOR_ANY_LAYOUT = 0.01;

let opening = new AbortController();

/** @param {Blob} blob @param {string} name @returns {Promise<Input>} */
export async function inputOf(blob, name = "") {
  const text = blob.size <= MOST_BYTES_TO_SHOW ? await blob.text() : "\0";
  return { name, content: await toBase64(blob), text: /[\0\ufffd]/.test(text) ? undefined : text };
}

/**
 * A file, or text, that is another graph. Options for reading hold for it only if they were set
 * while nothing was open, and never for a file that was saved here.
 * @param {Input} input
 */
export function openAnother(input, needsEdges = false) {
  return open(input, state.source ? {} : state.reading, { needsEdges, isPlainIfSaved: true });
}

/**
 * Whether it was opened. Unless `how` says otherwise, it is asked what the user last chose.
 * @param {Input} input
 * @param {Reading} given
 * @param {{question?: Question, isAgain?: boolean, needsEdges?: boolean, isPlainIfSaved?: boolean}} how
 */
export function open(input, given, how = {}) {
  return trying(input, given, async (signal) => {
    const { layout, view, reading, doubts } = how.isAgain
      ? { reading: given, doubts: [] }
      : await whatWasSaved(input, given, Boolean(how.isPlainIfSaved), signal);
    const undirected = reading.directions === "undirected";
    const sheet = layout ? Sheet.of({ ...layout, undirected }) : null;
    if (sheet?.isEditable) markConflicts(sheet);
    const question = how.question ?? questionFor(view ?? {}, sheet);
    // What was saved here opens as it was, even if its question has no answer.
    const mayHaveCycles = question.kind === "readable" || Boolean(view && savedQuestion(view));
    const { size, notes } = await inspect(input, reading, mayHaveCycles, signal, how.needsEdges);
    const source = { ...input, size };
    const constraints = how.isAgain ? state.constraints : BLANK.constraints;
    const look = how.isAgain ? state.look : savedLook(view ?? {}, question);
    const about = { source, question, constraints, groupBy: look.groupBy };
    const shown = sheet ? { order: sheet.order, pages: sheet.pages } : undefined;
    const asSaved = { ...about, lower: 0, reason: "it is as it was saved", shown, blamed: [] };
    edit({
      source,
      reading,
      notes: [...doubts, ...notes],
      question,
      constraints,
      sheet,
      answer: sheet && KINDS[question.kind].isDrawing ? asSaved : null,
      look,
      layerings: layout ? layeringsIn(layout, look) : [],
      selected: NOTHING,
      drawing: null,
    });
    if (sheet) follow();
    else solve(false);
  });
}

/** The file's own, or the one that its layout answers, or the user's. @param {Values} view @param {Sheet | null} sheet */
function questionFor(view, sheet) {
  const saved = savedQuestion(view);
  if (saved && (sheet || KINDS[saved.kind].request)) return saved;
  if (!sheet) return state.chosen.question ?? BLANK.question;
  const isForReading =
    view.ube_look && view.ube_look !== "book" && sheet.isPlain && sheet.pageCount <= 2;
  return isForReading && !sheet.graph.queues && !sheet.bends.size
    ? BLANK.question
    : questionOf(sheet);
}

/**
 * The layout and the view in a file, if it has them, and how it is to be read.
 * @param {Input} input
 * @param {Reading} given
 * @param {boolean} isPlainIfSaved Whether the options then play no part.
 * @param {AbortSignal} signal
 * @returns {Promise<{layout?: Layout, view?: Values, reading: Reading, doubts: string[]}>}
 */
async function whatWasSaved(input, given, isPlainIfSaved, signal) {
  const ifSaved = isPlainIfSaved ? {} : given;
  const ofGraph = viewInGraphFile(input.content ?? "");
  const { layout, doubts } = ofGraph ? { doubts: [] } : await savedLayout(input, ifSaved, signal);
  if (!layout && !ofGraph) return { reading: given, doubts };
  const isUndirected = layout?.undirected || ofGraph?.directions === "undirected";
  const reading =
    isUndirected && !ifSaved.directions ? { ...ifSaved, directions: "undirected" } : ifSaved;
  return { layout, view: ofGraph ?? layout?.attributes?.graph, reading, doubts };
}

/**
 * The graph's text after a change. The layout and the pins stay, unless it is another graph.
 * @param {Input} input
 */
export async function openChanged(input) {
  const { source, sheet: old, question, reading } = state;
  if (!source) return openAnother(input);
  let isAnother = !old?.isEditable;
  const isRead = await trying(input, reading, async (signal) => {
    const { size, notes } = await inspect(input, reading, question.kind === "readable", signal);
    if (!old || isAnother) return;
    const asked = {
      graph: fileMessage(input, reading),
      timeLimitSeconds: SECONDS_FOR_ANY_LAYOUT,
      columnar: true,
    };
    const fresh = Sheet.of((await call("Arrange", asked, signal)).layout ?? {});
    const kept = carriedOver(old, fresh, mostPages(question));
    isAnother = !kept;
    if (!kept) return;
    // The text of a graph that was changed here has no attributes, so the old ones stay.
    const isPlain = source.content === undefined && !fresh.graph.attributes;
    const { labels, attributes } = (isPlain ? kept : fresh).graph;
    const sheet = new Sheet(
      { ...kept.graph, labels, attributes },
      kept.order,
      kept.pages,
      kept.bends,
    );
    const changed = {
      ...input,
      size,
      name: source.name,
      content: isPlain ? undefined : input.content,
    };
    edit({ source: changed, notes, sheet, ...pinsWithin(sheet) });
    follow();
  });
  if (!(isRead && isAnother)) return isRead;
  // A large graph cannot be compared, so its text is taken for a change of it.
  return old?.isEditable ? openAnother(input) : open(input, reading);
}

/**
 * Reads the refused file or else the open one again, with one option changed.
 * @param {string} id
 * @param {string} value
 */
export async function readWith(id, value) {
  const { source, sheet, question } = state;
  const [reading, refused] = [{ ...shownReading(), [id]: value }, state.message?.refused];
  if (refused) {
    const isTyped = refused.input.text === state.typed;
    if ((await open(refused.input, reading)) && isTyped) set({ typed: null });
  } else if (!source || (source.content === undefined && !sheet?.order.length)) {
    edit({ reading, source: null, sheet: null });
  } else {
    const text =
      source.content === undefined && sheet && asGraphJson(sheet).replace(/"directed": \w+,/, "");
    const input = text ? await inputOf(new Blob([text]), source.name) : source;
    await open(input, reading, {
      question: KINDS[question.kind].request && question,
      isAgain: true,
    });
  }
}

/**
 * Whether the attempt worked. If an option may put the input right, the error keeps it at hand.
 * @param {Input} input
 * @param {Reading} reading
 * @param {(signal: AbortSignal) => Promise<void>} attempt
 */
async function trying(input, reading, attempt) {
  opening.abort();
  opening = new AbortController();
  const { signal } = opening;
  const what = input.name || "the text";
  set({ message: { kind: "note", text: `reading ${what}…` } });
  try {
    await attempt(signal);
    return true;
  } catch (error) {
    if (signal.aborted) return false;
    const cause = error instanceof Error ? error.message : `${error}`;
    const phrases = error instanceof Advice ? error.phrases : [{ text: cause }];
    const mayHelp = phrases.some(({ option }) => option) || Object.values(reading).some(Boolean);
    const refused = mayHelp && !(error instanceof OutOfReach) ? { input, reading } : undefined;
    const text = [{ text: `${what} was not opened: ` }, ...phrases];
    set({ message: { kind: "error", text, refused } });
    return false;
  }
}

/** @param {Input} input @param {Reading} reading @param {boolean} mayHaveCycles @param {AbortSignal} signal */
async function inspect(input, reading, mayHaveCycles, signal, needsEdges = false) {
  const source = fileMessage(input, reading, false);
  const { graph = {}, cycle } = await call("Inspect", { graph: source }, signal);
  const { vertexCount = 0, edgeCount = 0, noteDetails } = graph;
  const notes = sentencesOf(noteDetails);
  if (needsEdges && !edgeCount) throw new Error("it has no edge");
  if (cycle && !source.undirected && !mayHaveCycles) {
    const walk = [...cycle.slice(0, 8), cycle.length > 8 ? "…" : cycle[0]].join(" → ");
    throw new Advice("it has a cycle", [
      { text: `it has the cycle ${walk}; ` },
      { option: "condense", value: "true" },
      { text: " contracts cycles, " },
      { option: "undirected", value: "true" },
      { text: " ignores directions, and a readable drawing takes them" },
    ]);
  }
  if (!fileMessage(input, reading).readAttributes) {
    notes.push(
      "a file of this size is read here without its attributes, so they are not shown or saved",
    );
  }
  return { size: sizeOf(vertexCount, edgeCount, source.undirected), notes };
}

/** @param {number} vertices @param {number} edges @param {boolean} undirected */
export function sizeOf(vertices, edges, undirected) {
  return `${counted(vertices, "vertex", "vertices")}, ${counted(edges, undirected ? "undirected edge" : "edge")}`;
}

/**
 * Most files are none, so a refusal is told only for one that has a layout's marks.
 * @param {Input} input
 * @param {Reading} reading
 * @param {AbortSignal} signal
 * @returns {Promise<{layout?: Layout, doubts: string[]}>}
 */
async function savedLayout(input, reading, signal) {
  if (reading.reverse || reading.condense || reading.columns) return { doubts: [] };
  try {
    const { file } = fileMessage(input, reading);
    const { layout } = await call("ReadLayout", { file, columnar: true }, signal);
    return { layout, doubts: [] };
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === "unauthenticated") throw error;
    const head = atob(input.content?.slice(0, 4000) ?? "");
    const hasMarks = /"order"\s*:\s*\[|ube_layout|source_position/.test(head);
    return { doubts: hasMarks ? [`it was read as a graph alone: ${error.message}`] : [] };
  }
}
