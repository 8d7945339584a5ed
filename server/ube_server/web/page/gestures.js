/** The pointer and the keys, on the canvas and the bar above it. */

/** @import { Sheet } from "./sheet.js" */
/** @import { Focus } from "./store.js" */

import { Camera } from "./camera.js";
import { button, canvas, counted, element, input } from "./dom.js";
import { pinSelection } from "./pins.js";
import { camera, look } from "./stage.js";
import { edit, history, NONE, NOTHING, on, redo, set, state, undo } from "./store.js";

const NEAR = 6;
const ZOOM = 1.6;
const surface = canvas("stage");
const fit = () => look(new Camera(camera.scene));

/** @type {{x: number, startX: number, focus: Focus, isMoved: boolean, isEdited: boolean} | null} */
let drag = null;

export function startGestures() {
  surface.onpointerdown = (event) => {
    if (!state.sheet || event.button) return;
    const { offsetX: x, offsetY: y } = event;
    drag = { x, startX: x, focus: focusAt(state.sheet, x, y), isMoved: false, isEdited: false };
    if (drag.focus.vertex !== NONE) state.search?.abort();
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = ({ offsetX, offsetY }) =>
    state.sheet && move(state.sheet, offsetX, offsetY);
  surface.onpointerup = () => {
    if (drag && (!drag.isMoved || drag.isEdited)) set({ selected: drag.focus });
  };
  surface.onlostpointercapture = () => {
    drag = null;
  };
  surface.onpointerleave = () => set({ pointed: NOTHING });
  surface.addEventListener("wheel", onWheel, { passive: false });
  surface.onkeydown = (event) => {
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
    const act = isPlain && state.sheet && actionOf(event, state.sheet);
    if (!act) return;
    event.preventDefault();
    set({ pointed: NOTHING });
    act();
  };
  document.onkeydown = onKeyAnywhere;
  element("finding").onsubmit = (event) => {
    event.preventDefault();
    if (state.sheet) find(state.sheet, input("find").value);
  };
  button("zoom-in").onclick = () => look(camera.zoomed(ZOOM));
  button("zoom-out").onclick = () => look(camera.zoomed(1 / ZOOM));
  button("fit").onclick = fit;
  button("undo").onclick = undo;
  button("redo").onclick = redo;
  on(["sheet", "constraints"], () => {
    button("undo").disabled = !history.past.length;
    button("redo").disabled = !history.future.length;
  });
}

/** @param {Sheet} sheet @param {number} x @param {number} y */
function move(sheet, x, y) {
  if (!drag) {
    const pointed = focusAt(sheet, x, y);
    if (pointed.vertex !== state.pointed.vertex || pointed.edge !== state.pointed.edge)
      set({ pointed });
    surface.style.cursor =
      pointed.vertex !== NONE ? "ew-resize" : pointed.edge !== NONE ? "pointer" : "grab";
    return;
  }
  drag.isMoved ||= Math.abs(x - drag.startX) > 3;
  if (drag.focus.vertex === NONE || !sheet.isEditable || !camera.hasNames) {
    look(camera.panned(drag.x - x));
  } else {
    const moved = sheet.withVertexAt(drag.focus.vertex, Math.round(camera.place(x)));
    (drag.isEdited ? set : edit)({ sheet: moved }); // A whole drag is undone at once.
    drag.isEdited ||= moved !== sheet;
    look(camera.panned(Math.min(x, 0) + Math.max(x - camera.scene.width, 0)));
  }
  drag.x = x;
}

/** @param {Sheet} sheet @param {number} x @param {number} y @returns {Focus} */
function focusAt(sheet, x, y) {
  const place = camera.place(x);
  if (Math.abs(y - camera.scene.height / 2) <= Math.max(camera.rim, NEAR)) {
    return { vertex: sheet.order[Math.round(place)] ?? NONE, edge: NONE };
  }
  let [nearest, least] = [NONE, NEAR];
  const slack = NEAR / camera.step;
  for (let edge = 0; edge < sheet.pages.length && sheet.isEditable; edge++) {
    if (sheet.lows[edge] > place + slack || sheet.highs[edge] < place - slack) continue;
    const arc = camera.arc(sheet, edge);
    const [across, up] = [(x - arc.x) / arc.radius, (y - arc.y) / arc.rise];
    const out = Math.hypot(across, up);
    const distance = (Math.abs(out - 1) * out) / Math.hypot(across / arc.radius, up / arc.rise);
    if (up > 0 && distance < least && !state.hidden.has(sheet.pages[edge])) {
      [nearest, least] = [edge, distance];
    }
  }
  return { vertex: NONE, edge: nearest };
}

/** @param {WheelEvent} event */
function onWheel(event) {
  event.preventDefault();
  const unit = event.deltaMode ? 30 : 1;
  if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    look(camera.panned((event.deltaX || event.deltaY) * unit));
  } else {
    look(camera.zoomed(Math.exp((-event.deltaY * unit) / 300), event.offsetX));
  }
}

/** @param {KeyboardEvent} event @param {Sheet} sheet @returns {(() => void) | undefined} */
function actionOf({ key, shiftKey }, sheet) {
  const { vertex, edge } = state.selected;
  const along = (/** @type {number} */ way) => {
    if (vertex === NONE) return selectPlace(sheet, Math.max(0, Math.ceil(camera.place(40))));
    const place = sheet.position[vertex] + way;
    if (shiftKey) edit({ sheet: sheet.withVertexAt(vertex, place) });
    selectPlace(state.sheet ?? sheet, place);
  };
  const across = (/** @type {number} */ way) => {
    if (shiftKey && edge !== NONE)
      return edit({ sheet: sheet.withEdgeOn(edge, sheet.pages[edge] + way) });
    const ring = [NONE, ...sheet.edgesAt(vertex)];
    set({ selected: { vertex, edge: ring.at((ring.indexOf(edge) - way) % ring.length) ?? NONE } });
  };
  return new Map([
    ["ArrowLeft", () => along(-1)],
    ["ArrowRight", () => along(1)],
    ["ArrowUp", () => across(1)],
    ["ArrowDown", () => across(-1)],
    ["Home", () => selectPlace(sheet, 0)],
    ["End", () => selectPlace(sheet, Infinity)],
    ["PageUp", () => look(camera.panned(-0.6 * camera.scene.width))],
    ["PageDown", () => look(camera.panned(0.6 * camera.scene.width))],
    ["+", () => look(camera.zoomed(ZOOM))],
    ["=", () => look(camera.zoomed(ZOOM))],
    ["-", () => look(camera.zoomed(1 / ZOOM))],
    ["0", fit],
    ["p", pinSelection],
    ["P", pinSelection],
    ["Escape", () => set({ selected: NOTHING })],
  ]).get(key);
}

/** @param {KeyboardEvent} event */
function onKeyAnywhere(event) {
  const isTyping =
    event.target instanceof Element && event.target.matches("textarea, input:not([type=checkbox])");
  const key = `${event.ctrlKey || event.metaKey ? "^" : ""}${event.key.toLowerCase()}`;
  if (isTyping || !["/", "^z", "^y"].includes(key)) return;
  event.preventDefault();
  if (key === "/") input("find").select();
  else (key === "^y" || event.shiftKey ? redo : undo)();
}

/** @param {Sheet} sheet @param {number} wanted */
function selectPlace(sheet, wanted) {
  const place = Math.max(0, Math.min(wanted, sheet.order.length - 1));
  set({ selected: { vertex: sheet.order[place] ?? NONE, edge: NONE } });
  look(camera.showing(place));
}

/** Each time the next that has this in its name or label. One that is just this comes first. @param {Sheet} sheet @param {string} text */
function find(sheet, text) {
  const wanted = text.trim().toLowerCase();
  const [exact, partial] = /** @type {number[][]} */ ([[], []]);
  for (const vertex of sheet.order) {
    const [name, label] = [
      sheet.graph.names[vertex].toLowerCase(),
      sheet.label(vertex).toLowerCase(),
    ];
    if (name === wanted || label === wanted) exact.push(vertex);
    else if (name.includes(wanted) || label.includes(wanted)) partial.push(vertex);
  }
  const found = exact.concat(partial);
  const next = (found.indexOf(state.selected.vertex) + 1) % found.length;
  element("found").textContent = found.length
    ? `${next + 1} of ${counted(found.length, "match", "matches")}`
    : "No match";
  if (found.length) selectPlace(sheet, sheet.position[found[next]]);
}
