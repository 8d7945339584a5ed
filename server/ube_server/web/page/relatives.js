/** All that leads to a vertex and all that it leads to, and the layout of those alone. */

/** @import { Graph, Sheet } from "./sheet.js" */

import { cached } from "./dom.js";

export const BEFORE = 1;
export const AFTER = 2;

/** Each vertex's edges as a linked list, for both directions. */
const listsOf = cached((/** @type {Graph} */ { names, tails, heads }) =>
  [heads, tails].map((ends) => {
    const [first, next] = [new Int32Array(names.length).fill(-1), new Int32Array(ends.length)];
    for (let edge = 0; edge < ends.length; edge++) {
      next[edge] = first[ends[edge]];
      first[ends[edge]] = edge;
    }
    return { first, next };
  }),
);

/**
 * BEFORE and AFTER for each vertex and each edge, and how many vertices have each.
 * Without directions, only the neighbours count.
 * @param {Graph} graph
 * @param {number} vertex
 */
export function relativesOf(graph, vertex) {
  const [vertices, edges] = [graph.names, graph.tails].map(({ length }) => new Uint8Array(length));
  const counts = listsOf(graph).map(({ first, next }, side) => {
    const [mark, far] = side ? [AFTER, graph.heads] : [BEFORE, graph.tails];
    const reached = [vertex];
    vertices[vertex] |= mark;
    for (const near of graph.undirected ? [vertex] : reached) {
      for (let edge = first[near]; edge >= 0; edge = next[edge]) {
        edges[edge] |= mark;
        if (!(vertices[far[edge]] & mark)) reached.push(far[edge]);
        vertices[far[edge]] |= mark;
      }
    }
    return reached.length - 1;
  });
  return { vertices, edges, before: counts[0], after: counts[1] };
}

export const relativesOfSelected = cached(relativesOf);

/** The layout of a vertex's relatives alone. Its numbers are those of the whole. @param {Sheet} sheet @param {string | null} name */
export function partAround(sheet, name) {
  if (name === null) return sheet;
  const { vertices } = relativesOf(sheet.graph, sheet.vertexNamed(name));
  return sheet.withOrder(sheet.order.filter((own) => vertices[own]));
}
