/** The keys, in the picture and anywhere. */

/** @import { Sheet } from "./sheet.js" */

import { follow } from "./asking.js";
import { toggleFocus } from "./choosing.js";
import { button, canvas, element, input } from "./dom.js";
import { addEdge, addVertex, remove } from "./editing.js";
import { startEdge } from "./inspector.js";
import { isWhole, showsBook } from "./look.js";
import { goTo, ZOOM, zoom } from "./navigating.js";
import { moveEdge, pinsAfterMove, togglePin } from "./pins.js";
import { cancelDrag } from "./pointer.js";
import { NONE } from "./sheet.js";
import { fit, framed, moveCamera, reveal } from "./stage.js";
import { edit, NOTHING, redo, set, showError, state, undo } from "./store.js";

/** Of the view, for Page Up and Page Down. */
const SHARE_TO_PAN = 0.6;
const NEEDS_A_BOOK =
  "places and pages are changed in rows or in a book, so choose one of those looks";

export function startKeys() {
  canvas("stage").onkeydown = (event) => {
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
    if (isPlain && /^[1-9]$/.test(event.key) && state.selected.edge !== NONE) {
      element("in").querySelector("input")?.select(); // The digit then goes into that field.
      return;
    }
    const act = isPlain && (event.key.toLowerCase() === "n" ? newVertex : actionOf(event));
    if (!act) return;
    event.preventDefault();
    set({ pointed: NOTHING });
    act();
  };
  document.onkeydown = onKeyAnywhere;
}

function newVertex() {
  if (addVertex()) input("name").select();
}

/** Selects one of the vertices that are drawn, by its rank among them. @param {number} rank */
function selectAt(rank) {
  const sequence = framed?.picture.sequence ?? [];
  goTo({ vertex: sequence[Math.max(0, Math.min(rank, sequence.length - 1))] ?? NONE, edge: NONE });
}

/** Past the next vertex that is drawn. @param {Sheet} sheet @param {number} vertex @param {number} way */
function moveVertex(sheet, vertex, way) {
  let place = sheet.position[vertex] + way;
  while (place in sheet.order && !framed?.picture.vertex(sheet.order[place])) place += way;
  if (!(place in sheet.order)) return;
  const moved = sheet.withVertexAt(vertex, place);
  const [before, constraints] = [
    state.constraints,
    pinsAfterMove(sheet.graph.names[vertex], moved),
  ];
  edit({ sheet: moved, constraints });
  if (constraints !== before) follow();
  reveal();
}

/** The arrows along the picture go from vertex to vertex. @param {KeyboardEvent} event @returns {(() => void) | undefined} */
function actionOf({ key, shiftKey }) {
  const { sheet, selected, linking } = state;
  if (!sheet || !framed) return undefined;
  const [{ vertex, edge }, { picture, camera }] = [selected, framed];
  const inBook = (/** @type {() => void} */ change) =>
    showsBook(picture.look) ? change() : showError(NEEDS_A_BOOK);
  const along = (/** @type {number} */ way) => {
    if (vertex === NONE) {
      const inSight = picture.verticesIn(camera.areaInPicture(), camera.scale);
      goTo({ vertex: inSight.find((own) => own.vertex !== NONE)?.vertex ?? NONE, edge: NONE });
    } else if (shiftKey) inBook(() => moveVertex(sheet, vertex, way));
    else if (showsBook(picture.look) && isWhole(picture.look)) {
      // The picture may still be that from before a move.
      goTo({ vertex: sheet.order[sheet.position[vertex] + way] ?? vertex, edge: NONE });
    } else selectAt(picture.sequence.indexOf(vertex) + way);
  };
  const across = (/** @type {number} */ way) => {
    if (shiftKey && edge !== NONE) return inBook(() => moveEdge(edge, sheet.pages[edge] + way));
    const ring = [NONE, ...sheet.edgesAt(vertex)];
    set({ selected: { vertex, edge: ring.at((ring.indexOf(edge) - way) % ring.length) ?? NONE } });
  };
  const enter = () => {
    if (linking !== null && vertex !== NONE) addEdge(linking, sheet.graph.names[vertex]);
    else if (edge !== NONE) {
      const end = vertex === NONE ? sheet.graph.heads[edge] : sheet.otherEnd(edge, vertex);
      goTo({ vertex: end, edge: NONE });
    }
  };
  const isLevel = picture.look.name === "book";
  const pan = (/** @type {number} */ way) => {
    const [x, y] = camera.scene.view.map((length) => way * SHARE_TO_PAN * length);
    moveCamera((now) => now.panned(isLevel ? [x, 0] : [0, y]));
  };
  const [back, on, up, down] = isLevel
    ? ["Left", "Right", "Up", "Down"]
    : ["Up", "Down", "Right", "Left"];
  return new Map([
    [`Arrow${back}`, () => along(-1)],
    [`Arrow${on}`, () => along(1)],
    [`Arrow${up}`, () => across(1)],
    [`Arrow${down}`, () => across(-1)],
    ["Home", () => selectAt(0)],
    ["End", () => selectAt(Infinity)],
    ["PageUp", () => pan(-1)],
    ["PageDown", () => pan(1)],
    ["+", () => zoom(ZOOM)],
    ["=", () => zoom(ZOOM)],
    ["-", () => zoom(1 / ZOOM)],
    ["0", fit],
    ["p", () => inBook(togglePin)],
    ["e", startEdge],
    ["h", toggleFocus],
    ["s", () => button("solve").click()],
    ["F2", () => input("name").select()],
    ["Delete", remove],
    ["Backspace", remove],
    ["Enter", enter],
  ]).get(key.length === 1 ? key.toLowerCase() : key);
}

/** @param {KeyboardEvent} event */
function onKeyAnywhere(event) {
  const { target } = event;
  const isTyping =
    target instanceof Element && target.matches("textarea, input:not([type=checkbox])");
  const key = `${event.ctrlKey || event.metaKey ? "^" : ""}${event.key?.toLowerCase()}`;
  if (key === "^enter")
    button(target === document.getElementById("text") ? "read" : "solve").click();
  else if (key === "escape") {
    if (cancelDrag() || state.linking !== null) set({ linking: null });
    else if (!isTyping) set({ selected: NOTHING });
    return;
  } else if (isTyping || !["/", "^z", "^y"].includes(key)) return;
  else if (key === "/") input("find").select();
  else (key === "^y" || event.shiftKey ? redo : undo)();
  event.preventDefault();
}
