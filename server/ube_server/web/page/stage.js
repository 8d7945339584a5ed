/** The canvas: the backdrop of edges, and over it the spine and whatever is pointed at. */

/** @import { View } from "./backdrop.js" */
/** @import { Focus } from "./store.js" */

import { ArcPainter, currentColours } from "./arcs.js";
import { ARCS_PER_FRAME, Backdrop } from "./backdrop.js";
import { BOX, Camera } from "./camera.js";
import { brief, canvas, contextOf } from "./dom.js";
import { NONE, on, state } from "./store.js";

const FONT = "12px system-ui, sans-serif";
const SETTLE_MILLISECONDS = 100;
const MOST_EDGES_IN_FOCUS = 400;
const MOST_TAGS = 30;

const surface = canvas("stage");
const context = contextOf(surface);
let colours = currentColours();
let chosen = new Set(/** @type {number[]} */ ([]));
/** @type {Backdrop | null} */ let shown = null;
/** @type {Backdrop | null} */ let coming = null;
let spare = document.createElement("canvas");
let zoomedAt = 0;
let isFrameAsked = false;

export let camera = new Camera({ width: 1, height: 1, count: 0, longest: 1, nameWidth: 0 });

/** @param {Camera} next */
export function look(next) {
  if (next.step !== camera.step) zoomedAt = performance.now();
  camera = next;
  askForFrame();
}

export function startStage() {
  new ResizeObserver(measure).observe(surface);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
    colours = currentColours();
    askForFrame();
  });
  on(["sheet"], measure);
  on(["sheet", "obstruction"], () => {
    chosen = state.sheet?.edgesNamed(state.obstruction) ?? new Set();
  });
  on(["obstruction"], frameObstruction);
  on(["obstruction", "hidden", "selected", "pointed"], askForFrame);
}

function measure() {
  const { sheet } = state;
  const { clientWidth: width, clientHeight: height } = surface;
  const count = sheet?.order.length ?? 0;
  context.font = FONT;
  let nameWidth = BOX;
  for (let vertex = 0; sheet && vertex < count; vertex += Math.ceil(count / 300)) {
    nameWidth = Math.max(nameWidth, context.measureText(brief(sheet.label(vertex), 18)).width + 12);
  }
  const scene = { width, height, count, longest: sheet?.longest ?? 1, nameWidth };
  camera = new Camera(scene, camera.showsAll || !sheet ? 0 : camera.step, camera.middle);
  if (!sheet) shown = coming = null;
  askForFrame();
}

function frameObstruction() {
  const { sheet } = state;
  if (!sheet || !chosen.size) return;
  const low = [...chosen].reduce((least, edge) => Math.min(least, sheet.lows[edge]), Infinity);
  const high = [...chosen].reduce((most, edge) => Math.max(most, sheet.highs[edge]), 0);
  look(camera.framing(low - 1, high + 1));
}

function askForFrame() {
  if (!isFrameAsked) requestAnimationFrame(frame);
  isFrameAsked = true;
  surface.ariaBusy = "true";
}

function frame() {
  isFrameAsked = false;
  const { width, height } = camera.scene;
  const size = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (surface.width !== size[0] || surface.height !== size[1])
    [surface.width, surface.height] = size;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  const view = state.sheet && { sheet: state.sheet, camera, colours, hidden: state.hidden, chosen };
  if (view) {
    renewBackdrop(view);
    const focus =
      state.pointed.vertex !== NONE || state.pointed.edge !== NONE ? state.pointed : state.selected;
    const edges =
      focus.edge !== NONE
        ? [focus.edge]
        : focus.vertex !== NONE
          ? view.sheet.edgesAt(focus.vertex)
          : [];
    context.globalAlpha = edges.length ? 0.4 : 1;
    (shown ?? coming)?.copyTo(context, camera);
    context.globalAlpha = 1;
    drawEdges(
      view,
      edges.filter((edge) => !view.hidden.has(view.sheet.pages[edge])),
    );
    drawSpine(view, focus, edges);
  }
  if (!isFrameAsked) surface.ariaBusy = "false";
}

/** A large picture waits until the zooming ends, and the old one stands in meanwhile. @param {View} view */
function renewBackdrop(view) {
  if (shown?.covers(view)) {
    coming = null;
    return;
  }
  const isQuick = view.sheet.pages.length < ARCS_PER_FRAME;
  if (isQuick || performance.now() - zoomedAt > SETTLE_MILLISECONDS) {
    // One that is begun is finished, or a search that improves quickly would never be seen.
    if (isQuick || coming?.view.camera.step !== camera.step) coming = null;
    coming ??= new Backdrop(view, spare);
    if (coming.advance()) {
      spare = shown?.bitmap ?? document.createElement("canvas");
      [shown, coming] = [coming, null];
    }
  }
  if (!shown?.covers(view)) askForFrame();
}

/** @param {View} view @param {number[]} edges */
function drawEdges(view, edges) {
  const painter = new ArcPainter(context, view, 0);
  const isFew = edges.length <= MOST_TAGS;
  const stride = Math.ceil(edges.length / MOST_EDGES_IN_FOCUS);
  for (let at = 0; at < edges.length; at += stride) painter.draw(edges[at], isFew ? 3 : 1, isFew);
  for (const edge of isFew ? edges : []) {
    painter.tag(edge, `${view.sheet.pages[edge]}`, colours.ink, view.sheet.faults[edge] ? 18 : 0);
  }
}

/** @param {View} view @param {Focus} focus @param {number[]} edges */
function drawSpine({ sheet }, focus, edges) {
  const { width, height, count } = camera.scene;
  const [y, tip] = [height / 2, camera.x(count - 0.5) + 18];
  context.setLineDash([]);
  context.lineWidth = 1;
  context.strokeStyle = colours.ink;
  context.beginPath();
  context.moveTo(Math.max(camera.x(0), 0), y);
  context.lineTo(Math.min(sheet.graph.undirected ? camera.x(count - 1) : tip, width), y);
  for (const side of sheet.graph.undirected || tip > width ? [] : [-5, 5]) {
    context.moveTo(tip - 8, y + side);
    context.lineTo(tip, y);
  }
  context.stroke();
  context.font = FONT;
  context.textAlign = "center";
  context.textBaseline = "middle";
  const near = new Set(edges.flatMap((edge) => [sheet.lows[edge], sheet.highs[edge]]));
  const last = camera.hasNames ? Math.min(Math.ceil(camera.place(width)), count - 1) : NONE;
  for (let place = Math.max(Math.floor(camera.place(0)), 0); place <= last; place++) {
    const vertex = sheet.order[place];
    const isOwn = vertex === focus.vertex || vertex === state.selected.vertex;
    drawName(sheet.label(vertex), camera.x(place), isOwn, near.has(place));
  }
  const pointedName = state.pointed.vertex === NONE ? "" : sheet.label(state.pointed.vertex);
  const hint = shown?.isOverview ? "Overview: edges that look alike are drawn once. " : "";
  context.textAlign = "left";
  context.fillStyle = colours.ink;
  context.fillText(
    brief(pointedName, 150) || hint + (camera.hasNames ? "" : "Zoom in for names."),
    8,
    12,
  );
}

/** @param {string} name @param {number} x @param {boolean} isOwn @param {boolean} isNear */
function drawName(name, x, isOwn, isNear) {
  const length = camera.turnsNames ? 2 * camera.rim : camera.scene.nameWidth;
  const thickness = Math.min(BOX, camera.step - 1);
  context.save();
  context.translate(x, camera.scene.height / 2);
  if (camera.turnsNames) context.rotate(-Math.PI / 2);
  context.beginPath();
  context.roundRect(-length / 2, -thickness / 2, length, thickness, 5);
  context.fillStyle = isOwn ? colours.accent : colours.paper;
  context.fill();
  context.strokeStyle = isOwn || isNear ? colours.accent : colours.line;
  context.lineWidth = isNear ? 2 : 1;
  context.stroke();
  context.fillStyle = isOwn ? colours.paper : colours.ink;
  context.fillText(brief(name, 18), 0, 0.5, length - 6);
  context.restore();
}
