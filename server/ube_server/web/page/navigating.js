/** Selecting, finding and zooming, for the pointer, the keys and the bar above the picture. */

/** @import { Focus } from "./store.js" */

import { Camera } from "./camera.js";
import { button, counted, element, input } from "./dom.js";
import { shownSheet } from "./relatives.js";
import { textOf } from "./spine.js";
import { camera, look, selectedPlace } from "./stage.js";
import { history, NONE, NOTHING, on, redo, set, state, undo, WORK_KEYS } from "./store.js";

export const ZOOM = 1.6;

export function startNavigating() {
  element("finding").onsubmit = (event) => {
    event.preventDefault();
    find(input("find").value);
  };
  input("find").oninput = () => element("found").replaceChildren();
  on(["source"], () => element("found").replaceChildren());
  button("zoom-in").onclick = () => zoom(ZOOM);
  button("zoom-out").onclick = () => zoom(1 / ZOOM);
  button("fit").onclick = fit;
  button("undo").onclick = undo;
  button("redo").onclick = redo;
  on(WORK_KEYS, () => {
    button("undo").disabled = !history.past.length;
    button("redo").disabled = !history.future.length;
  });
}

export const fit = () => look(new Camera(camera.scene));

/** Around the selection, if that is in sight. @param {number} factor */
export function zoom(factor) {
  const place = selectedPlace();
  look(camera.zoomed(factor, place !== null && camera.has(place) ? camera.x(place) : undefined));
}

/** Brings the selection into sight. */
export function reveal() {
  const place = selectedPlace();
  if (place !== null) look(camera.showing(place));
}

/** A pointer that rests on something else no longer counts. @param {Focus} selected */
export function goTo(selected) {
  const isHidden = selected.vertex !== NONE && shownSheet()?.position[selected.vertex] === -1;
  set({ selected, pointed: NOTHING, ...(isHidden && { only: null }) });
  reveal();
}

/** @param {number} wanted */
export function selectPlace(wanted) {
  const order = shownSheet()?.order ?? [];
  goTo({ vertex: order[Math.max(0, Math.min(wanted, order.length - 1))] ?? NONE, edge: NONE });
}

/** The whole layout, with a vertex at a place of the part that is shown. @param {number} vertex @param {number} place */
export function withVertexShownAt(vertex, place) {
  const order = shownSheet()?.order ?? [];
  const there = order[Math.max(0, Math.min(place, order.length - 1))];
  return state.sheet?.withVertexAt(vertex, state.sheet.position[there]) ?? null;
}

/** Each time the next that has this in its name or label. One that is just this comes first. @param {string} text */
function find(text) {
  const { sheet, styles } = state;
  if (!sheet) return;
  const wanted = text.trim().toLowerCase();
  const [exact, partial] = /** @type {number[][]} */ ([[], []]);
  for (const vertex of sheet.order) {
    const texts = [sheet.graph.names[vertex], textOf({ sheet, styles, camera }, vertex)].map(
      (own) => own.toLowerCase(),
    );
    if (texts.includes(wanted)) exact.push(vertex);
    else if (texts.some((own) => own.includes(wanted))) partial.push(vertex);
  }
  const found = exact.concat(partial);
  const next = (found.indexOf(state.selected.vertex) + 1) % found.length;
  element("found").textContent = found.length
    ? `${next + 1} of ${counted(found.length, "match", "matches")}`
    : "No match";
  if (found.length) goTo({ vertex: found[next], edge: NONE });
}
