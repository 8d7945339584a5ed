/** A step of the work as the browser's database holds it. */

/** @import { Work } from "./store.js" */

import { USUAL_LOOK } from "./look.js";
import { Sheet } from "./sheet.js";

/**
 * A change in this shape needs a new format, and a step in `migrated`.
 * @typedef {Pick<Sheet, "graph" | "order" | "pages" | "bends" | "conflicts">} StoredSheet
 * @typedef {Omit<Work, "sheet"> & {format: 2, sheet: StoredSheet | null}} StoredWork
 * @typedef {{isRows: boolean, colorBy: string, groupBy: string}} FirstLook
 * @typedef {Omit<StoredWork, "format" | "look" | "layerings"> & {look: FirstLook}} FirstFormat
 */

/** @param {Work} work @returns {StoredWork} */
export function asStored({ sheet, ...rest }) {
  if (!sheet) return { ...rest, format: 2, sheet };
  const { graph, order, pages, bends, conflicts } = sheet;
  return { ...rest, format: 2, sheet: { graph, order, pages, bends, conflicts } };
}

/** @param {StoredWork | FirstFormat} step @returns {Work} */
export function revived(step) {
  const { sheet: stored, format: _, ...rest } = migrated(step);
  const sheet = stored && new Sheet(stored.graph, stored.order, stored.pages, stored.bends);
  if (sheet && !sheet.isEditable) sheet.conflicts = stored?.conflicts;
  return { ...rest, sheet };
}

/** The first format has no number, and knows only rows and books. @param {StoredWork | FirstFormat} step @returns {StoredWork} */
function migrated(step) {
  if ("format" in step) return step;
  const { isRows, colorBy, groupBy } = step.look;
  const look = { ...USUAL_LOOK, name: isRows ? "rows" : "book", colorBy, groupBy };
  return { ...step, format: 2, look, layerings: [] };
}
