/** In rows, an arc runs in a lane beside the names. Arcs that overlap on one side get different ones. */

/** @import { Sheet } from "./sheet.js" */

import { cached } from "./dom.js";

/** Places that all arcs pass together. Beyond it, an arc's lane goes by its length alone. */
const MOST_STEPS = 20_000_000;

/** Each arc's lane from 1, or 0 if it joins two neighbouring rows directly. Short arcs lie inside. */
export const lanesOf = cached((/** @type {Sheet} */ sheet) => {
  const { lows, highs, arcPages, order, graph, position } = sheet;
  const span = (/** @type {number} */ arc) => highs[arc] - lows[arc];
  const lanes = new Int32Array(lows.length);
  const arcs = lanes.map((_, arc) => arc).filter((arc) => span(arc) >= 0);
  const isDirect = (/** @type {number} */ arc) =>
    span(arc) === 1 &&
    !sheet.bends.has(sheet.edgeOf(arc)) &&
    (graph.undirected || position[graph.tails[arc]] === lows[arc]);
  if (arcs.reduce((sum, arc) => sum + span(arc), 0) > MOST_STEPS) {
    for (const arc of arcs)
      lanes[arc] = isDirect(arc) ? 0 : Math.ceil(6 * Math.log2(1 + span(arc)));
  } else {
    const outermost = [0, 1].map(() => new Int32Array(order.length + 1));
    for (const arc of arcs.sort((one, other) => span(one) - span(other))) {
      if (isDirect(arc)) continue;
      const gaps = outermost[arcPages[arc] % 2].subarray(
        Math.floor(lows[arc]),
        Math.ceil(highs[arc]),
      );
      let inner = 0;
      for (let gap = 0; gap < gaps.length; gap++) inner = Math.max(inner, gaps[gap]);
      lanes[arc] = inner + 1;
      gaps.fill(lanes[arc]);
    }
  }
  return { lanes, count: lanes.reduce((most, lane) => Math.max(most, lane), 1) };
});
