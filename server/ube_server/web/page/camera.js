/**
 * Where things are on the canvas. Here x runs along the spine and y across it, with odd pages at
 * the lower y. A book shows that as it is. For rows, the canvas swaps the two.
 */

/** @import { Sheet } from "./sheet.js" */

import { lanesOf } from "./lanes.js";

const MARGIN = 36;
const WIDEST_STEP = 150;
const STEP_FOR_NAMES = 13;
const LONGEST_TURNED_NAME = 130;
export const BOX = 20;
export const ROW = 36;
const WIDEST_LANE = 16;
const CORNER = 9;
/** In rows, an edge leaves a box this far below its middle, and arrives this far above it. */
const PORT = 4;
// Long arcs are flatter than short ones. With a power above one half, nested arcs never touch.
const GROWTH = 0.6;

/**
 * @typedef {object} Scene
 * @property {number} width Along the spine.
 * @property {number} height
 * @property {number} count
 * @property {number} longest
 * @property {number} nameWidth
 * @property {boolean} isRows
 */

/** It never changes, so a picture can keep the one that it was drawn with. */
export class Camera {
  /**
   * @param {Scene} scene
   * @param {number} step The pixels from a vertex to the next, or 0 to show all.
   * @param {number} middle The place on the spine that is in the middle.
   */
  constructor(scene, step = 0, middle = 0) {
    const { width, height, count, longest, nameWidth, isRows } = scene;
    this.scene = scene;
    const widest = isRows ? 2 * ROW : Math.max(WIDEST_STEP, nameWidth + 24);
    this.margin = isRows ? MARGIN / 3 : MARGIN;
    const room = Math.max(width - 2 * this.margin, 1) / Math.max(count, 1);
    const fitting = Math.min(room, isRows ? 1.25 * ROW : widest);
    this.step = Math.max(fitting, Math.min(step, widest));
    this.showsAll = this.step === fitting;
    const half = Math.min((width / 2 - this.margin) / this.step, count / 2);
    this.middle = Math.max(half - 0.5, Math.min(middle, count - 0.5 - half));
    this.hasNames = this.step >= STEP_FOR_NAMES;
    /** Whether names are written across the spine. */
    this.turnsNames = isRows || this.step < nameWidth + 6;
    const longestName = isRows ? 0.5 * height : Math.min(LONGEST_TURNED_NAME, height / 3);
    const band = this.turnsNames ? Math.min(nameWidth, longestName) : BOX;
    /** From the spine's middle to where arcs start. */
    this.rim = this.hasNames ? band / 2 : 1;
    /** Of a name's box, along the spine. */
    this.thickness = this.turnsNames ? Math.min(BOX, this.step - 1) : nameWidth;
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

  /** @param {number} place */
  has(place) {
    return this.x(place) > this.margin && this.x(place) < this.scene.width - this.margin;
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
    const step = (this.scene.width - 2 * this.margin) / (high - low + 1);
    return new Camera(this.scene, step, (low + high) / 2);
  }

  /** Moved only if this place is out of sight or has no name. @param {number} place */
  showing(place) {
    if (this.hasNames && this.has(place)) return this;
    const legible = this.scene.isRows ? ROW : 2 * STEP_FOR_NAMES;
    return new Camera(this.scene, this.hasNames ? this.step : legible, place);
  }

  /**
   * Two quarters of an ellipse, each `corner` long, and a straight line between them.
   * `rise` is negative for odd pages, and 0 for a straight arrow from box to box.
   * @param {Sheet} sheet
   * @param {number} arc
   */
  arc(sheet, arc) {
    const [low, high] = [sheet.lows[arc], sheet.highs[arc]];
    const side = sheet.arcPages[arc] % 2 ? -1 : 1;
    const { height, isRows } = this.scene;
    const [x, y] = [this.x((low + high) / 2), height / 2 + side * this.rim];
    const half = ((high - low) * this.step) / 2;
    if (!isRows) {
      const radius = half || PORT; // A self-loop.
      return {
        x,
        y,
        radius,
        corner: radius,
        rise: side * Math.max(this.lift * (high - low) ** GROWTH, half ? 2 : 12),
      };
    }
    const { lanes, count } = lanesOf(sheet);
    if (!lanes[arc] && this.hasNames && this.step - this.thickness >= 8) {
      return { x, y: height / 2, radius: half - this.thickness / 2, corner: 0, rise: 0 };
    }
    const first = this.hasNames ? CORNER + 3 : 1;
    const lane = Math.min(WIDEST_LANE, (height / 2 - this.rim - first - 8) / count);
    const radius = this.hasNames ? Math.max(half - PORT, PORT - 1) : half;
    return {
      x,
      y,
      radius,
      corner: Math.min(radius, CORNER),
      rise: side * (first + lanes[arc] * lane),
    };
  }
}
