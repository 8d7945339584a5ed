/** What lies at a point of the canvas. */

/** @import { Framed } from "./framing.js" */
/** @import { Point } from "./paths.js" */
/** @import { Graph } from "./sheet.js" */
/** @import { Item } from "./store.js" */

import {
  areaAround,
  centreOf,
  cornersOf,
  distance,
  distanceToLine,
  holds,
  widened,
} from "./paths.js";
import { NONE } from "./sheet.js";
import { NOTHING } from "./store.js";

/** Looking through more at each move of the mouse would hold the page up. */
const MOST_EDGES_TO_HIT = 200_000;

/** A vertex counts before an edge, and that before a group's name. @param {Framed} framed @param {Point} point @param {number} near In pixels. @returns {Item} */
export function itemAt(framed, point, near) {
  const vertex = vertexAt(framed, point, 0);
  if (vertex) return vertex;
  const edge = edgeAt(framed, point, near);
  if (edge !== NONE) return { vertex: NONE, edge };
  return vertexAt(framed, point, near) ?? groupAt(framed, point) ?? NOTHING;
}

/** @param {Framed} framed @param {Point} point @param {number} near @returns {Item | null} */
function vertexAt({ picture, camera }, point, near) {
  const area = camera.areaInPicture(widened(areaAround([point]), near));
  const away = (/** @type {import("./picture.js").DrawnVertex} */ { shape }) =>
    distance(camera.onCanvas(centreOf(shape.box)), point);
  const [drawn] = picture.verticesIn(area, camera.scale).sort((a, b) => away(a) - away(b));
  if (!drawn) return null;
  if (drawn.vertex !== NONE) return { vertex: drawn.vertex, edge: NONE };
  if (!picture.look.collapse.length) return null;
  return { ...NOTHING, group: { name: groupOf(drawn.shape, picture.graph), isCollapsed: true } };
}

/** @param {Framed} framed @param {Point} point @param {number} near */
function edgeAt({ picture, camera }, point, near) {
  if (picture.graph.tails.length > MOST_EDGES_TO_HIT) return NONE;
  const area = camera.areaInPicture(widened(areaAround([point]), near));
  const search = picture.edgesIn(area, camera.scale);
  let found = search.next();
  while (!found.done) found = search.next();
  let [nearest, least] = [NONE, near];
  for (const { edge, line } of found.value.edges) {
    const away = distanceToLine(point, camera.pointsAlong(line.path));
    if (away < least && edge !== NONE) [nearest, least] = [edge, away];
  }
  return nearest;
}

/** @param {Framed} framed @param {Point} point @returns {Item | null} */
function groupAt({ picture, camera }, point) {
  const group = picture.geometry.groups.find(({ captions }) =>
    captions.some(({ box }) => holds(areaAround(cornersOf(box)), camera.inPicture(point))),
  );
  return group ? { ...NOTHING, group: { name: pathOf(group), isCollapsed: false } } : null;
}

/** As a request names a group. @param {import("./picture.js").Shape} group */
export function pathOf({ within = [], name }) {
  return [...within, name].join(" / ");
}

/** The server names a collapsed group by its path, with primes where a vertex has that name. @param {{name?: string}} shape @param {Graph} graph */
export function groupOf({ name = "" }, { names }) {
  let path = name;
  while (path.endsWith("'") && names.includes(path.slice(0, -1))) path = path.slice(0, -1);
  return path;
}

/** The vertex that is nearest along the spine, and whether the point lies past it. @param {Framed} framed @param {Point} point */
export function nearestOnSpine({ picture, camera }, point) {
  const axis = camera.scene.spine ?? 0;
  const along = camera.inPicture(point)[axis];
  const everywhere = { left: 0, top: 0, right: camera.scene.size[0], bottom: camera.scene.size[1] };
  const { left, top, right, bottom } = camera.areaInPicture();
  const strip = axis === 0 ? { ...everywhere, left, right } : { ...everywhere, top, bottom };
  let nearest = { vertex: NONE, offset: Infinity };
  for (const { vertex, shape } of picture.verticesIn(strip, camera.scale)) {
    const offset = along - centreOf(shape.box)[axis];
    if (vertex !== NONE && Math.abs(offset) < Math.abs(nearest.offset))
      nearest = { vertex, offset };
  }
  return { vertex: nearest.vertex, isPast: nearest.offset > 0 };
}
