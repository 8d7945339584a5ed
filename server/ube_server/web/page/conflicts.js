/** Marking crossings and nestings while a vertex is dragged. The verdict is the server's. */

/** @import { Sheet } from "./sheet.js" */

import { CONFLICT } from "./sheet.js";

/** Linear time. @param {Sheet} sheet */
export function markConflicts(sheet) {
  const { lows, highs, pages, order, graph } = sheet;
  const byHigh = sortedBy(
    highs,
    pages.map((_, edge) => edge),
    order.length,
  );
  const shorterFirst = sortedBy(lows, byHigh, order.length);
  const longerFirst = sortedBy(lows, byHigh.toReversed(), order.length);
  const onQueue = (/** @type {number} */ edge) => pages[edge] <= graph.queues;
  const onStack = (/** @type {number} */ edge) => !onQueue(edge);
  markNestings(sheet, shorterFirst.filter(onQueue));
  markCrossings(sheet, longerFirst.filter(onStack), byHigh.filter(onStack));
  sheet.isMarked = true;
}

/**
 * In this sequence, an edge nests in an earlier one just when it ends lower.
 * @param {Sheet} sheet
 * @param {Int32Array} edges
 */
function markNestings({ highs, pages, faults }, edges) {
  for (const sign of [1, -1]) {
    /** @type {Map<number, number>} */
    const furthest = new Map();
    for (const edge of sign > 0 ? edges : edges.toReversed()) {
      if (sign * highs[edge] < (furthest.get(pages[edge]) ?? -Infinity)) faults[edge] |= CONFLICT;
      else furthest.set(pages[edge], sign * highs[edge]);
    }
  }
}

/**
 * An edge that closes crosses those of its page that opened after it and stay open.
 * @param {Sheet} sheet
 * @param {Int32Array} opening
 * @param {Int32Array} closing
 */
function markCrossings({ lows, highs, pages, faults, pageSizes }, opening, closing) {
  const stacks = () => new Map([...pageSizes.keys()].map((p) => [p, /** @type {number[]} */ ([])]));
  const [open, unmarked] = [stacks(), stacks()];
  const top = (/** @type {number[]} */ stack) => stack[stack.length - 1];
  let next = 0;
  for (const edge of closing) {
    for (; next < opening.length && lows[opening[next]] < highs[edge]; next++) {
      open.get(pages[opening[next]])?.push(opening[next]);
      unmarked.get(pages[opening[next]])?.push(opening[next]);
    }
    const [all, fresh] = [open.get(pages[edge]) ?? [], unmarked.get(pages[edge]) ?? []];
    while (all.length && highs[top(all)] <= highs[edge]) all.pop();
    if (all.length && lows[top(all)] > lows[edge]) faults[edge] |= CONFLICT;
    for (; fresh.length && lows[top(fresh)] > lows[edge]; fresh.pop()) {
      if (highs[top(fresh)] > highs[edge]) faults[top(fresh)] |= CONFLICT;
    }
  }
}

/** A stable counting sort. @param {Int32Array} keys @param {Int32Array} edges @param {number} size */
function sortedBy(keys, edges, size) {
  const place = new Int32Array(size + 1);
  for (let edge = 0; edge < keys.length; edge++) place[keys[edge] + 1]++;
  for (let key = 0; key < size; key++) place[key + 1] += place[key];
  const sorted = new Int32Array(edges.length);
  for (let index = 0; index < edges.length; index++) {
    sorted[place[keys[edges[index]]]++] = edges[index];
  }
  return sorted;
}
