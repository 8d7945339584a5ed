/** A layout on arrays. It never changes: a move gives a new one, so undoing keeps the old. */

/** @import { Attributes, Edge, Layout } from "./api.js" */

import { brief, isolated } from "./dom.js";

/** In place of the number of a vertex or an edge. */
export const NONE = -1;
export const CONFLICT = 1;
export const DOWNWARD = 2;
/** In place of a number of queues: every page is one. */
export const ALL_QUEUES = 2 ** 31 - 1;
const MOST_ITEMS_TO_EDIT = 200_000;
const OUT_OF_SIGHT = 2 ** 30;

/**
 * What all layouts of one answer share. Vertices are numbered along that answer's spine.
 * @typedef {object} Graph
 * @property {string[]} names
 * @property {Record<string, string>} labels
 * @property {Attributes} [attributes]
 * @property {Int32Array} tails
 * @property {Int32Array} heads
 * @property {number} queues
 * @property {boolean} undirected
 * @property {string[]} [kinds] Of its pages, where `queues` cannot say that.
 * @property {Layout["tracks"]} [tracks]
 */

/**
 * Edge e is drawn as arc e. A biarc has a second arc, numbered after all the edges.
 * If the order leaves out a vertex, its arcs lie where no view reaches.
 */
export class Sheet {
  /**
   * @param {Graph} graph
   * @param {Int32Array} order
   * @param {Int32Array} pages From 1.
   * @param {Map<number, number>} bends Where each biarc crosses the spine.
   */
  constructor(graph, order, pages, bends = new Map()) {
    this.graph = graph;
    this.order = order;
    this.pages = pages;
    this.bends = bends;
    const position = new Int32Array(graph.names.length).fill(-1);
    for (let place = 0; place < order.length; place++) position[order[place]] = place;
    this.position = position;
    this.biarcs = [...bends.keys()];
    const count = pages.length + bends.size;
    const Places = bends.size ? Float64Array : Int32Array;
    this.lows = new Places(count);
    this.highs = new Places(count);
    this.arcPages = bends.size ? new Int32Array(count) : pages;
    /** For each arc: CONFLICT if it crosses or nests, and DOWNWARD if it points down. */
    this.faults = new Uint8Array(count);
    /** The pairs of arcs in conflict, once they are counted. @type {number | undefined} */
    this.conflicts = undefined;
    /** @type {Map<number, number>} The edges on each page in use. */
    this.pageSizes = new Map();
    this.longest = 1;
    for (let edge = 0; edge < pages.length; edge++) {
      const tail = position[graph.tails[edge]];
      const head = position[graph.heads[edge]];
      const isShown = tail >= 0 && head >= 0;
      this.lows[edge] = isShown ? Math.min(tail, head) : OUT_OF_SIGHT;
      this.highs[edge] = isShown ? Math.max(tail, head) : -1;
      if (tail > head && !graph.undirected) this.faults[edge] = DOWNWARD;
      if (isShown) this.longest = Math.max(this.longest, Math.abs(tail - head));
      this.pageSizes.set(pages[edge], (this.pageSizes.get(pages[edge]) ?? 0) + 1);
    }
    if (bends.size) this.arcPages.set(pages);
    let arc = pages.length;
    for (const [edge, place] of bends) {
      [this.lows[arc], this.highs[arc], this.highs[edge]] = [place, this.highs[edge], place];
      this.arcPages[arc] = 3 - pages[edge];
      this.pageSizes.set(this.arcPages[arc], this.pageSizes.get(this.arcPages[arc++]) ?? 0);
    }
    this.pageCount = [...this.pageSizes.keys()].reduce((most, page) => Math.max(most, page), 0);
  }

  /** @param {Layout} layout */
  static of({ order = [], columns = {}, labels = {}, queues = 0, undirected = false, ...rest }) {
    const { sources = [], targets = [], pages = [], biarcs = [], spineCrossings = [] } = columns;
    const [tails, heads] = [new Int32Array(sources), new Int32Array(targets)];
    const { attributes, kinds, tracks } = rest;
    const graph = {
      names: order,
      labels,
      attributes,
      tails,
      heads,
      queues,
      undirected,
      kinds,
      tracks,
    };
    const counting = new Int32Array(order.length).map((_, place) => place);
    const bends = new Map(biarcs.map((edge, index) => [edge, spineCrossings[index]]));
    return new Sheet(graph, counting, new Int32Array(pages), bends);
  }

  /** Without the attributes. @returns {Layout & {order: string[]}} */
  toLayout() {
    const { names, labels, tails, heads, undirected, kinds, tracks } = this.graph;
    const [sources, targets] = [tails, heads].map((ends) =>
      Array.from(ends, (v) => this.position[v]),
    );
    for (let edge = 0; undirected && edge < sources.length; edge++) {
      if (sources[edge] > targets[edge])
        [sources[edge], targets[edge]] = [targets[edge], sources[edge]];
    }
    const [biarcs, spineCrossings] = [this.biarcs, [...this.bends.values()]];
    return {
      order: Array.from(this.order, (v) => names[v]),
      columns: { sources, targets, pages: Array.from(this.pages), biarcs, spineCrossings },
      labels,
      queues: this.graph.queues === ALL_QUEUES ? this.pageCount : this.graph.queues,
      undirected,
      kinds,
      tracks,
    };
  }

  /** Its vertices and edges together. */
  get size() {
    return this.graph.names.length + this.pages.length;
  }

  /** Whether it can be checked and stored after each step. */
  get isSmall() {
    return this.size <= MOST_ITEMS_TO_EDIT;
  }

  /** Whether it has some queues and then stacks, and no tracks. The page can judge no others. */
  get isPlain() {
    return !this.graph.kinds?.length && !this.graph.tracks?.length;
  }

  get isEditable() {
    return this.isSmall && this.isPlain;
  }

  get downwardCount() {
    return this.faults.reduce((count, faults) => count + +Boolean(faults & DOWNWARD), 0);
  }

  get totalLength() {
    let sum = 0;
    for (let arc = 0; arc < this.lows.length; arc++) sum += this.highs[arc] - this.lows[arc];
    return sum;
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
    return this.withOrder(order, vertex);
  }

  /**
   * Each bend stays above the same vertex, unless that is the `moved` one or is left out.
   * A biarc whose bend is then not between its ends becomes a plain arc.
   * @param {Int32Array} order
   */
  withOrder(order, moved = -1) {
    const plain = new Sheet(this.graph, order, this.pages);
    if (!this.bends.size) return plain;
    /** @type {Map<number, number[]>} */
    const above = new Map();
    for (const [edge, bend] of [...this.bends].sort((one, other) => one[1] - other[1])) {
      let below = Math.floor(bend);
      while (below >= 0 && (this.order[below] === moved || plain.position[this.order[below]] < 0))
        below--;
      const place = plain.position[this.order[below]] ?? -1;
      if (plain.lows[edge] <= place && place < plain.highs[edge]) {
        above.set(place, [...(above.get(place) ?? []), edge]);
      }
    }
    const bends = new Map();
    for (const [place, edges] of above) {
      for (const [rank, edge] of edges.entries())
        bends.set(edge, place + (rank + 1) / (edges.length + 1));
    }
    return new Sheet(this.graph, order, this.pages, bends);
  }

  /** As a plain arc. @param {number} edge @param {number} page */
  withEdgeOn(edge, page) {
    if (!isPage(page) || page === this.pages[edge] || !this.isEditable) return this;
    const bends = new Map([...this.bends].filter(([own]) => own !== edge));
    return new Sheet(this.graph, this.order, this.pages.with(edge, page), bends);
  }

  /** @param {number} arc */
  edgeOf(arc) {
    return arc < this.pages.length ? arc : this.biarcs[arc - this.pages.length];
  }

  /** @param {number} edge */
  arcsOf(edge) {
    return this.bends.has(edge) ? [edge, this.pages.length + this.biarcs.indexOf(edge)] : [edge];
  }

  /** @param {number} vertex */
  label(vertex) {
    return this.labelOf(this.graph.names[vertex]);
  }

  /** @param {string} name */
  labelOf(name) {
    return Object.hasOwn(this.graph.labels, name) ? this.graph.labels[name] : name;
  }

  /** The server quotes names, and the screen shows labels. @param {string} sentence */
  withLabels(sentence) {
    const labelled = (/** @type {string} */ quoted, /** @type {string} */ name) =>
      Object.hasOwn(this.graph.labels, name) ? `'${brief(this.labelOf(name))}'` : quoted;
    return sentence.replace(/(?<!\w)'(.*?)'(?!\w)/g, labelled);
  }

  /** The names of its source and its target. @param {number} edge @returns {[string, string]} */
  ends(edge) {
    const { names, tails, heads } = this.graph;
    return [names[tails[edge]], names[heads[edge]]];
  }

  /** @param {number} edge */
  edgeLabel(edge) {
    const { tails, heads, undirected } = this.graph;
    const ends = [tails[edge], heads[edge]].map((vertex) => isolated(brief(this.label(vertex))));
    return ends.join(undirected ? " — " : " → ");
  }

  /** @param {number} edge @param {number} vertex */
  otherEnd(edge, vertex) {
    return this.graph.tails[edge] + this.graph.heads[edge] - vertex;
  }

  /** By the places of their other ends. @param {number} vertex */
  edgesAt(vertex) {
    const { tails, heads } = this.graph;
    const edges = [];
    for (let edge = 0; edge < tails.length; edge++) {
      if (tails[edge] === vertex || heads[edge] === vertex) edges.push(edge);
    }
    const place = (/** @type {number} */ edge) => this.position[this.otherEnd(edge, vertex)];
    return edges.filter((edge) => place(edge) >= 0).sort((e, f) => place(e) - place(f));
  }

  /** Or NONE. @param {string} name */
  vertexNamed(name) {
    return this.graph.names.indexOf(name);
  }

  /** Or NONE. @param {string} source @param {string} target */
  edgeNamed(source, target) {
    const { tails, heads, undirected } = this.graph;
    const [u, v] = [this.vertexNamed(source), this.vertexNamed(target)];
    return tails.findIndex(
      (tail, edge) =>
        (tail === u && heads[edge] === v) || (undirected && tail === v && heads[edge] === u),
    );
  }

  /** Whichever way they point. @param {Edge[]} named */
  edgesNamed(named) {
    /** @type {Map<string, Set<string>>} */
    const neighbours = new Map();
    for (const { source, target } of named) {
      neighbours.set(source, (neighbours.get(source) ?? new Set()).add(target));
      neighbours.set(target, (neighbours.get(target) ?? new Set()).add(source));
    }
    const edges = [];
    for (let edge = 0; named.length && edge < this.pages.length; edge++) {
      const [source, target] = this.ends(edge);
      if (neighbours.get(source)?.has(target)) edges.push(edge);
    }
    return edges;
  }
}

/** @param {number} page */
export const isPage = (page) => Number.isInteger(page) && page >= 1 && page < 1e9;

/** For looking up many names at once. Both functions give NONE for what the graph lacks. @param {Graph} graph */
export function numberingOf({ names, tails, heads, undirected }) {
  const vertices = new Map(names.map((name, vertex) => [name, vertex]));
  const keyOf = (/** @type {number[]} */ ...ends) => `${undirected ? ends.sort() : ends}`;
  const edges = new Map(Array.from(tails, (tail, edge) => [keyOf(tail, heads[edge]), edge]));
  const vertexNamed = (name = "") => vertices.get(name) ?? NONE;
  const edgeNamed = (source = "", target = "") =>
    edges.get(keyOf(vertexNamed(source), vertexNamed(target))) ?? NONE;
  return { vertexNamed, edgeNamed };
}
