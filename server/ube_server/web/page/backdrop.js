/**
 * The edges, drawn once onto a bitmap that is wider than the view, so that panning only shifts it.
 * Many edges are drawn over several frames, and those that would look alike only once.
 */

/** @import { Colours } from "./arcs.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Sheet } from "./sheet.js" */

import { ArcPainter } from "./arcs.js";
import { contextOf } from "./dom.js";

/**
 * @typedef {object} View
 * @property {Sheet} sheet
 * @property {Camera} camera
 * @property {Colours} colours
 * @property {Set<number>} hidden Pages.
 * @property {Set<number>} chosen Edges. If there are any, the others fade.
 */

export const ARCS_PER_FRAME = 600;
const EDGES_PER_FRAME = 50_000;
const MOST_ARCS = 12_000;
const MOST_ARCS_IN_DETAIL = 1_500;

export class Backdrop {
  /** @param {View} view @param {HTMLCanvasElement} bitmap */
  constructor(view, bitmap) {
    const { width, height } = view.camera.scene;
    this.view = view;
    this.bitmap = bitmap;
    this.margin = view.camera.showsAll ? 0 : width;
    this.ratio = devicePixelRatio;
    bitmap.width = Math.max(1, Math.ceil((width + 2 * this.margin) * this.ratio));
    bitmap.height = Math.max(1, Math.ceil(height * this.ratio));
    this.isOverview = false;
    this.steps = this.#draw();
  }

  /** One frame's share of the work. Returns whether it is finished. */
  advance() {
    return Boolean(this.steps.next().done);
  }

  /** Whether shifting it gives this view. @param {View} view */
  covers({ sheet, camera, colours, hidden, chosen }) {
    const own = this.view;
    return (
      own.sheet === sheet &&
      own.colours === colours &&
      own.hidden === hidden &&
      own.chosen === chosen &&
      own.camera.scene === camera.scene &&
      own.camera.step === camera.step &&
      Math.abs(own.camera.middle - camera.middle) * camera.step <= this.margin * 0.75
    );
  }

  /** @param {CanvasRenderingContext2D} context @param {Camera} camera */
  copyTo(context, camera) {
    const own = this.view.camera;
    const left = Math.round(camera.x(own.place(-this.margin)) * this.ratio) / this.ratio;
    const width = ((this.bitmap.width / this.ratio) * camera.step) / own.step;
    context.drawImage(this.bitmap, left, 0, width, this.bitmap.height / this.ratio);
  }

  *#draw() {
    const { chosen } = this.view;
    let cell = 1;
    let edges = yield* this.#distinctEdges(cell);
    while (edges.length > MOST_ARCS && cell < 1024) {
      cell *= 2;
      edges = yield* this.#distinctEdges(cell);
    }
    const isDetailed = edges.length <= MOST_ARCS_IN_DETAIL;
    const context = contextOf(this.bitmap, { willReadFrequently: true });
    context.setTransform(this.ratio, 0, 0, this.ratio, this.margin * this.ratio, 0);
    const painter = new ArcPainter(context, this.view, this.margin);
    edges.sort((e, f) => this.#layer(e) - this.#layer(f));
    for (const [index, edge] of edges.entries()) {
      if (chosen.size && !chosen.has(edge)) painter.fade(edge);
      else if (chosen.size && chosen.size < MOST_ARCS_IN_DETAIL) painter.draw(edge, 2.6, true);
      else painter.draw(edge, isDetailed && this.view.camera.hasNames ? 1.6 : 1, isDetailed);
      if (index % ARCS_PER_FRAME === ARCS_PER_FRAME - 1) {
        context.getImageData(0, 0, 1, 1); // Else the browser would put off all the drawing till the end.
        yield;
      }
    }
  }

  /** From 0 to 3. Chosen edges lie on top, and faulty ones above sound ones. @param {number} edge */
  #layer(edge) {
    return 2 * +this.view.chosen.has(edge) + Math.sign(this.view.sheet.faults[edge]);
  }

  /** One of the edges in sight for each page and pair of cells of so many pixels. @param {number} cell */
  *#distinctEdges(cell) {
    const { sheet, camera, hidden } = this.view;
    const { lows, highs, pages } = sheet;
    const first = camera.place(-this.margin);
    const last = camera.place(camera.scene.width + this.margin);
    const cells = Math.min(camera.step / cell, 1);
    const [seen, edges] = [new Set(), /** @type {number[]} */ ([])];
    for (let edge = 0; edge < pages.length && edges.length <= MOST_ARCS; edge++) {
      if (edge % EDGES_PER_FRAME === EDGES_PER_FRAME - 1) yield;
      if (highs[edge] < first || lows[edge] > last || hidden.has(pages[edge])) continue;
      const kind = 4 * (pages[edge] % 64) + this.#layer(edge);
      const key =
        (Math.floor(lows[edge] * cells) * 2 ** 22 + Math.floor(highs[edge] * cells)) * 256 + kind;
      if (seen.has(key)) this.isOverview = true;
      else {
        seen.add(key);
        edges.push(edge);
      }
    }
    return edges;
  }
}
