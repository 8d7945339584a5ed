/** Drawing the spine: its line, the names on it, and in rows the bands of the groups. */

/** @import { View } from "./backdrop.js" */

import { upright } from "./arcs.js";
import { BOX } from "./camera.js";
import { FONT, fitted, standsUpright, writeUpright } from "./names.js";
import { BEFORE } from "./relatives.js";
import { PLAIN } from "./styles.js";

/** Pixels for each vertex. With fewer, a frame would look at too many for bands. */
const LEAST_STEP_FOR_BANDS = 0.2;

/**
 * @typedef {object} Marks
 * @property {number[]} own The vertices that are selected or pointed at.
 * @property {Set<number>} near The places of their neighbours.
 * @property {Uint8Array | undefined} relatives BEFORE or AFTER, for each vertex.
 * @property {(vertex: number) => string | undefined} pinColour
 */

/** @param {Pick<View, "sheet" | "styles" | "camera">} view @param {number} vertex */
export function textOf({ sheet, styles, camera }, vertex) {
  const style = camera.scene.isRows ? styles?.vertices.get(sheet.graph.names[vertex]) : undefined;
  // The server cuts a long name short for its own boxes.
  return style?.label && !style.label.includes("…") ? style.label : sheet.label(vertex);
}

/** @param {View} view */
function placesInSight({ camera }) {
  const last = Math.min(Math.ceil(camera.place(camera.scene.width)), camera.scene.count - 1);
  return [Math.max(Math.floor(camera.place(0)), 0), last];
}

/** Each run of rows in one group, with its name kept in sight. @param {CanvasRenderingContext2D} context @param {View} view */
export function drawBands(context, view) {
  const { sheet, camera, styles, colours } = view;
  if (!styles || !camera.scene.isRows || camera.step < LEAST_STEP_FOR_BANDS) return;
  const [first, last] = placesInSight(view);
  const paths = Array.from(
    sheet.order.subarray(first, last + 1),
    (v) => styles.vertices.get(sheet.graph.names[v])?.groups ?? [],
  );
  context.font = FONT;
  for (let level = 0; paths.some((path) => path.length > level); level++) {
    const keys = paths.map((path) =>
      path.length > level ? JSON.stringify(path.slice(0, level + 1)) : "",
    );
    for (let start = 0, end = 0; start < keys.length; start = ++end) {
      while (keys[end + 1] === keys[start]) end++;
      if (!keys[start]) continue;
      const inset = Math.min(2 + 2 * level, camera.step / 4);
      const [from, to] = [
        camera.x(first + start - 0.5) + inset,
        camera.x(first + end + 0.5) - inset,
      ];
      context.beginPath();
      context.roundRect(from, 4 + 8 * level, to - from, camera.scene.height - 8 - 16 * level, 6);
      context.fillStyle = `${colours.quiet}1c`;
      context.fill();
      const x = Math.max(from, 0) + 14 + 15 * level;
      const room = Math.max(camera.scene.height / 2 - camera.rim - 24, 30);
      context.fillStyle = colours.quiet;
      upright(context, true, x, 12 + 8 * level, () => {
        context.textAlign = "left";
        if (x + 5 < to)
          context.fillText(fitted(context, sheet.graph, paths[start][level], room), 0, 0);
      });
    }
  }
}

/** @param {CanvasRenderingContext2D} context @param {View} view @param {Marks} marks */
export function drawSpine(context, view, marks) {
  const { sheet, camera, colours } = view;
  const { width, height, count, isRows } = camera.scene;
  const [y, tip] = [height / 2, camera.x(count - 0.5) + 18];
  if (count && !(isRows && camera.hasNames)) {
    Object.assign(context, { lineWidth: 1, strokeStyle: colours.ink });
    context.setLineDash([]);
    context.beginPath();
    context.moveTo(Math.max(camera.x(0), 0), y);
    context.lineTo(Math.min(sheet.graph.undirected ? camera.x(count - 1) : tip, width), y);
    for (const side of sheet.graph.undirected || tip > width ? [] : [-5, 5]) {
      context.moveTo(tip - 8, y + side);
      context.lineTo(tip, y);
    }
    context.stroke();
  }
  context.font = FONT;
  const [first, last] = placesInSight(view);
  for (let place = first; camera.hasNames && place <= last; place++)
    drawName(context, view, marks, place);
  context.fillStyle = colours.accent;
  for (const vertex of camera.hasNames ? [] : marks.own)
    context.fillRect(camera.x(sheet.position[vertex]) - 2, y - 7, 4, 14);
}

/** @param {CanvasRenderingContext2D} context @param {View} view @param {Marks} marks @param {number} place */
function drawName(context, view, { own, near, relatives, pinColour }, place) {
  const { sheet, camera, colours, styles } = view;
  const { isRows, nameWidth, height } = camera.scene;
  const vertex = sheet.order[place];
  const [text, isOwn] = [textOf(view, vertex), own.includes(vertex)];
  const style = isRows ? styles?.vertices.get(sheet.graph.names[vertex]) : undefined;
  const hasFill = style !== undefined && !PLAIN.has(style.fill);
  const length = camera.turnsNames ? 2 * camera.rim : nameWidth;
  const thickness = camera.turnsNames ? camera.thickness : BOX;
  const isTurned = camera.turnsNames && !isRows;
  const relation =
    relatives?.[vertex] &&
    (relatives[vertex] & BEFORE || sheet.graph.undirected ? colours.accent : colours.after);
  upright(context, isRows, camera.x(place), height / 2, () => {
    if (isTurned) context.rotate(-Math.PI / 2);
    context.beginPath();
    context.roundRect(-length / 2, -thickness / 2, length, thickness, 5);
    context.fillStyle = colours.paper;
    context.fill();
    if (relatives && !relation && !isOwn) context.globalAlpha = 0.45;
    context.fillStyle = isOwn
      ? colours.accent
      : hasFill
        ? style.fill
        : relation
          ? `${relation}26`
          : colours.paper;
    context.fill();
    const outline =
      style && !PLAIN.has(style.color) ? style.color : isRows ? colours.quiet : colours.line;
    context.strokeStyle = relation || (isOwn || near.has(place) ? colours.accent : outline);
    context.lineWidth = near.has(place) || (relation && hasFill) ? 2 : 1;
    context.stroke();
    const pin = pinColour(vertex);
    if (pin) drawPin(context, length / 2 - 2, -thickness / 2 + 1, pin);
    context.fillStyle = isOwn ? colours.paper : hasFill ? style.text_color : colours.ink;
    if (isTurned && standsUpright(text)) {
      context.rotate(Math.PI / 2);
      writeUpright(context, fitted(context, sheet.graph, text, length - 4, true));
    } else context.fillText(fitted(context, sheet.graph, text, length - 8), 0, 0.5);
  });
}

/** @param {CanvasRenderingContext2D} context @param {number} x @param {number} y @param {string} colour */
function drawPin(context, x, y, colour) {
  context.beginPath();
  context.arc(x, y, 4, 0, 2 * Math.PI);
  context.fillStyle = colour;
  context.fill();
}
