/** Naming, at the border of the view, the vertices that edges lead to beyond it. */

/** @import { View } from "./backdrop.js" */
/** @import { Painter } from "./painter.js" */
/** @import { Area, Point } from "./paths.js" */
/** @import { DrawnVertex } from "./picture.js" */
/** @import { Sheet } from "./sheet.js" */

import { LEGIBLE } from "./camera.js";
import { brief, isolated } from "./dom.js";
import { showsBook } from "./look.js";
import { FONT } from "./painter.js";
import { areaAround, centreOf, distance, holds, overlap, runsWithin, widened } from "./paths.js";
import { textOf } from "./picture.js";
import { state } from "./store.js";

/** In pixels. */
const HEIGHT = 19;
const MOST_LETTERS = 30;
/** A signpost that finds no room within so many rows of its edge is left out. */
const MOST_ROWS = 4;
/** With more edges than this at the border, a few names among them would only mislead. */
const MOST_UNASKED = 10;
/** Square pixels of the view for each signpost. More signposts would hide the picture. */
const ROOM_FOR_A_SIGNPOST = 20_000;
/** Looking at more in each frame would slow the panning. */
const MOST_EDGES_TO_SCAN = 5_000;

/** Where the last signposts were drawn, on the canvas. @type {{area: Area, vertex: number}[]} */
export let signposts = [];

/** The vertex that is named there, if any. @param {Point} point */
export function signpostAt(point) {
  return signposts.find(({ area }) => holds(area, point))?.vertex;
}

/**
 * @param {Painter} painter
 * @param {View} view
 * @param {Sheet} sheet
 * @param {number[]} active Edges. If there are none, a book's are all named where they are few.
 */
export function paintSignposts(painter, view, sheet, active) {
  const { picture, camera } = view;
  signposts = [];
  if (camera.scale < LEGIBLE || camera.showsAll) return;
  const edges = active.length ? active : longEdges(view, sheet);
  const inSight = camera.areaInPicture();
  const leaving = edges.flatMap((edge) => {
    const ends = [sheet.graph.tails[edge], sheet.graph.heads[edge]].map((v) => picture.vertex(v));
    const far = ends.filter((end) => end && !overlap(end.shape.area, inSight));
    if (far.length > 1 && !active.length) return [];
    return far.map((end) => ({ edge, end: /** @type {DrawnVertex} */ (end) }));
  });
  if (!active.length && leaving.length > MOST_UNASKED) return;
  const [width, height] = camera.scene.view;
  for (const { edge, end } of leaving.slice(0, (width * height) / ROOM_FOR_A_SIGNPOST)) {
    const runs = picture
      .edge(edge, camera.scale)
      .flatMap(({ line }) => runsWithin(camera.pointsAlong(line.path), camera.window));
    const [exit] = runs
      .flatMap((run) => [run[0], run[run.length - 1]])
      .sort(
        (one, other) => distance(one, placeOf(view, end)) - distance(other, placeOf(view, end)),
      );
    if (exit && !signposts.some(({ vertex }) => vertex === end.vertex))
      addSignpost(painter, view, end, exit);
  }
}

/** An edge between neighbours needs no signpost. @param {View} view @param {Sheet} sheet */
function longEdges({ picture }, { pages, lows, highs }) {
  if (!showsBook(picture.look) || pages.length > MOST_EDGES_TO_SCAN) return [];
  return [...pages.keys()].filter((edge) => highs[edge] - lows[edge] > 1);
}

/** On the canvas. @param {View} view @param {DrawnVertex} drawn */
function placeOf({ camera }, { shape }) {
  return camera.onCanvas(centreOf(shape.box));
}

/** @param {Painter} painter @param {View} view @param {DrawnVertex} end @param {Point} exit */
function addSignpost({ context }, view, end, exit) {
  const { window } = view.camera;
  const { panel, line, ink } = view.marks.colours;
  const name = isolated(brief(textOf(end.shape), MOST_LETTERS));
  const text = `${arrowTo(placeOf(view, end), window)} ${name}`;
  Object.assign(context, { font: FONT, textAlign: "center", lineWidth: 1, strokeStyle: line });
  const width = context.measureText(text).width + 12;
  const room = widened(window, -width / 2 - 2, -HEIGHT / 2 - 2);
  const x = Math.max(room.left, Math.min(exit[0], room.right));
  const first = Math.max(room.top, Math.min(exit[1], room.bottom));
  const inward = first > window.bottom / 2 ? -HEIGHT : HEIGHT;
  const selected = view.picture.vertex(state.selected.vertex);
  for (let row = 0; row < MOST_ROWS; row++) {
    const y = first + row * inward;
    const area = widened(areaAround([[x, y]]), width / 2, HEIGHT / 2 - 1);
    if (signposts.some((other) => overlap(other.area, area))) continue;
    if (selected && overlap(selected.shape.area, view.camera.areaInPicture(area))) continue;
    signposts.push({ area, vertex: end.vertex });
    context.beginPath();
    context.roundRect(area.left, area.top, width, area.bottom - area.top, 8);
    context.setLineDash([]);
    context.fillStyle = panel;
    context.fill();
    context.stroke();
    context.fillStyle = ink;
    context.fillText(text, x, y + 4);
    return;
  }
}

/** @param {Point} point @param {Area} window */
function arrowTo([x, y], { left, top, right, bottom }) {
  if (Math.max(left - x, x - right) > Math.max(top - y, y - bottom)) return x < left ? "←" : "→";
  return y < top ? "↑" : "↓";
}
