/** A layout on arrays. It never changes: a move gives a new one, so undoing keeps the old. */

/** @import { Edge, Layout } from "./api.js" */

import { brief } from "./dom.js";

export const CONFLICT = 1;
export const DOWNWARD = 2;
const MOST_ITEMS_TO_EDIT = 200_000;

/**
 * What all layouts of one answer share. Vertices are numbered along that answer's spine.
 * @typedef {object} Graph
 * @property {string[]} names
 * @property {Record<string, string>} labels
 * @property {Int32Array} tails
 * @property {Int32Array} heads
 * @property {number} queues
 * @property {boolean} undirected
 */

export class Sheet {
  /** @param {Graph} graph @param {Int32Array} order @param {Int32Array} pages From 1. */
  constructor(graph, order, pages) {
    this.graph = graph;
    this.order = order;
    this.pages = pages;
    const position = new Int32Array(order.length);
    for (let place = 0; place < order.length; place++) position[order[place]] = place;
    this.position = position;
    this.lows = new Int32Array(pages.length);
    this.highs = new Int32Array(pages.length);
    /** For each edge: CONFLICT if it crosses or nests, and DOWNWARD if it points down. */
    this.faults = new Uint8Array(pages.length);
    /** Whether `faults` has all conflicts. */
    this.isMarked = false;
    /** @type {Map<number, number>} The edges on each page in use. */
    this.pageSizes = new Map();
    this.longest = 1;
    for (let edge = 0; edge < pages.length; edge++) {
      const tail = position[graph.tails[edge]];
      const head = position[graph.heads[edge]];
      this.lows[edge] = Math.min(tail, head);
      this.highs[edge] = Math.max(tail, head);
      if (tail > head && !graph.undirected) this.faults[edge] = DOWNWARD;
      this.longest = Math.max(this.longest, Math.abs(tail - head));
      this.pageSizes.set(pages[edge], (this.pageSizes.get(pages[edge]) ?? 0) + 1);
    }
  }

  /** @param {Layout} layout */
  static of({ order = [], columns = {}, labels = {}, queues = 0, undirected = false }) {
    const tails = new Int32Array(columns.sources ?? []);
    const heads = new Int32Array(columns.targets ?? []);
    const graph = { names: order, labels, tails, heads, queues, undirected };
    const counting = new Int32Array(order.length).map((_, place) => place);
    return new Sheet(graph, counting, new Int32Array(columns.pages ?? []));
  }

  /** @returns {Layout} */
  toLayout() {
    const { names, labels, tails, heads, queues, undirected } = this.graph;
    const places = (/** @type {Int32Array} */ ends) => Array.from(ends, (v) => this.position[v]);
    const columns = {
      sources: undirected ? Array.from(this.lows) : places(tails),
      targets: undirected ? Array.from(this.highs) : places(heads),
      pages: Array.from(this.pages),
    };
    return { order: Array.from(this.order, (v) => names[v]), columns, labels, queues, undirected };
  }

  get isEditable() {
    return this.order.length + this.pages.length <= MOST_ITEMS_TO_EDIT;
  }

  /** @param {number} vertex @param {number} place */
  withVertexAt(vertex, place) {
    const from = this.position[vertex];
    const to = Math.max(0, Math.min(place, this.order.length - 1));
    if (from === to || !this.isEditable) return this;
    const order = this.order.slice();
    if (from < to) order.copyWithin(from, from + 1, to + 1);
    else order.copyWithin(to + 1, to, from);
    order[to] = vertex;
    return new Sheet(this.graph, order, this.pages);
  }

  /** @param {number} edge @param {number} page */
  withEdgeOn(edge, page) {
    const isPage = Number.isInteger(page) && page >= 1 && page < 1e9;
    if (!isPage || page === this.pages[edge] || !this.isEditable) return this;
    return new Sheet(this.graph, this.order, this.pages.with(edge, page));
  }

  /** @param {number} vertex */
  label(vertex) {
    const name = this.graph.names[vertex];
    return Object.hasOwn(this.graph.labels, name) ? this.graph.labels[name] : name;
  }

  /** @param {number} edge */
  edgeLabel(edge) {
    const { tails, heads, undirected } = this.graph;
    const ends = [tails[edge], heads[edge]].map((vertex) => brief(this.label(vertex)));
    return ends.join(undirected ? " — " : " → ");
  }

  /** By the places of their other ends. @param {number} vertex */
  edgesAt(vertex) {
    const { tails, heads } = this.graph;
    const edges = [];
    for (let edge = 0; edge < tails.length; edge++) {
      if (tails[edge] === vertex || heads[edge] === vertex) edges.push(edge);
    }
    return edges.sort((e, f) => this.lows[e] + this.highs[e] - this.lows[f] - this.highs[f]);
  }

  /** @param {Edge[]} named */
  edgesNamed(named) {
    const { names, tails, heads } = this.graph;
    /** @type {Map<string, Set<string>>} */
    const neighbours = new Map();
    for (const { source, target } of named) {
      neighbours.set(source, (neighbours.get(source) ?? new Set()).add(target));
      neighbours.set(target, (neighbours.get(target) ?? new Set()).add(source));
    }
    const edges = new Set(/** @type {number[]} */ ([]));
    for (let edge = 0; named.length && edge < tails.length; edge++) {
      if (neighbours.get(names[tails[edge]])?.has(names[heads[edge]])) edges.add(edge);
    }
    return edges;
  }
}
