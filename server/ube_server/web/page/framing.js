/** Where the camera goes when the picture changes. What the user was looking at stays in its place. */

/** @import { Scene } from "./camera.js" */
/** @import { Point } from "./paths.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Sketch } from "./sketch.js" */

import { byAxis, Camera, LEGIBLE } from "./camera.js";
import { trimmingOf } from "./look.js";
import { distance, middleOfArea } from "./paths.js";

/** @typedef {{picture: Picture | Sketch, camera: Camera}} Framed */

/** Of the vertices in sight, so many are compared with their new places. */
const MOST_ANCHORS = 15;
/** A picture that was shown whole is fitted again once it could be so much larger. */
const MOST_SLACK = 1.3;

/** @param {Picture | Sketch} picture @param {Point} view @returns {Scene} */
function sceneOf({ geometry, look, graph }, view) {
  const size = /** @type {Point} */ ([geometry.width, geometry.height]);
  if (look.name === "layers" || graph.tracks?.length) return { view, size, spine: null };
  return { view, size, spine: look.name === "book" ? 0 : 1 };
}

/** A long list opens at its top, where it can be read. All else opens whole. @param {Scene} scene */
function opening(scene) {
  const whole = new Camera(scene);
  if (scene.spine !== 1 || whole.scale >= LEGIBLE) return whole;
  const scale = Math.max(Math.min(scene.view[0] / scene.size[0], 1), LEGIBLE);
  return new Camera(scene, scale, [scene.size[0] / 2, 0]);
}

/** @param {Picture | Sketch} picture @param {string | undefined} name */
function centreIn(picture, name) {
  const drawn = name === undefined ? undefined : picture.vertex(picture.graph.names.indexOf(name));
  return drawn && middleOfArea(drawn.shape.area);
}

/**
 * @param {Picture | Sketch} picture
 * @param {Point} view The size of the canvas.
 * @param {Framed | null} before
 * @param {{selected?: string, isDragging?: boolean}} user
 */
export function cameraFor(picture, view, before, { selected, isDragging }) {
  const scene = sceneOf(picture, view);
  const camera = before ? followed(picture, scene, before, selected, isDragging) : opening(scene);
  const [now, then] = [centreIn(picture, selected), before && centreIn(before.picture, selected)];
  const wasInSight = !then || before?.camera.has(then);
  if (now && wasInSight && !isDragging && !camera.has(now))
    return new Camera(scene, camera.scale, now);
  return camera;
}

/**
 * @param {Picture | Sketch} picture
 * @param {Scene} scene
 * @param {Framed} before
 * @param {string | undefined} selected
 * @param {boolean | undefined} isDragging
 */
function followed(picture, scene, before, selected, isDragging) {
  const { camera: old, picture: earlier } = before;
  const trimmings = [picture, earlier].map(({ look }) => JSON.stringify(trimmingOf(look)));
  const isOtherLook =
    picture.look.name !== earlier.look.name || picture.look.direction !== earlier.look.direction;
  const wasZoomed = !old.showsAll && old.scale !== opening(old.scene).scale;
  if (trimmings[0] !== trimmings[1] || (isOtherLook && !wasZoomed)) return opening(scene);
  const camera = new Camera(scene, old.scale);
  const isResized = `${scene.view}` !== `${old.scene.view}`;
  const stillFits = camera.showsAll && camera.fit < MOST_SLACK * camera.scale && !isResized;
  if (old.showsAll && !stillFits && !isDragging) return new Camera(scene);
  if (picture.geometry === earlier.geometry) return camera.placing(old.inPicture([0, 0]), [0, 0]);
  const moves = anchorsIn(before, isOtherLook, selected).flatMap(({ name, where }) => {
    const point = centreIn(picture, name);
    return point ? [byAxis((axis) => camera.onCanvas(point)[axis] - where[axis])] : [];
  });
  if (!moves.length) return old.showsAll ? camera : new Camera(scene, old.scale, old.middle);
  return camera.panned(byAxis((axis) => median(moves.map((move) => move[axis]))));
}

/**
 * Vertices in sight, with their places on the canvas. Another look can keep only one in its place:
 * the selected one, or else that in the middle.
 * @param {Framed} framed
 * @param {boolean} isOneEnough
 * @param {string | undefined} selected
 */
function anchorsIn({ picture, camera }, isOneEnough, selected) {
  const inSight = picture.verticesIn(camera.areaInPicture(), camera.scale).map(({ shape }) => ({
    name: shape.name,
    where: camera.onCanvas(middleOfArea(shape.area)),
  }));
  if (!isOneEnough) {
    return inSight.filter((_, index) => index % Math.ceil(inSight.length / MOST_ANCHORS) === 0);
  }
  const middle = camera.onCanvas(camera.middle);
  inSight.sort((one, other) => distance(one.where, middle) - distance(other.where, middle));
  const own = inSight.filter(({ name }) => name === selected);
  return own.length ? own : inSight.slice(0, 1);
}

/** @param {number[]} numbers */
function median(numbers) {
  return numbers.sort((one, other) => one - other)[numbers.length >> 1];
}
