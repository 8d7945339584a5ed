/** The server's colours and dashes for a book, as a sample picture shows them. */

/** @import { Geometry, Pen } from "./picture.js" */

/** @typedef {{theme: string, background: string, ink: string, spine: Pen, pages: Pen[]}} Palette */

/** After so many pages, the server's pens repeat. */
const PAGES = 28;
const GREY = { color: "#888888", line_width: 1, dashes: [] };

/** Until the server has answered. @type {Palette} */
export const NO_PALETTE = {
  theme: "",
  background: "",
  ink: GREY.color,
  spine: GREY,
  pages: [GREY],
};

/** A star with one edge on each page. */
export const SAMPLE = {
  order: Array.from({ length: PAGES + 1 }, (_, vertex) => `${vertex}`),
  edges: Array.from({ length: PAGES }, (_, e) => ({
    source: "0",
    target: `${e + 1}`,
    page: e + 1,
  })),
};

/** @param {Geometry} sample @param {string} theme @returns {Palette} */
export function paletteIn({ background = "", vertices, lines, edges }, theme) {
  return { theme, background, ink: vertices[0].captions[0].color, spine: lines[0], pages: edges };
}

/** @param {Palette} palette @param {number} page */
export function penOf({ pages }, page) {
  return pages[(page - 1) % pages.length];
}
