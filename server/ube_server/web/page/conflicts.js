/** Marking and counting crossings and nestings, quickly enough to follow a drag. */

/** @import { Sheet } from "./sheet.js" */

import { CONFLICT } from "./sheet.js";

/** @typedef {{lows: Int32Array, highs: Int32Array, pages: Int32Array, faults: Uint8Array}} Arcs */

/** Sets `faults` and `conflicts`, once for each sheet. @param {Sheet} sheet */
export function markConflicts(sheet) {
  if (sheet.conflicts !== undefined) return;
  const arcs = onIntegers(sheet);
  const { lows, highs, pages } = arcs;
  const size = sheet.order.length + sheet.bends.size;
  const noLoops = pages.map((_, arc) => arc).filter((arc) => lows[arc] < highs[arc]);
  const byHigh = sortedBy(highs, noLoops, size);
  const onQueue = (/** @type {number} */ arc) => pages[arc] <= sheet.graph.queues;
  const onStack = (/** @type {number} */ arc) => !onQueue(arc);
  const shorterFirst = sortedBy(lows, byHigh, size).filter(onQueue);
  const longerFirst = sortedBy(lows, byHigh.toReversed(), size).filter(onStack);
  markNestings(arcs, shorterFirst);
  markCrossings(arcs, longerFirst, byHigh.filter(onStack));
  sheet.conflicts = pairs(arcs, shorterFirst, size, true) + pairs(arcs, longerFirst, size, false);
}

/** Each bend counts as a place of its own. @param {Sheet} sheet @returns {Arcs} */
function onIntegers({ lows, highs, arcPages, faults, bends, order }) {
  const places = bends.size ? [...order.keys(), ...bends.values()].sort((a, b) => a - b) : [];
  const ranks = new Map(places.map((place, rank) => [place, rank]));
  const ranked = (/** @type {Int32Array | Float64Array} */ ends) =>
    ends instanceof Int32Array ? ends : Int32Array.from(ends, (end) => ranks.get(end) ?? 0);
  return { lows: ranked(lows), highs: ranked(highs), pages: arcPages, faults };
}

/**
 * How many pairs of the marked arcs are in conflict, by a Fenwick tree over their upper ends.
 * @param {Arcs} arcs
 * @param {Int32Array} rising By their lower ends, as they were marked.
 * @param {number} size
 * @param {boolean} areOnQueues
 */
function pairs({ lows, highs, pages, faults }, rising, size, areOnQueues) {
  const marked = [...rising.filter((arc) => faults[arc] & CONFLICT)];
  const tree = new Int32Array(size + 1);
  const add = (/** @type {number} */ place, /** @type {number} */ change) => {
    for (let at = place + 1; at <= size; at += at & -at) tree[at] += change;
  };
  const below = (/** @type {number} */ place) => {
    let sum = 0;
    for (let at = place; at > 0; at -= at & -at) sum += tree[at];
    return sum;
  };
  let [count, first] = [0, 0];
  for (const arc of marked.sort((one, other) => pages[one] - pages[other])) {
    while (pages[marked[first]] !== pages[arc]) add(highs[marked[first++]], -1);
    const [from, to] = areOnQueues ? [highs[arc], size] : [lows[arc], highs[arc]];
    count += below(to) - below(from + 1);
    add(highs[arc], 1);
  }
  return count;
}

/**
 * In this sequence, an edge nests in an earlier one just when it ends lower.
 * @param {Arcs} arcs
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
 * @param {Arcs} arcs
 * @param {Int32Array} opening
 * @param {Int32Array} closing
 */
function markCrossings({ lows, highs, pages, faults }, opening, closing) {
  const stacks = () => new Map([...new Set(pages)].map((p) => [p, /** @type {number[]} */ ([])]));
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
  for (let index = 0; index < edges.length; index++) place[keys[edges[index]] + 1]++;
  for (let key = 0; key < size; key++) place[key + 1] += place[key];
  const sorted = new Int32Array(edges.length);
  for (let index = 0; index < edges.length; index++) {
    sorted[place[keys[edges[index]]]++] = edges[index];
  }
  return sorted;
}
