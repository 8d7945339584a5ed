/** The questions: how each is asked, and how its answer is put. */

/** @import { Answer } from "./asking.js" */
/** @import { Sheet } from "./sheet.js" */

import { counted } from "./dom.js";
import { ALL_QUEUES } from "./sheet.js";

/**
 * @typedef {{kind: string, pages: number, queues: number}} Question
 * @typedef {{graph: object, start?: object, options: object}} Asked
 * @typedef {object} Kind
 * @property {string} choice In the menu.
 * @property {(question: Question) => string} name
 * @property {("pages" | "queues")[]} fields
 * @property {(asked: Asked, question: Question, hasPins: boolean) => [string, object]} [request]
 * @property {(answer: Answer, sheet: Sheet | null) => string} headline
 * @property {boolean} [isDrawing] Whether its edges may cross, so that the sheet is the answer.
 */

const SECONDS_TO_READ_WITH_PINS = 3;

/** @param {string} noun @param {number} queues @returns {Kind} */
const least = (noun, queues) => ({
  choice: `the ${noun}`,
  name: () => `The ${noun}`,
  fields: [],
  request: (asked) => ["WatchPageNumber", { ...asked, options: { ...asked.options, queues } }],
  headline: ({ lower, upper }) => {
    if (upper === undefined) return `The ${noun} is unknown: no layout was found`;
    return lower === upper ? `The ${noun} is ${upper}` : `The ${noun} is from ${lower} to ${upper}`;
  },
});

/** @param {string} choice @param {Kind["fields"]} fields @returns {Kind} */
const fitting = (choice, fields) => ({
  choice,
  name: (question) => `${queuesOf(question) ? "A mixed layout" : "A layout"} on ${book(question)}`,
  fields,
  request: (asked, question) => {
    const options = { ...asked.options, ...sizes(question), explain: true };
    return ["WatchEmbed", { question: { ...asked, options } }];
  },
  headline: ({ verdict, question }) => {
    const [yes, no] = queuesOf(question)
      ? ["has a mixed layout", "has no mixed layout"]
      : ["fits", "does not fit"];
    if (verdict === "VERDICT_YES") return `Yes: it ${yes} on ${book(question)}`;
    if (verdict === "VERDICT_NO") return `No: it ${no} on ${book(question)}`;
    return `Unknown: it may or may not fit on ${book(question)}`;
  },
});

/** @type {Record<string, Kind>} */
export const KINDS = {
  readable: {
    choice: "a readable drawing",
    name: () => "A readable drawing",
    fields: [],
    isDrawing: true,
    request: ({ graph, start, options }, _, hasPins) => {
      const brief = { shorten: true, timeLimitSeconds: SECONDS_TO_READ_WITH_PINS };
      return hasPins
        ? ["WatchCrossings", { question: { graph, start, ...options, ...brief } }]
        : ["WatchArrange", { question: { graph, ...options } }];
    },
    headline: (_, sheet) => `A readable drawing, with ${crossings(sheet)}`,
  },
  pages: { ...least("page number", 0), choice: "the page or stack number" },
  queues: least("queue number", ALL_QUEUES),
  mixed: fitting("a mixed layout", ["pages", "queues"]),
  embed: fitting("a layout on k pages", ["pages"]),
  crossings: {
    choice: "few crossings",
    name: (question) => `Few crossings on ${book(question)}`,
    fields: ["pages", "queues"],
    isDrawing: true,
    request: ({ graph, start, options }, question) => [
      "WatchCrossings",
      { question: { graph, start, ...options, ...sizes(question) } },
    ],
    headline: ({ lower, question }, sheet) =>
      `${crossings(sheet)} on ${book(question)}${standing(sheet?.conflicts, lower)}`,
  },
  biarcs: {
    choice: "the fewest biarcs",
    name: () => "The fewest biarcs",
    fields: [],
    request: (asked) => {
      const options = { ...asked.options, constraints: undefined, explain: true };
      return ["WatchBiarcs", { question: { ...asked, options } }];
    },
    headline: ({ verdict, lower, upper = 0 }) => {
      if (verdict === "VERDICT_NO") return "No: even with biarcs, it has no drawing on 2 pages";
      if (verdict !== "VERDICT_YES") return "The fewest biarcs are unknown: no drawing was found";
      return `The fewest biarcs are ${lower === upper ? upper : `from ${lower} to ${upper}`}`;
    },
  },
  // For a layout with other kinds of page or with tracks, which the page shows but does not search.
  kept: {
    choice: "the saved layout",
    name: () => "A saved layout",
    fields: [],
    headline: () => "A saved layout",
  },
};

/** Such as "1 stack and 2 deques". @param {Sheet} sheet */
export function pagesInWords({ graph, pageCount }) {
  const { kinds = [], tracks = [] } = graph;
  if (tracks.length) return counted(tracks.length, "track");
  const queues = Math.min(graph.queues, pageCount);
  if (!kinds.length)
    return `${counted(pageCount - queues, "stack")} and ${counted(queues, "queue")}`;
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const [index, kind] of kinds.slice(0, Math.max(pageCount, 1)).entries()) {
    // The last kind holds for all further pages.
    const pages = index === kinds.length - 1 ? Math.max(pageCount - index, 1) : 1;
    counts.set(wordFor(kind), (counts.get(wordFor(kind)) ?? 0) + pages);
  }
  return [...counts].map(([word, count]) => counted(count, word)).join(" and ");
}

/** @param {string} kind Of a page, as a message has it. */
export const wordFor = (kind) => kind.replace("PAGE_KIND_", "").toLowerCase();

/** @param {Question} question */
export function queuesOf({ kind, queues }) {
  return kind === "queues" ? ALL_QUEUES : KINDS[kind].fields.includes("queues") ? queues : 0;
}

/** The pages that a new edge may take. A layout gets a further one if need be. @param {Question} question */
export function mostPages({ kind, pages }) {
  return kind === "crossings" ? pages : kind === "readable" || kind === "biarcs" ? 2 : Infinity;
}

/** @param {Question} one @param {Question} other */
export function isSame(one, other) {
  return one.kind === other.kind && KINDS[one.kind].fields.every((key) => one[key] === other[key]);
}

/** The one that a saved layout would answer. @param {Sheet} sheet @returns {Question} */
export function questionOf({ graph, bends, conflicts, downwardCount, pageCount, isPlain }) {
  const [pages, queues] = [Math.max(pageCount, graph.queues, 1), graph.queues];
  if (!isPlain) return { kind: "kept", pages, queues };
  const hasLoop = graph.tails.some((tail, edge) => tail === graph.heads[edge]);
  if (conflicts || downwardCount || hasLoop)
    return { kind: pages > 2 || queues ? "crossings" : "readable", pages, queues };
  const kind = bends.size ? "biarcs" : queues === pages ? "queues" : queues ? "mixed" : "pages";
  return { kind, pages, queues: kind === "mixed" ? queues : 0 };
}

/** @param {Sheet | null} sheet */
export function crossings(sheet) {
  return someOrNo(sheet?.conflicts ?? 0, sheet?.graph.queues ? "conflict" : "crossing");
}

/** @param {number} count @param {string} noun */
export function someOrNo(count, noun) {
  return count ? counted(count, noun) : `no ${noun}`;
}

/** @param {Question} question */
const sizes = (question) => ({ pages: question.pages, queues: queuesOf(question) });

/** @param {Question} question */
function book(question) {
  const [queues, stacks] = [queuesOf(question), question.pages - queuesOf(question)];
  if (!queues) return counted(stacks, "page");
  return `${stacks > 0 ? `${counted(stacks, "stack")} and ` : ""}${counted(queues, "queue")}`;
}

/** @param {number | undefined} found @param {number} lower */
function standing(found, lower) {
  if (!found || !lower) return "";
  return found === lower ? ", proved least" : `, and at least ${lower.toLocaleString("en")}`;
}
