/**
 * A plain book that the page works out itself, where the server's picture would be too large or
 * cannot be had. It is used as a `Picture` is, but makes only the parts that are in sight.
 */

/** @import { Look } from "./look.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Area, Path } from "./paths.js" */
/** @import { DrawnEdge, DrawnVertex, Geometry, Line, Pen } from "./picture.js" */
/** @import { Sheet } from "./sheet.js" */

import { penOf } from "./palette.js";
import { areaAround, cornersOf } from "./paths.js";

// In pixels.
const [PITCH, BOX, LETTER, MARGIN, DEEPEST_ARC] = [30, 18, 7, 30, 600];
/** About the width of a window. An arc that spans it gets the greatest depth. */
const WINDOW = 1000;
/** A longer name is squeezed into its box. */
const MOST_LETTERS = 48;
const NAMES_TO_MEASURE = 1000;
/** Long arcs are flatter than short ones. With a power above one half, nested arcs never touch. */
const GROWTH = 0.7;
/** Of a radius: how far out a curve has its handles to follow a quarter of a circle. */
const KAPPA = 0.5523;
const ARCS_TO_SCAN_PER_FRAME = 50_000;
/** More would take over half a second to draw. */
const MOST_ARCS = 12_000;
/** Pixels on the screen. Vertices that lie closer are not all drawn. */
const CLOSEST_VERTICES = 2;

export class Sketch {
  /**
   * @param {Sheet} sheet
   * @param {Look} look
   * @param {Palette} palette
   * @param {Set<number>} hidden Pages.
   * @param {Set<number>} blamed Edges. If there are any, the others fade.
   */
  constructor(sheet, look, palette, hidden, blamed) {
    this.sheet = sheet;
    this.graph = sheet.graph;
    this.sequence = sheet.order;
    this.look = look;
    this.palette = palette;
    this.hidden = hidden;
    this.blamed = blamed;
    const count = sheet.order.length;
    let letters = 1;
    for (let place = 0; place < count; place += Math.ceil(count / NAMES_TO_MEASURE)) {
      letters = Math.max(letters, sheet.label(sheet.order[place]).length);
    }
    /** From the spine to where the arcs start. */
    this.rim = (Math.min(letters, MOST_LETTERS) * LETTER + 10) / 2;
    this.spine = MARGIN + this.#depth(sheet.longest, 0) + this.rim;
    const width = this.#x(count - 1) + MARGIN;
    const spine = lineAlong([[[0, this.spine]], [[width, this.spine]]], palette.spine);
    /** @type {Geometry} */
    this.geometry = {
      width,
      height: 2 * this.spine,
      background: palette.background,
      lines: [spine],
      groups: [],
      signs: [],
      vertices: [],
      edges: [],
      legend: [],
    };
  }

  /** @param {number} place */
  #x(place) {
    return MARGIN + place * PITCH;
  }

  /** @param {number} x */
  #place(x) {
    return (x - MARGIN) / PITCH;
  }

  /** The closer the view, the higher short arcs rise. @param {number} span @param {number} scale */
  #depth(span, scale) {
    const reach = Math.min(this.sheet.longest, WINDOW / scale / PITCH);
    return Math.min(PITCH / 2, DEEPEST_ARC / reach ** GROWTH) * (span || 1) ** GROWTH;
  }

  /** @param {number} vertex @returns {DrawnVertex | undefined} */
  vertex(vertex) {
    const { sheet, rim, palette } = this;
    const place = sheet.position[vertex];
    if (!(place >= 0)) return undefined;
    const box = { x: this.#x(place) - BOX / 2, y: this.spine - rim, width: BOX, height: 2 * rim };
    const text = sheet.label(vertex).slice(0, 10 * MOST_LETTERS);
    const caption = { text: text.replace(/\s+/g, " "), box, color: palette.ink, turned: true };
    const looks = { fill: palette.background, color: palette.ink, line_width: 1 };
    const [name, area] = [sheet.graph.names[vertex], areaAround(cornersOf(box))];
    return { vertex, shape: { ...looks, name, box, area, captions: [caption] } };
  }

  /** @param {number} edge @returns {DrawnEdge[]} */
  edge(edge, scale = 1) {
    const arcs = this.sheet.arcsOf(edge).filter((arc) => this.#isShown(arc));
    return arcs.map((arc) => this.#drawn(arc, scale));
  }

  /** @param {Area} area @param {number} scale */
  verticesIn(area, scale) {
    const { order } = this.sheet;
    if (area.bottom < this.spine - this.rim || area.top > this.spine + this.rim) return [];
    const stride = Math.ceil(CLOSEST_VERTICES / (PITCH * scale));
    const first = Math.max(Math.ceil(this.#place(area.left - BOX / 2) / stride) * stride, 0);
    const last = Math.min(this.#place(area.right + BOX / 2), order.length - 1);
    const found = [];
    for (let place = first; place <= last; place += stride) found.push(this.vertex(order[place]));
    return /** @type {DrawnVertex[]} */ (found);
  }

  /**
   * Edges of one page whose ends fall on the same pixels come once. If too many remain, the ends
   * are rounded further. It yields whenever it has worked for a frame.
   * @param {Area} area
   * @param {number} scale
   * @returns {Generator<void, {edges: DrawnEdge[], isOverview: boolean}>}
   */
  *edgesIn(area, scale) {
    let cells = Math.min(PITCH * scale, 1);
    let found = yield* this.#distinctArcs(area, scale, cells);
    while (found.arcs.length > MOST_ARCS && cells * this.sheet.order.length > 1) {
      cells /= 2;
      found = yield* this.#distinctArcs(area, scale, cells);
    }
    const edges = found.arcs.map((arc) => this.#drawn(arc, scale));
    return { edges, isOverview: found.isOverview };
  }

  /** @param {Area} area @param {number} scale @param {number} cells For each place on the spine. */
  *#distinctArcs(area, scale, cells) {
    const { lows, highs, arcPages, faults, pages } = this.sheet;
    const [first, last] = [this.#place(area.left), this.#place(area.right)];
    const [seen, arcs] = [new Set(), /** @type {number[]} */ ([])];
    let isOverview = false;
    for (let arc = 0; arc < lows.length && arcs.length <= MOST_ARCS; arc++) {
      if (arc % ARCS_TO_SCAN_PER_FRAME === ARCS_TO_SCAN_PER_FRAME - 1) yield;
      if (highs[arc] < first || lows[arc] > last || !this.#isShown(arc)) continue;
      const ends = Math.floor(lows[arc] * cells) * 2 ** 22 + Math.floor(highs[arc] * cells);
      const standsOut = faults[arc] || arc >= pages.length || this.blamed.has(arc);
      // One that stands out is never dropped for a plain one.
      const key = ends * 128 + (standsOut ? 64 : 0) + (arcPages[arc] % 64);
      if (seen.has(key) && !(standsOut && cells >= 1)) isOverview = true;
      else if (this.#passes(arc, area, scale)) {
        seen.add(key);
        arcs.push(arc);
      }
    }
    return { arcs, isOverview };
  }

  /** @param {number} arc */
  #isShown(arc) {
    return this.sheet.highs[arc] >= 0 && !this.hidden.has(this.sheet.arcPages[arc]);
  }

  /** Whether it runs through the area, and neither over nor under it. @param {number} arc @param {Area} area @param {number} scale */
  #passes(arc, { left, top, right, bottom }, scale) {
    const { lows, highs, arcPages } = this.sheet;
    const middle = this.#x((lows[arc] + highs[arc]) / 2);
    const radius = Math.max((PITCH * (highs[arc] - lows[arc])) / 2, 1);
    const depth = this.#depth(highs[arc] - lows[arc], scale);
    const heightAt = (/** @type {number} */ x) =>
      this.rim + depth * Math.sqrt(Math.max(1 - ((x - middle) / radius) ** 2, 0));
    const isAbove = arcPages[arc] % 2 === 1;
    const near = isAbove ? this.spine - bottom : top - this.spine;
    const far = near + (bottom - top);
    const highest = heightAt(Math.max(left, Math.min(middle, right)));
    return near <= highest && Math.min(heightAt(left), heightAt(right)) <= far;
  }

  /** Half an ellipse. Half a biarc goes on to the spine. @param {number} arc @param {number} scale @returns {DrawnEdge} */
  #drawn(arc, scale) {
    const { sheet, palette, blamed } = this;
    const [low, high, page] = [sheet.lows[arc], sheet.highs[arc], sheet.arcPages[arc]];
    const [side, apart] = [page % 2 ? -1 : 1, low === high ? BOX / 4 : 0];
    const [from, to] = [this.#x(low) - apart, this.#x(high) + apart];
    const [y, rise] = [this.spine + side * this.rim, side * this.#depth(high - low, scale)];
    const [middle, handle] = [(from + to) / 2, (KAPPA * (to - from)) / 2];
    /** @type {Path} */
    // biome-ignore format: each line is a step.
    const path = [
      [[from, Number.isInteger(low) ? y : this.spine]],
      [[from, y]],
      [[from, y + KAPPA * rise], [middle - handle, y + rise], [middle, y + rise]],
      [[middle + handle, y + rise], [to, y + KAPPA * rise], [to, y]],
      [[to, Number.isInteger(high) ? y : this.spine]],
    ];
    const edge = sheet.edgeOf(arc);
    const isFaded = blamed.size && !blamed.has(edge);
    return { edge, line: lineAlong(path, isFaded ? palette.spine : penOf(palette, page)) };
  }
}

/** @param {Path} path @param {Pen} pen @returns {Line} */
function lineAlong(path, { color, line_width, dashes }) {
  const area = areaAround(path.flat());
  return { path, area, color, line_width, dashes, arrowheads: [], captions: [] };
}
