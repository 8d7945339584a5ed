/** Naming, at the border of the view, the vertices that arcs lead to beyond it. */

/** @import { View } from "./backdrop.js" */

import { heightAt, upright } from "./arcs.js";
import { isolated } from "./dom.js";
import { FONT, fitted } from "./names.js";
import { textOf } from "./spine.js";

const LINE = 19;
const WIDEST = 150;
/** Lines of signs at each border: for the edges of one vertex, and for all edges. */
const [DEEPEST_IN_FOCUS, DEEPEST] = [8, 5];
/** With more arcs than this at a border, a few names among them would only mislead. */
const MOST_UNASKED = 10;
const MOST_ARCS_TO_SCAN = 60_000;

/** Where the last signs were drawn, in the camera's x and y. @type {{x: number, y: number, long: number, wide: number, vertex: number}[]} */
let signs = [];

/** The vertex that is named there, if any. @param {number} x @param {number} y */
export function signAt(x, y) {
  return signs.find(
    (sign) => Math.abs(x - sign.x) <= sign.long / 2 && Math.abs(y - sign.y) <= sign.wide / 2,
  )?.vertex;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {View} view
 * @param {number[]} inFocus Arcs. If there are none, all are named where they are few.
 */
export function drawSigns(context, view, inFocus) {
  const { sheet, camera, hidden } = view;
  signs = [];
  if (!camera.hasNames || camera.showsAll) return;
  const [first, last] = [camera.place(0), camera.place(camera.scene.width)];
  const all = inFocus.length || sheet.lows.length > MOST_ARCS_TO_SCAN ? [] : sheet.lows.keys();
  const [lower, upper] = /** @type {number[][]} */ ([[], []]);
  for (const arc of inFocus.length ? inFocus : all) {
    const [low, high] = [sheet.lows[arc], sheet.highs[arc]];
    if (hidden.has(sheet.arcPages[arc]) || high - low <= 1) continue;
    if (low < first && first < high && (high <= last || inFocus.length)) lower.push(arc);
    if (low < last && last < high && (low >= first || inFocus.length)) upper.push(arc);
  }
  context.font = FONT;
  for (const arcs of [lower, upper]) {
    if (inFocus.length || arcs.length <= MOST_UNASKED) {
      name(context, view, arcs, arcs === upper, inFocus.length ? DEEPEST_IN_FOCUS : DEEPEST);
    }
  }
}

/** @param {CanvasRenderingContext2D} context @param {View} view @param {number[]} arcs @param {boolean} isUpper @param {number} deepest */
function name(context, view, arcs, isUpper, deepest) {
  const { sheet, camera, colours } = view;
  const { width, height, isRows } = camera.scene;
  const arrow = (isRows ? "↑↓" : "←→")[+isUpper];
  const named = new Set();
  const border = isUpper ? width : 0;
  const outOf = (/** @type {number} */ arc) =>
    Math.abs(heightAt(camera.arc(sheet, arc), border) - height / 2);
  // In rows, the signs then form stairs, each of which starts on its own lane.
  for (const arc of arcs.slice(0, 100).sort((one, other) => outOf(other) - outOf(one))) {
    const edge = sheet.edgeOf(arc);
    const ends = [sheet.graph.tails[edge], sheet.graph.heads[edge]].sort(
      (u, v) => sheet.position[u] - sheet.position[v],
    );
    const vertex = ends[+isUpper];
    if (named.has(vertex)) continue;
    const room = isRows ? Math.min(WIDEST, height / 2 - camera.rim - 26) : WIDEST;
    const words = [arrow, fitted(context, sheet.graph, textOf(view, vertex), Math.max(room, 40))];
    const text = (isRows && sheet.arcPages[arc] % 2 ? words.reverse() : words)
      .map(isolated)
      .join(" ");
    const length = context.measureText(text).width + 10;
    const [long, wide] = isRows ? [LINE, length] : [length, LINE];
    const shape = camera.arc(sheet, arc);
    const side = Math.sign(shape.rise) || 1;
    const out = outOf(arc) + (isRows ? wide / 2 - 8 : 0);
    const offset = Math.min(Math.max(out, camera.rim + wide / 2 + 3), height / 2 - wide / 2 - 2);
    for (let depth = 0; depth < deepest && !named.has(vertex); depth++) {
      const inward = long / 2 + 2 + (isRows ? depth * LINE : 0);
      const across = offset + (isRows ? 0 : Math.ceil(depth / 2) * LINE * (depth % 2 ? -1 : 1));
      const sign = {
        x: isUpper ? width - inward : inward,
        y: height / 2 + side * across,
        long,
        wide,
        vertex,
      };
      const isTaken = signs.some(
        (other) =>
          Math.abs(other.x - sign.x) < (other.long + long) / 2 - 0.5 &&
          Math.abs(other.y - sign.y) < (other.wide + wide) / 2 - 0.5,
      );
      if (isTaken || across + wide / 2 > height / 2 || across - wide / 2 < camera.rim) continue;
      signs.push(sign);
      named.add(vertex);
      upright(context, isRows, sign.x, sign.y, () => {
        context.beginPath();
        context.roundRect(-length / 2, -LINE / 2 + 1, length, LINE - 2, 8);
        Object.assign(context, {
          fillStyle: colours.panel,
          strokeStyle: colours.line,
          lineWidth: 1,
        });
        context.fill();
        context.stroke();
        context.fillStyle = colours.ink;
        context.fillText(text, 0, 0.5);
      });
    }
  }
}
