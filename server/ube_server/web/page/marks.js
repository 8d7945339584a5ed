/** What the page marks on a picture: faults, relatives, pins, and what is pointed at or selected. */

/** @import { View } from "./backdrop.js" */
/** @import { Painter } from "./painter.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Sketch } from "./sketch.js" */

import { cached, element } from "./dom.js";
import { showsBook } from "./look.js";
import { pinned, troubles } from "./pins.js";
import { BEFORE, relativesOfSelected } from "./relatives.js";
import { NONE } from "./sheet.js";
import { state } from "./store.js";

/**
 * Those marks that lie in the backdrop.
 * @typedef {object} Marks
 * @property {ReturnType<typeof coloursOn>} colours
 * @property {Sheet | null} judged The layout whose faults are marked.
 * @property {ReturnType<typeof relativesOfSelected> | null} relatives All others fade.
 * @property {boolean} isTinted In a book, colours stand for pages and for nothing else.
 * @property {boolean} hasDirections
 */

const MOST_ACTIVE_EDGES = 400;
const MOST_TAGS = 30;
/** Pixels between two tags on one edge. */
const TAG_PITCH = 24;

/** The page's own colours, for a picture that may be light or dark by itself. */
const coloursOn = cached((/** @type {string} */ background, /** @type {boolean} */ isPageDark) => {
  const [red, green, blue] = (background.match(/\w\w/g) ?? []).map((hex) => parseInt(hex, 16));
  const isDark = background ? 0.3 * red + 0.59 * green + 0.11 * blue < 128 : isPageDark;
  const probe = element("stage");
  probe.style.colorScheme = isDark ? "dark" : "light";
  const [paper, panel, ink, line, accent, after, fault] = "paper panel ink line accent after fault"
    .split(" ")
    .map((name) => {
      probe.style.color = `var(--${name})`;
      return getComputedStyle(probe).color;
    });
  return { paper: background || paper, panel, ink, line, accent, after, fault };
});

const marksOf = cached(
  /** @type {(...parts: [Marks["colours"], Marks["judged"], Marks["relatives"], boolean, boolean]) => Marks} */
  (colours, judged, relatives, isTinted, hasDirections) => {
    return { colours, judged, relatives, isTinted, hasDirections };
  },
);

/** @param {Picture | Sketch} picture @param {boolean} showsObstruction */
export function marksOn({ geometry, look, graph }, showsObstruction) {
  const { sheet, question, selected, isDark } = state;
  const isJudged = showsBook(look) && question.kind !== "readable" && !showsObstruction;
  const hasRelatives = selected.vertex !== NONE && selected.edge === NONE && !showsObstruction;
  return marksOf(
    coloursOn(geometry.background ?? "", isDark),
    isJudged ? sheet : null,
    hasRelatives ? relativesOfSelected(graph, selected.vertex) : null,
    look.name !== "book",
    !graph.undirected,
  );
}

/** @param {Marks} marks @param {number} edge */
export function faultsOf({ judged }, edge) {
  if (!judged || edge === NONE) return 0;
  return judged.arcsOf(edge).reduce((faults, arc) => faults | judged.faults[arc], 0);
}

/** @param {Marks} marks @param {number | undefined} relation BEFORE or AFTER. */
export function tintOf({ colours, isTinted, hasDirections }, relation) {
  if (!relation || !isTinted) return undefined;
  return relation & BEFORE || !hasDirections ? colours.accent : colours.after;
}

/** What is pointed at, or else what is selected. */
function activeItem() {
  const { pointed, selected } = state;
  return pointed.vertex !== NONE || pointed.edge !== NONE ? pointed : selected;
}

/** That edge, or those of that vertex. @param {Sheet} sheet */
export function activeEdges(sheet) {
  const { vertex, edge } = activeItem();
  if (edge !== NONE) return [edge];
  if (vertex === NONE) return [];
  const edges = sheet.edgesAt(vertex);
  return edges.filter((_, index) => index % Math.ceil(edges.length / MOST_ACTIVE_EDGES) === 0);
}

/** @param {Painter} painter @param {View} view @param {Sheet} sheet @param {number[]} edges */
export function paintActive(painter, { picture, camera, marks }, sheet, edges) {
  const { colours, isTinted, hasDirections } = marks;
  const drawn = edges.flatMap((edge) => picture.edge(edge, camera.scale));
  for (const { edge, line } of drawn) {
    const isOut = hasDirections && sheet.graph.tails[edge] === activeItem().vertex;
    const tint = isOut ? colours.after : colours.accent;
    painter.line(line, isTinted ? tint : line.color, drawn.length <= MOST_TAGS ? 1.6 : 0.4);
  }
  for (const vertex of [activeItem().vertex, state.selected.vertex]) {
    const own = picture.vertex(vertex);
    if (own) painter.ring(own.shape, isTinted ? colours.accent : colours.ink, 3);
  }
  if (picture.look.name !== "book" || drawn.length > MOST_TAGS || sheet.graph.tracks?.length)
    return;
  for (const { edge, line } of drawn) {
    painter.tag(line, `${sheet.pages[edge]}`, colours.ink, faultsOf(marks, edge) ? TAG_PITCH : 0);
  }
}

/** A pin is red if it is not met. @param {Painter} painter @param {View} view @param {number[]} active Edges. */
export function paintPins(painter, { picture, camera, marks }, active) {
  if (!showsBook(picture.look) || !camera.hasText || !state.constraints.length) return;
  const [pins, troubled] = [pinned(picture.graph, state.constraints), troubles()];
  const colourOf = (/** @type {number[]} */ indices) =>
    indices.some((index) => troubled.has(index)) ? marks.colours.fault : marks.colours.ink;
  for (const { vertex, shape } of picture.verticesIn(camera.areaInPicture(), camera.scale)) {
    const indices = pins.vertices.get(vertex);
    if (indices) painter.dot([shape.box.x + shape.box.width, shape.box.y], colourOf(indices));
  }
  for (const [edge, indices] of pins.edges) {
    const isCrowded =
      faultsOf(marks, edge) || (picture.look.name === "book" && active.includes(edge));
    const [drawn] = picture.edge(edge, camera.scale);
    if (drawn) painter.tag(drawn.line, "pin", colourOf(indices), isCrowded ? -TAG_PITCH : 0);
  }
}
