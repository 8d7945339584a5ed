/** Selecting, finding and zooming, for the pointer, the keys and the bar above the picture. */

/** @import { Item } from "./store.js" */

import { button, counted, element, input } from "./dom.js";
import { textOf } from "./picture.js";
import { NONE } from "./sheet.js";
import { fit, framed, moveCamera, reveal, selectedPoint } from "./stage.js";
import { history, NOTHING, on, redo, set, state, undo, WORK_KEYS } from "./store.js";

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

/** Around the selection, if that is in sight. @param {number} factor */
export function zoom(factor) {
  const point = selectedPoint();
  moveCamera((camera) =>
    camera.zoomed(factor, point && camera.has(point) ? camera.onCanvas(point) : undefined),
  );
}

/** A pointer that rests on something else no longer counts. @param {Item} selected */
export function goTo(selected) {
  set({ selected, pointed: NOTHING });
  reveal();
}

/** Each time the next that has this in its name or label. One that is just this comes first. @param {string} text */
function find(text) {
  const { sheet } = state;
  if (!sheet) return;
  const wanted = text.trim().toLowerCase();
  const drawn = new Map(framed?.picture.geometry.vertices.map((own) => [own.name, textOf(own)]));
  const [exact, partial] = /** @type {number[][]} */ ([[], []]);
  for (const vertex of sheet.order) {
    const name = sheet.graph.names[vertex];
    const texts = [name, sheet.label(vertex), drawn.get(name) ?? name].map((own) =>
      own.toLowerCase(),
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
