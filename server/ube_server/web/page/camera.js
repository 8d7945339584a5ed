/** Where things are on the canvas. The spine runs to the right, with odd pages above it. */

/** @import { Sheet } from "./sheet.js" */

const MARGIN = 36;
const WIDEST_STEP = 150;
const STEP_FOR_NAMES = 13;
const LONGEST_TURNED_NAME = 120;
export const BOX = 20;
// Long arcs are flatter than short ones. With a power above one half, nested arcs never touch.
const GROWTH = 0.6;

/** It never changes, so a picture can keep the one that it was drawn with. */
export class Camera {
  /**
   * @param {{width: number, height: number, count: number, longest: number, nameWidth: number}} scene
   * @param {number} step The pixels from a vertex to the next, or 0 to show all.
   * @param {number} middle The place on the spine that is in the middle.
   */
  constructor(scene, step = 0, middle = 0) {
    const { width, height, count, longest, nameWidth } = scene;
    this.scene = scene;
    const fitting = Math.min(Math.max(width - 2 * MARGIN, 1) / Math.max(count, 1), WIDEST_STEP);
    this.step = Math.max(fitting, Math.min(step, WIDEST_STEP));
    this.showsAll = this.step === fitting;
    const half = Math.min((width / 2 - MARGIN) / this.step, count / 2);
    this.middle = Math.max(half - 0.5, Math.min(middle, count - 0.5 - half));
    this.hasNames = this.step >= STEP_FOR_NAMES;
    this.turnsNames = this.step < nameWidth + 6;
    const band = this.turnsNames ? Math.min(nameWidth, LONGEST_TURNED_NAME, height / 3) : BOX;
    /** From the spine's middle to where arcs start. */
    this.rim = this.hasNames ? band / 2 : 1;
    const reach = Math.min(longest, width / this.step);
    this.lift = Math.min(
      (height / 2 - this.rim - 14) / reach ** GROWTH,
      0.6 * this.step ** 0.9 + 8,
    );
  }

  /** @param {number} place */
  x(place) {
    return this.scene.width / 2 + (place - this.middle) * this.step;
  }

  /** @param {number} x */
  place(x) {
    return this.middle + (x - this.scene.width / 2) / this.step;
  }

  /** @param {number} pixels */
  panned(pixels) {
    return new Camera(this.scene, this.step, this.middle + pixels / this.step);
  }

  /** What is at `x` stays there. @param {number} factor */
  zoomed(factor, x = this.scene.width / 2) {
    const { step } = new Camera(this.scene, this.step * factor);
    return new Camera(this.scene, step, this.place(x) - (x - this.scene.width / 2) / step);
  }

  /** @param {number} low @param {number} high */
  framing(low, high) {
    const step = (this.scene.width - 2 * MARGIN) / (high - low + 1);
    return new Camera(this.scene, step, (low + high) / 2);
  }

  /** Moved only if this place is out of sight or has no name. @param {number} place */
  showing(place) {
    const isInSight = this.x(place) > MARGIN && this.x(place) < this.scene.width - MARGIN;
    if (this.hasNames && isInSight) return this;
    return new Camera(this.scene, Math.max(this.step, 2 * STEP_FOR_NAMES), place);
  }

  /** Half an ellipse. `rise` is negative above the spine. @param {Sheet} sheet @param {number} edge */
  arc(sheet, edge) {
    const [low, high] = [sheet.lows[edge], sheet.highs[edge]];
    const side = sheet.pages[edge] % 2 ? -1 : 1;
    return {
      x: this.x((low + high) / 2),
      y: this.scene.height / 2 + side * this.rim,
      radius: ((high - low) * this.step) / 2,
      rise: side * Math.max(this.lift * (high - low) ** GROWTH, 2),
    };
  }
}
