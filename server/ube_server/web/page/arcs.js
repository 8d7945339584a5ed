/** Drawing edges. A page is known by its side and its dashes, as well as by its colour. */

/** @import { Camera } from "./camera.js" */
/** @import { Sheet } from "./sheet.js" */

import { DOWNWARD } from "./sheet.js";

const DASHES = [[], [8, 4], [2, 3], [10, 3, 2, 3], [16, 5], [8, 3, 2, 3, 2, 3]];
const SHORTEST_DASHED = 20;

export function currentColours() {
  const style = getComputedStyle(document.documentElement);
  const colour = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`).trim();
  const [paper, ink, line, accent, fault] = ["paper", "ink", "line", "accent", "fault"].map(colour);
  return { paper, ink, line, accent, fault, pages: colour("pages").split(/\s+/) };
}

/** @typedef {ReturnType<typeof currentColours>} Colours */

/** @param {CanvasRenderingContext2D} context @param {Colours} colours @param {number} page */
export function usePen(context, colours, page) {
  context.strokeStyle = colours.pages.at((page - 1) % colours.pages.length) ?? colours.ink;
  context.setLineDash(DASHES.at(Math.floor((page - 1) / 2) % DASHES.length) ?? []);
}

export class ArcPainter {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {{sheet: Sheet, camera: Camera, colours: Colours}} view
   * @param {number} margin How far beyond the camera's sides it draws.
   */
  constructor(context, { sheet, camera, colours }, margin) {
    this.context = context;
    this.sheet = sheet;
    this.camera = camera;
    this.colours = colours;
    this.left = -margin;
    this.right = camera.scene.width + margin;
  }

  /** @param {number} edge @param {number} width @param {boolean} isDetailed */
  draw(edge, width, isDetailed) {
    const { context, colours, sheet } = this;
    this.trace(edge);
    if (sheet.faults[edge]) this.stroke(`${colours.fault}50`, width + (isDetailed ? 7 : 2));
    usePen(context, colours, sheet.pages[edge]);
    // Dashes cost time, and among thousands of arcs only those of the long ones can be made out.
    if (!isDetailed && this.camera.arc(sheet, edge).radius < SHORTEST_DASHED)
      context.setLineDash([]);
    context.lineWidth = width;
    context.stroke();
    if (sheet.faults[edge] && isDetailed) {
      this.tag(edge, sheet.faults[edge] & DOWNWARD ? "←" : "×", colours.fault);
    }
  }

  /** @param {number} edge */
  fade(edge) {
    this.trace(edge);
    this.stroke(this.colours.line, 1);
  }

  /** A small sign at the top of the arc, or as near to that as is in sight. @param {number} edge @param {string} text @param {string} colour */
  tag(edge, text, colour, shift = 0) {
    const { context } = this;
    const arc = this.camera.arc(this.sheet, edge);
    const x = Math.max(this.left + 12, Math.min(arc.x + shift, this.right - 12));
    const y = arc.y + arc.rise * Math.sqrt(Math.max(0, 1 - ((x - arc.x) / arc.radius) ** 2));
    context.font = "bold 11px system-ui, sans-serif";
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.beginPath();
    context.arc(x, y, 8, 0, 2 * Math.PI);
    context.fillStyle = colour;
    context.fill();
    context.fillStyle = this.colours.paper;
    context.fillText(text, x, y + 0.5);
  }

  /** Only the part in sight: a browser would work out every dash of an arc a mile long. @param {number} edge */
  trace(edge) {
    const { x, y, radius, rise } = this.camera.arc(this.sheet, edge);
    const angle = (/** @type {number} */ at) =>
      Math.acos(Math.max(-1, Math.min((at - x) / radius, 1)));
    const [first, last] = [angle(this.right), angle(this.left)];
    const leaves = Math.asin(Math.min(1, this.camera.scene.height / 2 / Math.abs(rise)));
    this.context.beginPath();
    for (const [from, to] of [
      [first, Math.min(last, leaves)],
      [Math.max(first, Math.PI - leaves), last],
    ]) {
      const pieces = Math.min(Math.ceil(Math.sqrt((radius + Math.abs(rise)) * (to - from))), 40);
      for (let piece = 0; from < to && piece <= pieces; piece++) {
        const turn = from + ((to - from) * piece) / pieces;
        const point = /** @type {const} */ ([
          x + radius * Math.cos(turn),
          y + rise * Math.sin(turn),
        ]);
        if (piece) this.context.lineTo(...point);
        else this.context.moveTo(...point);
      }
    }
  }

  /** @param {string} colour @param {number} width */
  stroke(colour, width) {
    this.context.strokeStyle = colour;
    this.context.lineWidth = width;
    this.context.setLineDash([]);
    this.context.stroke();
  }
}
