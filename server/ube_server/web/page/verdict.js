/** The headline, and the line under the picture. Both are derived from the work as it is now. */

/** @import { Answer } from "./asking.js" */
/** @import { Sheet } from "./sheet.js" */

import { call, OutOfReach, Refusal } from "./api.js";
import { currentAnswer, obstruction } from "./asking.js";
import { button, counted, element } from "./dom.js";
import { isSketched, PICTURE_KEYS } from "./drawing.js";
import { follower } from "./following.js";
import { currentLayering, wholeLayering } from "./layering.js";
import { isWhole, shownLook } from "./look.js";
import {
  crossings,
  isSame,
  KINDS,
  mostPages,
  pagesInWords,
  queuesOf,
  someOrNo,
} from "./questions.js";
import { constraintsMessage, graphMessage } from "./reading.js";
import { on, set, state } from "./store.js";

const SETTLE_MILLISECONDS = 120;
/** The verifier lists no more. */
const MOST_FAULTS = 100;

/** Whether a check that has failed gets another try. */
let mayRetry = false;
let timer = 0;

export function startVerdict() {
  button("unmark").onclick = () => set({ showsObstruction: false });
  on([...PICTURE_KEYS, "check"], () => {
    const [answer, reason] = headline();
    element("answer").textContent = answer[0].toUpperCase() + answer.slice(1);
    element("reason").textContent = element("reason").title =
      state.sheet?.withLabels(reason) ?? reason;
    const [text, className] = standing();
    Object.assign(element("check"), { textContent: text, className });
    button("unmark").hidden = !obstruction().length;
  });
  const renewCheck = follower(uncheckedSheet, check);
  on(["sheet", "constraints", "search", "isOffline"], () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      mayRetry = true;
      renewCheck();
    }, SETTLE_MILLISECONDS);
  });
}

/**
 * Whether a readable drawing is shown in this look. Layers and lanes have other crossings than the
 * book, so what holds for the book is not said of them.
 * @param {"layers" | "lanes"} name
 */
function isAnsweredIn(name) {
  const { question, sheet, look } = state;
  if (question.kind !== "readable" || !sheet || isSketched()) return false;
  return shownLook(sheet, look).name === name;
}

/** @returns {[string, string]} */
function headlineOfLayers() {
  const layering = currentLayering();
  if (!layering) return ["A readable drawing: laying it out…", ""];
  const part = layering === wholeLayering() ? "" : " of a part";
  const answer = `A readable drawing${part}, with ${someOrNo(layering.crossings, "crossing")}`;
  if (state.constraints.length)
    return [answer, "Pins hold in rows and in a book, and not in layers."];
  return [answer, asSentence(layering.reason)];
}

/** @param {string} reason */
const asSentence = (reason) => (reason ? `${reason[0].toUpperCase()}${reason.slice(1)}.` : "");

/** @param {number} count */
const against = (count) =>
  count ? `; ${counted(count, "edge runs", "edges run")} against the others` : "";

/** @returns {[string, string]} */
function headline() {
  const { source, sheet, question, search, constraints } = state;
  const [kind, answer] = [KINDS[question.kind], currentAnswer()];
  if (!source) return ["Open a graph, or pick an example", "Or start from nothing: add an edge."];
  if (isAnsweredIn("layers")) return headlineOfLayers();
  if (!kind.request && sheet) {
    return [
      `${kind.name(question)} on ${pagesInWords(sheet)}`,
      "To change it, ask another question and press Solve.",
    ];
  }
  if (answer?.isRefusal)
    return [
      `${kind.name(question)}: ${answer.blamed.length ? "the pins conflict" : "no answer"}`,
      answer.reason,
    ];
  const name = kind.name(question);
  if (
    kind.isDrawing &&
    sheet &&
    isDrawingFor(sheet) &&
    state.answer &&
    isSame(state.answer.question, question)
  ) {
    // The count is the sheet's own, so it holds after any change. A bound may not.
    const own = answer ?? { ...state.answer, lower: 0 };
    const isPart = !isWhole(shownLook(sheet, state.look));
    return [
      isAnsweredIn("lanes")
        ? `${name}, in lanes`
        : kind.headline(own, sheet) + (isPart ? ", in the whole graph" : ""),
      search ? SEARCHING : answer ? why(answer) : "Solve may find a better one.",
    ];
  }
  if (answer && !kind.isDrawing) {
    const pins =
      question.kind === "biarcs" && constraints.length ? " Pins play no part in this." : "";
    const under = constraints.length && question.kind !== "biarcs" ? ", with these pins" : "";
    return [kind.headline(answer, sheet) + under, search ? SEARCHING : why(answer) + pins];
  }
  if (search) return [`${name}: searching…`, ""];
  return [
    `${name}: press Solve`,
    sheet ? "The layout below is no answer to this question yet." : "",
  ];
}

const SEARCHING = "Searching for better… Stop keeps this one.";

/** @param {Sheet} sheet */
function isDrawingFor({ pageCount, graph, downwardCount, isPlain }) {
  const { question } = state;
  const pointsUp = question.kind === "readable" || !downwardCount;
  return (
    isPlain && pointsUp && pageCount <= mostPages(question) && graph.queues === queuesOf(question)
  );
}

/** @param {Answer} answer */
function why({ reason, shown, boundReason = "", obstruction: found, isUnfinished }) {
  if (isUnfinished) return "This is the best that was found before the search was stopped.";
  // How a layout was found says nothing about one that has been changed by hand.
  const isChanged =
    shown && (shown.order !== state.sheet?.order || shown.pages !== state.sheet.pages);
  const sentence = asSentence(isChanged ? boundReason : reason);
  if (!obstruction().length) return sentence;
  const needed = found?.minimal ? ", and each is needed" : "";
  return `${sentence} The obstruction is drawn bold: ${counted(obstruction().length, "edge")}${needed}.`;
}

/** What the server has found wrong with the layout and the pins that are there now. */
export function currentFaults() {
  const { check: last, sheet, constraints } = state;
  return last?.sheet === sheet && last.constraints === constraints ? last.faults : null;
}

/** The text, and its class. @returns {[string, string]} */
function standing() {
  const { sheet, search, question } = state;
  const faults = currentFaults();
  if (!sheet?.isSmall || !sheet.order.length) return ["", ""];
  if (isAnsweredIn("layers")) {
    const layering = currentLayering();
    if (!layering) return ["", ""];
    // The server checks the layers, and the picture's coordinates, before either leaves.
    const layers = counted(layering.layout.layers?.length ?? 0, "layer");
    return [`✓ The drawing is valid, in ${layers}${against(layering.turned)}`, ""];
  }
  if (search) return ["", ""];
  const isDrawing = KINDS[question.kind].isDrawing;
  const pages =
    counted(sheet.pageCount, "page") +
    (sheet.bends.size ? ` with ${counted(sheet.bends.size, "biarc")}` : "");
  const turned = against(sheet.downwardCount);
  // The verifier takes no graph with a cycle.
  if (faults instanceof Refusal && faults.reason === "CYCLE") {
    const count = isAnsweredIn("lanes") ? "" : `, with ${crossings(sheet)}`;
    return [`A drawing of a graph with cycles${count}${turned}`, ""];
  }
  if (state.isOffline || faults instanceof Error) {
    const cause = faults instanceof Error ? faults.message : "the server is out of reach";
    const facts = sheet.isPlain ? `${pages}, with ${crossings(sheet)}` : pagesInWords(sheet);
    return [`On ${facts}. It is not verified, as ${sheet.withLabels(cause)}.`, "quiet"];
  }
  if (!faults) return ["Checking…", "quiet"];
  const mayTurn = question.kind === "readable";
  const wrong = faults.filter(
    (fault) =>
      !(isDrawing && /CROSSING$|NESTING$/.test(fault.kind) && !fault.kind.includes("SPINE")) &&
      !(mayTurn && fault.kind.endsWith("DOWNWARD_EDGE")),
  );
  const answer = currentAnswer();
  if (wrong.length) {
    const rest = faults.length < MOST_FAULTS ? wrong.length - 1 : "many";
    const hasOne = answer?.verdict === "VERDICT_YES" || answer?.upper !== undefined;
    const cure = hasOne && !isDrawing ? ". Solve shows a valid one." : "";
    return [
      `✗ The layout is not valid: ${sheet.withLabels(wrong[0].message)}${rest ? `; and ${rest} more` : ""}${cure}`,
      "wrong",
    ];
  }
  if (question.kind === "kept") return [`✓ The layout is valid, on ${pagesInWords(sheet)}`, ""];
  const queues = Math.min(sheet.graph.queues, sheet.pageCount);
  if (!sheet.isPlain || queues !== Math.min(queuesOf(question), sheet.pageCount)) {
    const kinds = pagesInWords(sheet);
    return [`The layout is valid on ${kinds}, which this question does not ask for.`, "quiet"];
  }
  if (isAnsweredIn("lanes")) return [`✓ The drawing is valid${turned}`, ""];
  if (isDrawing) {
    return [`✓ The drawing is valid, on ${pages}, with ${crossings(sheet)}${turned}`, ""];
  }
  const enough =
    answer?.verdict === "VERDICT_YES" && question.kind !== "biarcs"
      ? question.pages
      : answer?.upper;
  const size = question.kind === "biarcs" ? sheet.bends.size : sheet.pageCount;
  const hint = enough !== undefined && enough < size ? ". Solve shows a better one." : "";
  return [`✓ The layout is valid, on ${pages}${hint}`, ""];
}

function uncheckedSheet() {
  const { sheet, search, isOffline } = state;
  if (!sheet?.isSmall || search || isOffline) return null;
  const faults = currentFaults();
  return !faults || (mayRetry && faults instanceof Error) ? sheet : null;
}

/** @param {Sheet} sheet */
async function check(sheet) {
  const { constraints } = state;
  mayRetry = false;
  const request = {
    graph: graphMessage(false),
    layout: { layout: sheet.toLayout() },
    constraints: sheet.bends.size ? undefined : await constraintsMessage(),
  };
  const found = await call("Verify", request).catch((/** @type {Error} */ error) => error);
  if (sheet !== state.sheet || constraints !== state.constraints) return;
  if (found instanceof OutOfReach) return;
  set({
    check: { sheet, constraints, faults: found instanceof Error ? found : (found.faults ?? []) },
  });
}
