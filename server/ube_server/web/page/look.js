/** The look: which picture the user has chosen, and how much of that the graph allows. */

/** @import { Question } from "./questions.js" */
/** @import { Sheet } from "./sheet.js" */

import { cached } from "./dom.js";
import { NONE } from "./sheet.js";

/**
 * @typedef {object} Look
 * @property {string} name One of LOOKS.
 * @property {string} theme One of THEMES.
 * @property {string} direction Of layers: one of DIRECTIONS, or empty for the file's own.
 * @property {string} colorBy
 * @property {string} groupBy
 * @property {string | null} focus The vertex whose relatives alone are shown.
 * @property {string[]} collapse The groups that are shown as one vertex each.
 * @property {boolean} isReduced Whether the edges that a path implies are left out.
 */

export const LOOKS = ["layers", "lanes", "rows", "book"];
export const DIRECTIONS = ["down", "right", "up", "left"];
export const THEMES = ["auto", "light", "dark"];
/** The parts of a look that show the whole graph. */
export const WHOLE = { focus: null, collapse: /** @type {string[]} */ ([]), isReduced: false };
/** @type {Look} */
export const USUAL_LOOK = {
  name: "layers",
  theme: "auto",
  direction: "",
  colorBy: "",
  groupBy: "",
  ...WHOLE,
};

/** Vertices and edges. The server takes some seconds for the picture of more. */
export const MOST_ITEMS_TO_READ = 30_000;
/** Past this, the server's book could not keep up with a search or a drag. */
const MOST_ITEMS_IN_A_BOOK = 10_000;

/** @param {Question} question */
export function lookNameFor({ kind }) {
  return kind === "readable" ? "layers" : "book";
}

/** Whether it shows the order and the pages, so that those can be changed in it. @param {Look} look */
export function showsBook({ name }) {
  return name === "book" || name === "rows";
}

/** @param {Look} look */
export function isWhole({ focus, collapse, isReduced }) {
  return focus === null && !collapse.length && !isReduced;
}

/** As the fields of a request. @param {Look} look */
export function trimmingOf({ focus, collapse, isReduced }) {
  return { focus: focus === null ? [] : [focus], collapse, transitiveReduction: isReduced };
}

/** Whether the page has to sketch it. A sketch knows no deques or tracks, so those get more room. @param {Sheet} sheet @param {Look} look */
export function isTooLarge(sheet, { name }) {
  if (!sheet.isPlain && name === "book") return sheet.size > MOST_ITEMS_TO_READ;
  return sheet.size > (name === "book" ? MOST_ITEMS_IN_A_BOOK : MOST_ITEMS_TO_READ);
}

/** The attributes that can give colours, and those that can give groups. */
export const keysIn = cached((/** @type {Sheet["graph"]["attributes"]} */ attributes) => {
  const { vertices = [], edges = [] } = attributes ?? {};
  const keys = (/** @type {{values?: object}[]} */ parts) =>
    [...new Set(parts.flatMap(({ values }) => Object.keys(values ?? {})))].sort();
  return { colorBy: keys([...vertices, ...edges]), groupBy: keys(vertices) };
});

/** @param {Sheet} sheet @param {Look} look */
export function hasGroups({ graph }, { groupBy }) {
  const keys = keysIn(graph.attributes).groupBy;
  return keys.includes(groupBy) || keys.some((key) => /^(cluster|group)$/i.test(key));
}

/** The server draws tracks only whole, and layers do not show them. @param {Sheet} sheet @param {Look} look */
export function canShowLess({ graph }, { name }) {
  return name === "layers" || !graph.tracks?.length;
}

/** The look without what this layout does not allow. @param {Sheet} sheet @param {Look} chosen @returns {Look} */
export function possibleLook(sheet, chosen) {
  const look = { ...chosen };
  const { undirected, attributes } = sheet.graph;
  if (look.name === "lanes" && undirected) look.name = "rows";
  if (look.name !== "layers") look.direction = "";
  if (undirected) look.isReduced = false;
  if (look.focus !== null && sheet.vertexNamed(look.focus) === NONE) look.focus = null;
  if (isTooLarge(sheet, look))
    return { ...USUAL_LOOK, name: "book", theme: look.theme, focus: look.focus };
  // A saved drawing may name its colours too, as in "state:done=green".
  const keys = keysIn(attributes);
  if (!keys.colorBy.some((key) => key === look.colorBy || look.colorBy.startsWith(`${key}:`))) {
    look.colorBy = "";
  }
  if (!keys.groupBy.includes(look.groupBy)) look.groupBy = "";
  if (look.name === "book") look.colorBy = look.groupBy = "";
  if (!hasGroups(sheet, look)) look.collapse = [];
  return canShowLess(sheet, look) ? look : { ...look, ...WHOLE };
}

/** The same object for as long as it says the same, so that nothing is drawn twice. */
export const shownLook = cached((/** @type {Sheet} */ sheet, /** @type {Look} */ chosen) =>
  lookIn(JSON.stringify(possibleLook(sheet, chosen))),
);

const lookIn = cached((/** @type {string} */ json) => /** @type {Look} */ (JSON.parse(json)));
