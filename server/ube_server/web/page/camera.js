/** Which part of a picture is on the canvas, and how large. */

/** @import { Area, Path, Point } from "./paths.js" */

import { areaAround, flattened, holds, widened } from "./paths.js";

/** Pixels around a picture that is shown whole. */
const MARGIN = 8;
// These are factors on the picture's own size.
const LARGEST_FIT = 1.4;
const LARGEST_SCALE = 4;
export const LEGIBLE = 0.6;
/** Below this no text is drawn, and a picture with a spine shrinks only along that. */
const SMALLEST_WITH_TEXT = 0.3;

/**
 * @typedef {object} Scene
 * @property {Point} view The size of the canvas.
 * @property {Point} size That of the picture.
 * @property {0 | 1 | null} spine The axis that it runs along, if there is one.
 */

/** It never changes, so a bitmap can keep the one that it was drawn with. */
export class Camera {
  /**
   * @param {Scene} scene
   * @param {number} [scale] By default it shows all.
   * @param {Point} [middle] The point of the picture that is in the middle, if the borders allow it.
   */
  constructor(scene, scale, middle = [scene.size[0] / 2, scene.size[1] / 2]) {
    const { view, size, spine } = scene;
    const fits = byAxis((axis) => Math.max(view[axis] - 2 * MARGIN, 1) / size[axis]);
    this.scene = scene;
    this.fit = Math.min(...fits, LARGEST_FIT);
    this.scale = Math.min(scale ?? this.fit, LARGEST_SCALE);
    this.showsAll = this.scale <= this.fit;
    this.hasText = this.scale >= SMALLEST_WITH_TEXT;
    this.scales = byAxis((axis) => {
      if (spine === null || axis === spine) return this.scale;
      return Math.max(this.scale, Math.min(fits[axis], SMALLEST_WITH_TEXT));
    });
    this.middle = byAxis((axis) => {
      const half = (view[axis] / 2 - MARGIN) / this.scales[axis];
      const ends = [half, size[axis] - half];
      return Math.max(Math.min(...ends), Math.min(middle[axis], Math.max(...ends)));
    });
    /** Where the picture's top left corner is on the canvas. */
    this.origin = byAxis((axis) => view[axis] / 2 - this.middle[axis] * this.scales[axis]);
    /** The canvas, in its own pixels. */
    this.window = areaAround([[0, 0], view]);
  }

  /** @param {Point} point @returns {Point} */
  onCanvas([x, y]) {
    return [this.origin[0] + x * this.scales[0], this.origin[1] + y * this.scales[1]];
  }

  /** On the canvas, with each curve as straight pieces. @param {Path} path */
  pointsAlong(path) {
    return flattened(path).map((point) => this.onCanvas(point));
  }

  /** @param {Point} point @returns {Point} */
  inPicture([x, y]) {
    return [(x - this.origin[0]) / this.scales[0], (y - this.origin[1]) / this.scales[1]];
  }

  /** @param {Area} area Of the canvas. */
  areaInPicture({ left, top, right, bottom } = this.window) {
    return areaAround([this.inPicture([left, top]), this.inPicture([right, bottom])]);
  }

  /** Whether this point of the picture is in sight, and not at the very border. @param {Point} point */
  has(point) {
    return holds(widened(this.window, -MARGIN), this.onCanvas(point));
  }

  /** @param {Point} pixels */
  panned(pixels) {
    const middle = byAxis((axis) => this.middle[axis] + pixels[axis] / this.scales[axis]);
    return new Camera(this.scene, this.scale, middle);
  }

  /** With a point of the picture at a point of the canvas. @param {Point} point @param {Point} where */
  placing(point, where) {
    const now = this.onCanvas(point);
    return this.panned(byAxis((axis) => now[axis] - where[axis]));
  }

  /** What is at this point of the canvas stays there. @param {number} factor */
  zoomed(factor, where = this.onCanvas(this.middle)) {
    const scale = Math.max(this.scale * factor, Math.min(this.fit, this.scale));
    return new Camera(this.scene, scale).placing(this.inPicture(where), where);
  }

  /** @param {Area} area Of the picture. */
  framing({ left, top, right, bottom }) {
    const { fit } = new Camera({ ...this.scene, size: [right - left, bottom - top] });
    return new Camera(this.scene, Math.max(fit, this.fit), [
      (left + right) / 2,
      (top + bottom) / 2,
    ]);
  }

  /** Moved only if this point is out of sight, or its name cannot be read. @param {Point} point */
  showing(point) {
    if (this.scale < LEGIBLE) return new Camera(this.scene, 1, point);
    return this.has(point) ? this : new Camera(this.scene, this.scale, point);
  }
}

/** @param {(axis: number) => number} valueFor @returns {Point} */
export function byAxis(valueFor) {
  return [valueFor(0), valueFor(1)];
}
