/** Layouts for the tests, and the definitions that the page's quick code must agree with. */

import { Sheet } from "../../server/ube_server/web/page/sheet.js";

/** Gives a function for whole numbers below a bound, by Lehmer's generator. */
export function seeded(seed) {
  let last = seed + 12345;
  return (bound) => {
    last = (last * 48271) % 2147483647;
    return last % bound;
  };
}

/** The order is letters, and each edge is two letters and its page, such as "ab1". */
export function sheetOf(order, edges, more = {}) {
  const rows = edges.split(" ").filter(Boolean);
  const columns = {
    sources: rows.map((row) => order.indexOf(row[0])),
    targets: rows.map((row) => order.indexOf(row[1])),
    pages: rows.map((row) => Number(row[2])),
  };
  return Sheet.of({ order: [...order], columns, ...more });
}

/** All its edges point up. */
export function randomSheet(random, mostQueues = 0) {
  const order = "abcdefghi".slice(0, 2 + random(8));
  const edges = [];
  for (const [place, tail] of [...order].entries()) {
    for (const head of order.slice(place + 1)) {
      if (random(2)) edges.splice(random(edges.length + 1), 0, `${tail}${head}${1 + random(3)}`);
    }
  }
  return sheetOf(order, edges.join(" "), { queues: random(mostQueues + 1) });
}

export const orderOf = (sheet) => sheet.toLayout().order.join("");

export function edgesOf(sheet) {
  return Array.from(sheet.pages, (page, edge) => `${sheet.ends(edge).join("")}${page}`).sort();
}

/** The pairs of edges that cross on a stack or nest on a queue. */
export function clashesIn(sheet) {
  const order = orderOf(sheet);
  const spans = Array.from(sheet.pages, (_, edge) =>
    sheet
      .ends(edge)
      .map((name) => order.indexOf(name))
      .sort((a, b) => a - b),
  );
  const pairs = [];
  for (const [one, [a, b]] of spans.entries()) {
    for (const [other, [c, d]] of spans.entries()) {
      if (sheet.pages[one] !== sheet.pages[other] || a >= c) continue;
      if (sheet.pages[one] <= sheet.graph.queues ? d < b : c < b && b < d) pairs.push([one, other]);
    }
  }
  return pairs;
}
