/** The server's geometry, with its vertices and edges numbered as in the graph that is open. */

/** @import { Look } from "./look.js" */
/** @import { Area, Box, Path, Point } from "./paths.js" */
/** @import { Graph } from "./sheet.js" */

import { areaAround, centreOf, cornersOf, overlap, pathIn } from "./paths.js";
import { NONE, numberingOf } from "./sheet.js";

/**
 * These are as in a picture's JSON, apart from `area`, `captions` and the paths, which are read.
 * @typedef {{color: string, line_width: number, dashes: number[]}} Pen
 * @typedef {{text: string, box: Box, color: string, indent?: number, drop?: number, turned?: boolean, bold?: boolean}} Caption
 * @typedef {{area: Area, captions: Caption[], title?: string}} Part
 * @typedef {Part & Partial<Pen> & {name?: string, within?: string[], box: Box, fill: string, contours?: Path[]}} Shape
 * @typedef {Part & Pen & {source?: string, target?: string, path: Path, arrowheads: Point[][], hollow?: boolean[]}} Line
 * @typedef {object} Geometry
 * @property {number} width
 * @property {number} height
 * @property {string} [background]
 * @property {Shape[]} groups
 * @property {Line[]} lines
 * @property {Shape[]} signs
 * @property {Shape[]} vertices
 * @property {Line[]} edges
 * @property {(Partial<Pen> & {label: string, fill?: string})[]} legend
 *
 * @typedef {{vertex: number, shape: Shape}} DrawnVertex The number is NONE for a collapsed group.
 * @typedef {{edge: number, line: Line}} DrawnEdge
 */

const CAPTIONS = ["label", "outside_label", "source_label", "target_label"];

/** @param {string} json @returns {Geometry} */
export function geometryIn(json) {
  const geometry = JSON.parse(json);
  for (const key of ["groups", "lines", "signs", "vertices", "edges"]) {
    for (const part of geometry[key]) {
      part.path &&= pathIn(part.path);
      part.contours &&= part.contours.map(pathIn);
      part.captions = captionsOf(part);
      const boxes = [part, ...part.captions].flatMap(({ box }) => (box ? cornersOf(box) : []));
      part.area = areaAround([...boxes, ...(part.path ?? []).flat()]);
    }
  }
  return geometry;
}

/** A vertex's own label has the vertex's box. @param {Shape & Record<string, never>} part @returns {Caption[]} */
function captionsOf(part) {
  return CAPTIONS.filter((key) => part[key]).map((key) => {
    const [text, box] = [part[key], part[`${key}_box`]];
    if (box) return { text, box, color: part[`${key}_color`], indent: part[`${key}_indent`] };
    const { text_color: color, indent, drop, turned, bold } = part;
    return { text, box: part.box, color, indent, drop, turned, bold };
  });
}

/** What a shape says, on one line. @param {Shape} shape */
export function textOf({ captions, name = "" }) {
  return captions[0]?.text.replaceAll("\n", " ") ?? name;
}

/** The geometry may be of the graph before its last change. What that has lost gets no number. */
export class Picture {
  /** @type {Map<number, DrawnVertex>} */
  #vertices = new Map();
  /** Parallel edges that look different have several. @type {Map<number, DrawnEdge[]>} */
  #edges = new Map();

  /** @param {Geometry} geometry @param {Look} look @param {Graph} graph */
  constructor(geometry, look, graph) {
    this.geometry = geometry;
    this.look = look;
    this.graph = graph;
    const { vertexNamed, edgeNamed } = numberingOf(graph);
    this.vertices = geometry.vertices.map((shape) => ({ vertex: vertexNamed(shape.name), shape }));
    this.edges = geometry.edges.map((line) => ({
      edge: edgeNamed(line.source, line.target),
      line,
    }));
    for (const drawn of this.vertices) {
      if (drawn.vertex !== NONE) this.#vertices.set(drawn.vertex, drawn);
    }
    for (const drawn of this.edges) {
      if (drawn.edge !== NONE) this.#edges.set(drawn.edge, [...this.edge(drawn.edge), drawn]);
    }
  }

  /** The vertices from the top down, and then from left to right. */
  get sequence() {
    const placed = [...this.#vertices.values()].map(({ vertex, shape }) => {
      const [x, y] = centreOf(shape.box);
      return { vertex, x, y: Math.round(y) };
    });
    return placed.sort((a, b) => a.y - b.y || a.x - b.x).map(({ vertex }) => vertex);
  }

  /** @param {number} vertex */
  vertex(vertex) {
    return this.#vertices.get(vertex);
  }

  /** @param {number} edge @param {number} [_scale] */
  edge(edge, _scale) {
    return this.#edges.get(edge) ?? [];
  }

  /** @param {Area} area @param {number} _scale */
  verticesIn(area, _scale) {
    return this.vertices.filter(({ shape }) => overlap(shape.area, area));
  }

  /**
   * It yields whenever it has worked for a frame.
   * @param {Area} area
   * @param {number} _scale
   * @returns {Generator<void, {edges: DrawnEdge[], isOverview: boolean}>}
   */
  *edgesIn(area, _scale) {
    return { edges: this.edges.filter(({ line }) => overlap(line.area, area)), isOverview: false };
  }
}
