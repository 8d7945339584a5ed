/** The canvas: the backdrop with the picture, and over it whatever is pointed at. */

/** @import { Edge } from "./api.js" */
/** @import { View } from "./backdrop.js" */
/** @import { Framed } from "./framing.js" */
/** @import { Point } from "./paths.js" */
/** @import { Sheet } from "./sheet.js" */

import { obstruction } from "./asking.js";
import { Backdrop, PARTS_PER_FRAME } from "./backdrop.js";
import { paintSignposts } from "./borders.js";
import { Camera, LEGIBLE } from "./camera.js";
import { brief, canvas, contextOf, element, setText } from "./dom.js";
import { currentPicture, isPictureCurrent, isSketched, PICTURE_KEYS } from "./drawing.js";
import { cameraFor } from "./framing.js";
import { WHOLE } from "./look.js";
import { activeEdges, marksOn, paintActive, paintPins } from "./marks.js";
import { Painter } from "./painter.js";
import { areaAround, middleOfArea, widened } from "./paths.js";
import { NONE } from "./sheet.js";
import { on, set, state } from "./store.js";

/** A large picture is drawn again once the zooming has paused for so long. */
const SETTLE_MILLISECONDS = 100;
/** A picture that comes sooner needs no word that it is on its way. */
const BRIEF_MILLISECONDS = 300;
/** Pixels of the picture around an obstruction. */
const ROOM_FOR_ARCS = 120;

const surface = canvas("stage");
const context = contextOf(surface);
/** @type {Backdrop | null} */ let shown = null;
/** @type {Backdrop | null} */ let coming = null;
let spare = document.createElement("canvas");
let zoomedAt = 0;
/** When the picture was last that of the work. */
let currentAt = 0;
let isFrameAsked = false;
let isRevealing = false;
/** The obstruction that the camera has last gone to. @type {Edge[]} */
let visited = [];

/** The picture on the canvas, and its camera. @type {Framed | null} */
export let framed = null;

export function startStage() {
  new ResizeObserver(reframe).observe(surface);
  on(PICTURE_KEYS, reframe);
  on(["selected", "pointed", "check", "linking", "isDragging"], askForFrame);
}

/** @param {(camera: Camera) => Camera} move */
export function moveCamera(move) {
  if (!framed) return;
  const camera = move(framed.camera);
  if (camera.scale !== framed.camera.scale) zoomedAt = performance.now();
  framed = { ...framed, camera };
  askForFrame();
}

/** The middle of the selected vertex, or else of the selected edge's ends, if those are drawn. */
export function selectedPoint() {
  const { vertex, edge } = state.selected;
  const { tails = [], heads = [] } = state.sheet?.graph ?? {};
  const points = centresOf(vertex === NONE ? [tails[edge], heads[edge]] : [vertex]);
  return points.length ? middleOfArea(areaAround(points)) : null;
}

/** @param {number[]} vertices */
function centresOf(vertices) {
  const drawn = vertices.flatMap((vertex) => framed?.picture.vertex(vertex) ?? []);
  return drawn.map(({ shape }) => middleOfArea(shape.area));
}

/** Brings the selection into sight, once the picture has it. If that leaves it out, all is shown. */
export function reveal() {
  const { look, selected } = state;
  isRevealing = !isPictureCurrent();
  if (isRevealing || selected.vertex === NONE) return;
  const point = selectedPoint();
  if (point) moveCamera((camera) => camera.showing(point));
  else if (look.focus !== null || look.collapse.length) {
    isRevealing = true;
    set({ look: { ...look, ...WHOLE, isReduced: look.isReduced } });
  }
}

function reframe() {
  const { sheet, selected, isDragging } = state;
  const picture = currentPicture();
  const view = /** @type {Point} */ ([surface.clientWidth, surface.clientHeight]);
  if (!picture) framed = shown = coming = null;
  else if (picture !== framed?.picture || `${view}` !== `${framed.camera.scene.view}`) {
    const user = { selected: sheet?.graph.names[selected.vertex], isDragging };
    framed = { picture, camera: cameraFor(picture, view, framed, user) };
  }
  if (sheet && isPictureCurrent()) {
    if (isRevealing) reveal();
    if (visited !== obstruction()) visitObstruction(sheet);
  }
  askForFrame();
}

/** @param {Sheet} sheet */
function visitObstruction(sheet) {
  visited = obstruction();
  const { tails, heads } = sheet.graph;
  const points = centresOf(sheet.edgesNamed(visited).flatMap((edge) => [tails[edge], heads[edge]]));
  if (!points.length || selectedPoint()) return;
  moveCamera((camera) => camera.framing(widened(areaAround(points), ROOM_FOR_ARCS)));
}

function askForFrame() {
  if (surface.ariaBusy !== "true") currentAt = performance.now();
  if (!isFrameAsked) requestAnimationFrame(frame);
  isFrameAsked = true;
  if (surface.ariaBusy !== "true") surface.ariaBusy = "true";
}

function frame() {
  isFrameAsked = false;
  const sizes = [surface.clientWidth, surface.clientHeight];
  const [width, height] = sizes.map((length) => Math.round(length * devicePixelRatio));
  if (surface.width !== width || surface.height !== height)
    Object.assign(surface, { width, height });
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  if (framed && state.sheet) {
    paint({ ...framed, marks: marksOn(framed.picture, obstruction().length > 0) }, state.sheet);
  }
  setText(element("hint"), hint());
  if (isPictureCurrent()) currentAt = performance.now();
  else setTimeout(() => setText(element("hint"), hint()), BRIEF_MILLISECONDS);
  if (!isFrameAsked && isPictureCurrent()) surface.ariaBusy = "false";
}

/** @param {View} view @param {Sheet} sheet */
function paint(view, sheet) {
  const { camera, marks } = view;
  renewBackdrop(view);
  context.fillStyle = marks.colours.paper;
  context.fillRect(0, 0, ...camera.scene.view);
  const backdrop = shown ?? coming;
  backdrop?.copyTo(context, view);
  // Marks would be out of place on an earlier picture.
  if (backdrop?.view.picture.geometry !== view.picture.geometry) return;
  const painter = new Painter(context, camera, camera.window, marks.colours.paper);
  const edges = activeEdges(sheet);
  paintActive(painter, view, sheet, edges);
  paintPins(painter, view, edges);
  paintSignposts(painter, view, sheet, edges);
}

/** A large picture waits until the zooming ends, and the old one stands in meanwhile. @param {View} view */
function renewBackdrop(view) {
  if (shown?.covers(view)) {
    coming = null;
    return;
  }
  const { names, tails } = view.picture.graph;
  const isQuick = 2 * names.length + tails.length < PARTS_PER_FRAME;
  if (isQuick || performance.now() - zoomedAt > SETTLE_MILLISECONDS) {
    // One that is begun is finished, or a search that improves quickly would never be seen.
    if (isQuick || coming?.view.camera.scale !== view.camera.scale) coming = null;
    coming ??= new Backdrop(view, spare);
    if (coming.advance()) {
      spare = shown?.bitmap ?? document.createElement("canvas");
      [shown, coming] = [coming, null];
    }
  }
  if (!shown?.covers(view)) askForFrame();
}

function hint() {
  const { sheet, linking, pointed, isOffline } = state;
  if (!sheet) return "";
  if (!isPictureCurrent() && performance.now() - currentAt >= BRIEF_MILLISECONDS) return "Drawing…";
  if (!framed) return "";
  if (linking !== null) {
    return `An edge from ${brief(sheet.labelOf(linking))}: pick its other end. Escape gives up.`;
  }
  if (pointed.group)
    return `Click to ${pointed.group.isCollapsed ? "expand" : "collapse"} this group.`;
  if (pointed.edge !== NONE) return sheet.edgeLabel(pointed.edge);
  if (pointed.vertex !== NONE) {
    const { title } = framed.picture.vertex(pointed.vertex)?.shape ?? {};
    return brief(title || sheet.label(pointed.vertex), 150);
  }
  const hints = [];
  if (isOffline && isSketched())
    hints.push("This is a sketch of the book, until the server is back.");
  if (shown?.isOverview) hints.push("Overview: edges that look alike are drawn once.");
  if (framed.camera.scale < LEGIBLE) hints.push("Zoom in for names.");
  return hints.join(" ");
}

export function fit() {
  moveCamera(({ scene }) => new Camera(scene));
}
