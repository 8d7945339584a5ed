/**
 * The picture, drawn once onto a bitmap that is larger than the view, so that panning only shifts
 * it. A large one is drawn over several frames.
 */

/** @import { Camera } from "./camera.js" */
/** @import { Marks } from "./marks.js" */
/** @import { Area } from "./paths.js" */
/** @import { DrawnEdge, DrawnVertex, Picture } from "./picture.js" */
/** @import { Sketch } from "./sketch.js" */

import { byAxis } from "./camera.js";
import { contextOf } from "./dom.js";
import { faultsOf, tintOf } from "./marks.js";
import { Painter } from "./painter.js";
import { overlap, widened } from "./paths.js";
import { DOWNWARD } from "./sheet.js";

/** @typedef {{picture: Picture | Sketch, camera: Camera, marks: Marks}} View */

export const PARTS_PER_FRAME = 600;
/** Among more edges, tags on the faulty ones would hide the picture. */
const MOST_EDGES_WITH_TAGS = 1_500;
/** How much is left of what is no relative of the selected vertex. */
const [FADED_EDGE, FADED_VERTEX] = [0.25, 0.5];

export class Backdrop {
  /** @param {View} view @param {HTMLCanvasElement} bitmap */
  constructor(view, bitmap) {
    const { scene, scales, window } = view.camera;
    const overflows = (/** @type {number} */ axis) =>
      scene.size[axis] * scales[axis] > scene.view[axis];
    // It reaches a window further each way, or half as far if the view can move in both axes.
    const share = overflows(0) && overflows(1) ? 0.5 : 1;
    this.margins = byAxis((axis) => (overflows(axis) ? Math.round(share * scene.view[axis]) : 0));
    this.area = widened(window, ...this.margins);
    this.view = view;
    this.bitmap = bitmap;
    this.ratio = devicePixelRatio;
    bitmap.width = Math.max(1, Math.ceil((this.area.right - this.area.left) * this.ratio));
    bitmap.height = Math.max(1, Math.ceil((this.area.bottom - this.area.top) * this.ratio));
    this.isOverview = false;
    this.steps = this.#draw();
  }

  /** One frame's share of the work. Returns whether it is finished. */
  advance() {
    return Boolean(this.steps.next().done);
  }

  /** Whether shifting it gives this view. @param {View} view */
  covers({ picture, camera, marks }) {
    const own = this.view;
    if (own.picture !== picture || own.marks !== marks) return false;
    if (own.camera.scene !== camera.scene || own.camera.scale !== camera.scale) return false;
    const shifts = byAxis((axis) => Math.abs(own.camera.origin[axis] - camera.origin[axis]));
    return shifts.every((shift, axis) => shift <= 0.75 * this.margins[axis]);
  }

  /**
   * An earlier picture has its own coordinates, so it stays where it was.
   * @param {CanvasRenderingContext2D} context
   * @param {View} view
   */
  copyTo(context, view) {
    const { area, ratio, bitmap } = this;
    const own = this.view.camera;
    const camera = view.picture.geometry === this.view.picture.geometry ? view.camera : own;
    const corner = camera.onCanvas(own.inPicture([area.left, area.top]));
    const [left, top] = byAxis((axis) => Math.round(corner[axis] * ratio) / ratio);
    const [wider, higher] = byAxis((axis) => camera.scales[axis] / own.scales[axis] / ratio);
    context.drawImage(bitmap, left, top, bitmap.width * wider, bitmap.height * higher);
  }

  *#draw() {
    const { picture, camera, marks } = this.view;
    const area = camera.areaInPicture(this.area);
    const { edges, isOverview } = yield* picture.edgesIn(area, camera.scale);
    this.isOverview = isOverview;
    const context = contextOf(this.bitmap, { willReadFrequently: true });
    context.scale(this.ratio, this.ratio);
    context.translate(...this.margins);
    const painter = new Painter(context, camera, this.area, marks.colours.paper);
    let count = 0;
    for (const _ of this.#paint(painter, area, edges)) {
      if (++count % PARTS_PER_FRAME) continue;
      context.getImageData(0, 0, 1, 1); // Else the browser would put off all the drawing till the end.
      yield;
    }
  }

  /** It yields after each part. @param {Painter} painter @param {Area} area @param {DrawnEdge[]} edges */
  *#paint(painter, area, edges) {
    const { picture, camera, marks } = this.view;
    const { groups, lines, signs } = picture.geometry;
    const isInSight = (/** @type {{area: Area}} */ part) => overlap(part.area, area);
    for (const group of groups.filter(isInSight)) yield painter.shape(group);
    for (const line of lines.filter(isInSight)) yield painter.line(line);
    for (const sign of signs.filter(isInSight)) yield painter.shape(sign);
    for (const vertex of picture.verticesIn(area, camera.scale)) {
      yield this.#paintVertex(painter, vertex);
    }
    const isFaded = (/** @type {DrawnEdge} */ { edge }) => marks.relatives?.edges[edge] === 0;
    const faulty = edges.filter(({ edge }) => faultsOf(marks, edge));
    const hasTags = edges.length <= MOST_EDGES_WITH_TAGS;
    painter.context.globalAlpha = 0.3;
    for (const { line } of faulty) yield painter.glow(line, marks.colours.fault, hasTags ? 7 : 2);
    painter.context.globalAlpha = FADED_EDGE;
    for (const { line } of edges.filter(isFaded)) {
      painter.line(line);
      yield painter.captions(line);
    }
    painter.context.globalAlpha = 1;
    for (const { edge, line } of edges.filter((drawn) => !isFaded(drawn))) {
      painter.line(line, tintOf(marks, marks.relatives?.edges[edge]));
      yield painter.captions(line);
    }
    if (!camera.hasText) {
      for (const group of groups.filter(isInSight)) yield painter.heading(group, marks.colours.ink);
    }
    if (!hasTags) return;
    const against = picture.look.name === "book" ? "←" : "↑";
    for (const { edge, line } of faulty) {
      const text = faultsOf(marks, edge) & DOWNWARD ? against : "×";
      yield painter.tag(line, text, marks.colours.fault);
    }
  }

  /** @param {Painter} painter @param {DrawnVertex} drawn */
  #paintVertex(painter, { vertex, shape }) {
    const { marks, camera } = this.view;
    const relation = marks.relatives?.vertices[vertex];
    if (relation === 0) {
      // The spine must not show through it.
      painter.shape({
        ...shape,
        fill: painter.paper,
        color: shape.color && "transparent",
        captions: [],
      });
      painter.context.globalAlpha = FADED_VERTEX;
    }
    painter.shape(shape);
    painter.context.globalAlpha = 1;
    const tint = tintOf(marks, relation);
    if (tint) painter.ring(shape, tint, Math.max(1.8 * camera.scale, 1));
  }
}
