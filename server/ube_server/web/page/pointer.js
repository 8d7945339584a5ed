/** The mouse and the fingers on the canvas. */

/** @import { Framed } from "./framing.js" */
/** @import { Point } from "./paths.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Item } from "./store.js" */

import { currentAnswer, follow } from "./asking.js";
import { signpostAt } from "./borders.js";
import { byAxis } from "./camera.js";
import { toggleGroup } from "./choosing.js";
import { canvas, input } from "./dom.js";
import { addEdge, addVertex } from "./editing.js";
import { itemAt, nearestOnSpine } from "./hitting.js";
import { showsBook } from "./look.js";
import { goTo } from "./navigating.js";
import { distance } from "./paths.js";
import { pinsAfterMove } from "./pins.js";
import { NONE } from "./sheet.js";
import { framed, moveCamera } from "./stage.js";
import { cancel, edit, NOTHING, renumbered, set, state } from "./store.js";

/**
 * @typedef {object} Drag
 * @property {"pan" | "move" | "link"} action
 * @property {Point} start
 * @property {Point} last
 * @property {Item} pressed What was pressed, as numbered in `sheet`.
 * @property {Sheet} sheet The layout at the press. A search may bring another.
 * @property {Framed["picture"]} picture Its picture, whose vertices give the places for a move.
 * @property {boolean} isMoved
 * @property {boolean} isEdited
 */

/** Pixels within which an edge is hit, and that a press may wander, by the mouse and by a finger. */
const [NEAR, NEAR_A_FINGER] = [6, 12];
/** Pixels of the wheel that zoom by a factor of e, and those in one of its lines. */
const [WHEEL_TO_ZOOM, WHEEL_LINE] = [300, 30];
const surface = canvas("stage");

/** @type {Drag | null} */
let drag = null;
/** Where each pointer that is down is. @type {Map<number, Point>} */
const fingers = new Map();
let resting = "";
/** For the last two clicks. The first of a double-click may move the picture away under it. */
let haveLedAway = [false, false];

export function startPointer() {
  surface.onpointerdown = press;
  surface.onpointermove = move;
  surface.onpointerup = release;
  surface.onlostpointercapture = ({ pointerId }) => {
    fingers.delete(pointerId);
    drag = null;
    set({ isDragging: false });
  };
  surface.onpointerleave = () => set({ pointed: NOTHING });
  surface.ondblclick = addOrRename;
  surface.addEventListener("wheel", onWheel, { passive: false });
}

/** Whether there was one. What it had moved goes back. */
export function cancelDrag() {
  const ended = drag;
  drag = null;
  if (ended?.isEdited) cancel();
  return Boolean(ended);
}

/** @param {MouseEvent} event @returns {Point} */
const pointOf = ({ offsetX, offsetY }) => [offsetX, offsetY];

/** @param {PointerEvent} event */
const nearFor = ({ pointerType }) => (pointerType === "touch" ? NEAR_A_FINGER : NEAR);

/** @param {MouseEvent} event */
function addOrRename(event) {
  if (haveLedAway.includes(true)) return;
  const { vertex, edge, group } = framed ? itemAt(framed, pointOf(event), NEAR) : NOTHING;
  if (edge !== NONE || group) return;
  if (vertex !== NONE || addVertex(undefined, placeAt(pointOf(event)))) input("name").select();
}

/** On the spine, if the picture shows that. @param {Point} point */
function placeAt(point) {
  if (!framed || !state.sheet || !showsBook(framed.picture.look)) return undefined;
  const { vertex, isPast } = nearestOnSpine(framed, point);
  if (vertex === NONE) return undefined;
  return isPast ? state.sheet.position[vertex] + 1 : state.sheet.position[vertex];
}

/** @param {PointerEvent} event */
function press(event) {
  const [{ sheet }, start] = [state, pointOf(event)];
  if (!framed || !sheet || event.button) return;
  surface.setPointerCapture(event.pointerId);
  if (fingers.set(event.pointerId, start).size > 1) {
    cancelDrag();
    return;
  }
  const { picture, camera } = framed;
  const pressed = itemAt(framed, start, nearFor(event));
  /** @type {Drag["action"]} */
  let action = "pan";
  if (pressed.vertex !== NONE && sheet.isEditable && camera.hasText) {
    // A finger moves only the selected vertex, so that it can scroll along the others.
    const isHeld = event.pointerType !== "touch" || pressed.vertex === state.selected.vertex;
    if (event.shiftKey) action = "link";
    else if (isHeld && state.linking === null && showsBook(picture.look)) action = "move";
  }
  drag = { action, start, last: start, pressed, sheet, picture, isMoved: false, isEdited: false };
  if (action === "link") set({ linking: sheet.graph.names[pressed.vertex] });
}

/** @param {PointerEvent} event */
function move(event) {
  const point = pointOf(event);
  if (!framed) return;
  if (fingers.size === 2 && fingers.has(event.pointerId)) return pinch(event.pointerId, point);
  if (fingers.has(event.pointerId)) fingers.set(event.pointerId, point);
  if (!drag || drag.action === "link") return hover(framed, event);
  drag.isMoved ||= distance(point, drag.start) > nearFor(event) / 2;
  if (!drag.isMoved) return;
  const { last } = drag;
  drag.last = point;
  if (drag.action === "move") moveVertex(drag, framed);
  else moveCamera((camera) => camera.panned(byAxis((axis) => last[axis] - point[axis])));
}

/** Past the border, the picture scrolls. @param {Drag} own @param {Framed} now */
function moveVertex(own, { camera }) {
  const { sheet, picture, pressed, last } = own;
  const { vertex } = nearestOnSpine({ picture, camera }, last);
  const place = sheet.position[vertex];
  const before = own.isEdited ? state.sheet : sheet;
  if (vertex !== NONE && place !== before?.position[pressed.vertex]) {
    const moved = sheet.withVertexAt(pressed.vertex, place);
    const constraints = pinsAfterMove(sheet.graph.names[pressed.vertex], moved);
    set({ isDragging: true });
    (own.isEdited ? set : edit)({ sheet: moved, constraints }); // A whole drag is undone at once.
    own.isEdited = true;
  }
  const { view } = camera.scene;
  const beyond = byAxis((axis) => Math.min(last[axis], 0) + Math.max(last[axis] - view[axis], 0));
  moveCamera((now) => now.panned(beyond));
}

/** A browser also reports a pointer that has not moved, once something under it has. @param {Framed} now @param {PointerEvent} event */
function hover(now, event) {
  if (event.pointerType === "touch" || resting === `${event.clientX} ${event.clientY}`) return;
  resting = `${event.clientX} ${event.clientY}`;
  if (signpostAt(pointOf(event)) !== undefined) {
    surface.style.cursor = "pointer";
    return;
  }
  const pointed = itemAt(now, pointOf(event), NEAR);
  if (JSON.stringify(pointed) !== JSON.stringify(state.pointed)) set({ pointed });
  surface.style.cursor = cursorFor(pointed, now);
}

/** @param {Item} pointed @param {Framed} now */
function cursorFor(pointed, { picture, camera }) {
  if (state.linking !== null) return "crosshair";
  if (pointed.vertex !== NONE && showsBook(picture.look) && state.sheet?.isEditable) {
    return camera.scene.spine === 0 ? "ew-resize" : "ns-resize";
  }
  return pointed === NOTHING ? "grab" : "pointer";
}

/** @param {number} moved @param {Point} point */
function pinch(moved, point) {
  const before = fingers.get(moved) ?? point;
  const other = [...fingers].find(([id]) => id !== moved)?.[1] ?? point;
  fingers.set(moved, point);
  const apart = (/** @type {Point} */ own) => Math.max(distance(own, other), 2 * NEAR_A_FINGER);
  moveCamera((camera) => camera.zoomed(apart(point) / apart(before), other));
}

/** @param {PointerEvent} event */
function release(event) {
  const [{ sheet, linking }, point] = [state, pointOf(event)];
  if (!drag || !framed || !sheet || (drag.isMoved && !drag.isEdited)) return;
  if (drag.isEdited && state.constraints.length && !currentAnswer()) follow();
  const beyond = drag.isMoved ? undefined : signpostAt(point);
  const { group } = drag.pressed;
  haveLedAway = [haveLedAway[1], beyond !== undefined || group !== undefined];
  const end = beyond ?? itemAt(framed, point, nearFor(event)).vertex;
  if (linking !== null && sheet.graph.names[end] !== linking) {
    set({ linking: null });
    if (end !== NONE) addEdge(linking, sheet.graph.names[end]);
  } else if (beyond !== undefined) goTo({ vertex: beyond, edge: NONE });
  else if (group) toggleGroup(group.name);
  else set({ selected: renumbered(drag.pressed, drag.sheet, sheet) });
}

/** In a book and in layers the wheel zooms. Rows and lanes scroll, and zoom with Ctrl. @param {WheelEvent} event */
function onWheel(event) {
  event.preventDefault();
  const unit = event.deltaMode ? WHEEL_LINE : 1;
  const [x, y] = [event.deltaX * unit, event.deltaY * unit];
  const isSideways = event.shiftKey || Math.abs(x) > Math.abs(y);
  moveCamera((camera) => {
    if (!event.ctrlKey && isSideways) return camera.panned([x || y, 0]);
    if (!event.ctrlKey && camera.scene.spine === 1) return camera.panned([0, y]);
    return camera.zoomed(Math.exp(-y / WHEEL_TO_ZOOM), pointOf(event));
  });
  set({ pointed: NOTHING });
}
