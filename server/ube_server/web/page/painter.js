/** Drawing the parts of a picture onto a canvas, as its SVG has them. */

/** @import { Camera } from "./camera.js" */
/** @import { Area, Path, Point } from "./paths.js" */
/** @import { Caption, Line, Shape } from "./picture.js" */

import { centreOf, holds, middleOf, runsWithin, widened } from "./paths.js";

// These are the geometry's own, in pixels.
const [FONT_SIZE, LINE_HEIGHT, CORNER, HOLLOW_WIDTH] = [12, 15, 5, 1.2];
export const FONT = `${FONT_SIZE}px Helvetica, Arial, sans-serif`;
/** In pixels of the screen. However small the picture, its lines can be seen. */
const THINNEST_LINE = 0.6;
/** In pixels of the screen. Dashes cost time, and those of a shorter line cannot be made out. */
const SHORTEST_DASHED = 20;
const LEAST_SCALE_OF_DASHES = 0.6;
/** In pixels beyond the painted area. A browser would work out every dash of a line a mile long. */
const FURTHEST_UNCUT = 2000;

export class Painter {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {Area} area What is painted, in the pixels of the canvas.
   * @param {string} paper The colour of the background.
   */
  constructor(context, camera, area, paper) {
    this.context = context;
    this.camera = camera;
    this.area = area;
    this.uncut = camera.areaInPicture(widened(area, FURTHEST_UNCUT));
    this.paper = paper;
    Object.assign(context, { lineJoin: "round", textBaseline: "alphabetic" });
  }

  /** @param {Shape} shape */
  shape(shape) {
    const { context } = this;
    if (shape.color) {
      this.#traceOutline(shape);
      context.fillStyle = shape.fill || "transparent";
      context.fill();
      for (const inner of shape.contours?.slice(1) ?? []) this.#trace(inner);
      const { box, line_width = 1 } = shape;
      // The outlines of boxes that are only a pixel thick would run together into a dark band.
      const widest = (Math.min(box.width, box.height) * this.camera.scale) / 4;
      this.#stroke(shape.color, Math.min(this.#width(line_width), widest), shape.dashes);
    }
    this.captions(shape);
  }

  /** Without its captions. @param {Line} line @param {string} colour @param {number} wider In pixels of the screen. */
  line(line, colour = line.color, wider = 0) {
    const { context, camera } = this;
    const { left, top, right, bottom } = line.area;
    const length = (right - left) * camera.scales[0] + (bottom - top) * camera.scales[1];
    this.#traceLine(line);
    const dashes = camera.hasText || length >= SHORTEST_DASHED ? line.dashes : [];
    this.#stroke(colour, this.#width(line.line_width) + wider, dashes);
    if (camera.scales[0] !== camera.scales[1]) return; // Its arrowheads would be squashed.
    for (const [index, corners] of line.arrowheads.entries()) {
      context.beginPath();
      this.#trace(corners.map((corner) => [corner]));
      context.closePath();
      context.fillStyle = line.hollow?.[index] ? this.paper : colour;
      context.fill();
      if (line.hollow?.[index] || wider) this.#stroke(colour, this.#width(HOLLOW_WIDTH));
    }
  }

  /** A broad line, to lie under an edge. @param {Line} line @param {string} colour @param {number} width */
  glow(line, colour, width) {
    this.#traceLine(line);
    this.#stroke(colour, this.#width(line.line_width) + width);
  }

  /** A line along a vertex's outline. @param {Shape} shape @param {string} colour @param {number} width */
  ring(shape, colour, width) {
    this.#traceOutline(shape);
    this.#stroke(colour, width);
  }

  /** @param {{captions: Caption[]}} part */
  captions({ captions }) {
    if (!this.camera.hasText) return;
    for (const caption of captions) this.#write(caption);
  }

  /** Where texts are too small to read, a group's name is written across its top if it fits. @param {Shape} group @param {string} colour */
  heading({ box, captions, within = [] }, colour) {
    const { context, camera } = this;
    const text = captions[0]?.text.replaceAll("\n", " ");
    Object.assign(context, { font: FONT, textAlign: "center", fillStyle: colour });
    if (!text || within.length || context.measureText(text).width > box.width * camera.scales[0])
      return;
    const [x, y] = camera.onCanvas([box.x + box.width / 2, box.y]);
    context.setLineDash([]);
    Object.assign(context, { strokeStyle: this.paper, lineWidth: 4 });
    context.strokeText(text, x, y + FONT_SIZE);
    context.fillText(text, x, y + FONT_SIZE);
  }

  /** A small tag on the longest part of a line that is in sight. @param {Line} line @param {string} text @param {string} colour */
  tag(line, text, colour, shift = 0) {
    const { context } = this;
    const runs = runsWithin(this.camera.pointsAlong(line.path), this.area);
    if (!runs.length) return;
    const [x, y] = middleOf(runs.reduce((one, other) => (other.length > one.length ? other : one)));
    Object.assign(context, { font: `bold ${FONT}`, textAlign: "center", fillStyle: colour });
    const half = Math.max(8, context.measureText(text).width / 2 + 4);
    context.beginPath();
    context.roundRect(x + shift - half, y - 8, 2 * half, 16, 8);
    context.fill();
    context.fillStyle = this.paper;
    context.fillText(text, x + shift, y + 4);
  }

  /** @param {Point} point Of the picture. @param {string} colour */
  dot(point, colour) {
    this.context.beginPath();
    this.context.arc(...this.camera.onCanvas(point), 4, 0, 2 * Math.PI);
    this.context.fillStyle = colour;
    this.context.fill();
  }

  /** @param {Caption} caption */
  #write({ text, box, color, indent, drop = 0, turned, bold }) {
    const { context, camera } = this;
    const lines = text.split("\n");
    const room = turned ? box.height : box.width;
    context.save();
    context.translate(...camera.onCanvas(centreOf(box)));
    context.scale(camera.scale, camera.scale);
    if (turned) context.rotate(-Math.PI / 2);
    context.font = bold ? `bold ${FONT}` : FONT;
    context.fillStyle = color;
    context.textAlign = indent === undefined ? "center" : "left";
    const x = indent === undefined ? 0 : indent - room / 2;
    const top = drop + 0.35 * FONT_SIZE - (LINE_HEIGHT * (lines.length - 1)) / 2;
    for (const [index, line] of lines.entries()) {
      // The marks around it give each line the direction of its first letter.
      context.fillText(`\u2068${line}\u2069`, x, top + index * LINE_HEIGHT, room);
    }
    context.restore();
  }

  /** @param {Shape} shape */
  #traceOutline({ contours, box }) {
    const { context, camera } = this;
    context.beginPath();
    if (contours) {
      this.#trace(contours[0]);
      return;
    }
    const [width, height] = [box.width * camera.scales[0], box.height * camera.scales[1]];
    context.roundRect(...camera.onCanvas([box.x, box.y]), width, height, CORNER * camera.scale);
  }

  /** @param {Line} line */
  #traceLine(line) {
    const { left, top, right, bottom } = line.area;
    this.context.beginPath();
    if (holds(this.uncut, [left, top]) && holds(this.uncut, [right, bottom])) {
      this.#trace(line.path);
      return;
    }
    for (const [first, ...rest] of runsWithin(
      this.camera.pointsAlong(line.path),
      widened(this.area, 10),
    )) {
      this.context.moveTo(...first);
      for (const point of rest) this.context.lineTo(...point);
    }
  }

  /** @param {Path} path */
  #trace(path) {
    const { context, camera } = this;
    for (const [index, step] of path.entries()) {
      const [first, second, third] = step.map((point) => camera.onCanvas(point));
      if (index === 0) context.moveTo(...first);
      else if (second) context.bezierCurveTo(...first, ...second, ...third);
      else context.lineTo(...first);
    }
  }

  /** @param {number} width In the picture. */
  #width(width) {
    return Math.max(width * this.camera.scale, THINNEST_LINE);
  }

  /** @param {string} colour @param {number} width @param {number[]} dashes */
  #stroke(colour, width, dashes = []) {
    const { context } = this;
    const scale = Math.max(this.camera.scale, LEAST_SCALE_OF_DASHES);
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.setLineDash(dashes.map((length) => length * scale));
    context.stroke();
  }
}
