/** The question and the look in a saved file, so that it reopens as it was. */

/** @import { Attributes, Layout, Values } from "./api.js" */
/** @import { Look } from "./look.js" */
/** @import { Question } from "./questions.js" */

import { DIRECTIONS, LOOKS, lookNameFor, THEMES } from "./look.js";
import { KINDS } from "./questions.js";
import { isPage } from "./sheet.js";

/** In base 64. The view of a saved graph is at the start of its file. */
const LONGEST_HEAD = 40_000;

/**
 * The first five are the attributes that `ube draw` saves and heeds.
 * @param {Look} look
 * @returns {Values}
 */
function lookAsValues(look) {
  return {
    ube_look: look.name,
    ube_theme: look.theme === "auto" ? "" : look.theme,
    ube_direction: look.direction,
    ube_color_by: look.colorBy,
    ube_group_by: look.groupBy,
    ube_focus: look.focus ?? "",
    ube_collapse: look.collapse.join("\n"),
    ube_reduced: look.isReduced ? "yes" : "",
    // `ube draw` may have saved these, and a book refuses them.
    ...(look.name === "book" && { ube_width_by: "", ube_label_by: "" }),
  };
}

/** @param {Question} question */
const questionAsValues = ({ kind, pages, queues }) => ({
  ube_question: `${kind} ${pages} ${queues}`,
});

/** @param {Values} values */
const withoutEmpty = (values) =>
  Object.fromEntries(Object.entries(values).filter(([, own]) => own));

/** @param {Attributes | undefined} attributes @param {Look} look @returns {Attributes} */
export function withLook(attributes, look) {
  return { ...attributes, graph: withoutEmpty({ ...attributes?.graph, ...lookAsValues(look) }) };
}

/**
 * A layout has them among the attributes of its graph.
 * @param {Attributes | undefined} attributes
 * @param {Question} question
 * @param {Look} look
 * @param {Layout} [shown] The layers on the screen, if they are not the layout's own.
 */
export function withView(attributes, question, look, shown) {
  // A start needs only the attributes that make its groups.
  const start = shown && { ...shown, attributes: { vertices: shown.attributes?.vertices } };
  const view = { ...questionAsValues(question), ube_layers: start ? JSON.stringify(start) : "" };
  return withLook({ ...attributes, graph: { ...attributes?.graph, ...view } }, look);
}

/** If they are damaged, the graph is laid out anew. @param {Attributes | undefined} attributes @returns {Layout | null} */
export function savedLayers(attributes) {
  try {
    const layout = JSON.parse(attributes?.graph?.ube_layers ?? "");
    return Array.isArray(layout.order) ? layout : null;
  } catch {
    return null;
  }
}

/** A graph has them in one word, which other programs pass over. @param {Question} question @param {Look} look @param {boolean} undirected */
export function viewAsWord(question, look, undirected) {
  const directions = undirected ? "undirected" : "";
  const values = { ...questionAsValues(question), ...lookAsValues(look), directions };
  return `${new URLSearchParams(withoutEmpty(values))}`;
}

/** If the page has saved this file as a graph. @param {string} content In base 64. @returns {Values | undefined} */
export function viewInGraphFile(content) {
  const word = /(?:# ube |"ube": ")(ube_question=[^\s"]*)/.exec(
    atob(content.slice(0, LONGEST_HEAD)),
  );
  return word ? Object.fromEntries(new URLSearchParams(word[1])) : undefined;
}

/** @param {Values} values @returns {Question | undefined} */
export function savedQuestion({ ube_question = "" }) {
  const [kind, ...numbers] = ube_question.split(" ");
  const [pages, queues] = numbers.map(Number);
  const isWhole = Object.hasOwn(KINDS, kind) && isPage(pages) && isPage(queues + 1);
  return isWhole && queues <= pages ? { kind, pages, queues } : undefined;
}

/** @param {Values} values @param {Question} question @returns {Look} */
export function savedLook(values, question) {
  return {
    name: LOOKS.includes(values.ube_look) ? values.ube_look : lookNameFor(question),
    theme: THEMES.includes(values.ube_theme) ? values.ube_theme : "auto",
    direction: DIRECTIONS.includes(values.ube_direction) ? values.ube_direction : "",
    colorBy: values.ube_color_by ?? "",
    groupBy: values.ube_group_by ?? "",
    focus: values.ube_focus ?? null,
    collapse: values.ube_collapse?.split("\n") ?? [],
    isReduced: Boolean(values.ube_reduced),
  };
}
