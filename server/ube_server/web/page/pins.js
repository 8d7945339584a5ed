/** The constraints: pinning what is shown, and listing them. */

/** @import { Constraint } from "./store.js" */

import { toBase64 } from "./api.js";
import { brief, button, element, make, refill } from "./dom.js";
import { edit, NONE, on, state } from "./store.js";

const MOST_LISTED = 100;

export function startPins() {
  button("pin-all").onclick = () => {
    const { sheet } = state;
    const others = state.constraints.filter((own) => own.kind !== "order" || own.not);
    if (sheet)
      edit({ constraints: [...others, { kind: "order", vertices: sheet.toLayout().order }] });
  };
  on(["sheet"], () => {
    button("pin-all").disabled = !state.sheet?.isEditable || !state.sheet.order.length;
  });
  on(["constraints"], () => {
    const items = state.constraints.slice(0, MOST_LISTED).map(item);
    if (state.constraints.length > MOST_LISTED) items.push(make("li", {}, "… and more"));
    refill(element("constraints"), items);
  });
}

/** An edge to its page, or else a vertex to its place between the two beside it. */
export function pinSelection() {
  const { sheet, selected, constraints } = state;
  if (!sheet?.isEditable) return;
  const { names, tails, heads } = sheet.graph;
  if (selected.edge !== NONE) {
    const ends = [names[tails[selected.edge]], names[heads[selected.edge]]];
    const isOld = (/** @type {Constraint} */ { kind, edges, not }) =>
      kind === "allowed-pages" &&
      !not &&
      edges?.length === 1 &&
      ends.every((end) => edges[0].includes(end));
    const pin = { kind: "allowed-pages", edges: [ends], pages: [sheet.pages[selected.edge]] };
    edit({ constraints: [...constraints.filter((own) => !isOld(own)), pin] });
  } else if (selected.vertex !== NONE) {
    const place = sheet.position[selected.vertex];
    const vertices = Array.from(
      sheet.order.subarray(Math.max(place - 1, 0), place + 2),
      (v) => names[v],
    );
    edit({ constraints: [...constraints, { kind: "order", vertices }] });
  }
}

/** As a request carries them. */
export async function constraintsMessage() {
  const text = JSON.stringify(state.constraints);
  return state.constraints.length
    ? { file: { content: await toBase64(new Blob([text])) } }
    : undefined;
}

/** @param {Constraint} constraint @param {number} index */
function item({ kind, vertices, edges, pages, number, not }, index) {
  const listed = (/** @type {unknown} */ items) => (Array.isArray(items) ? items.slice(0, 20) : []);
  const parts = [
    listed(vertices).join(kind === "order" ? " < " : ", "),
    listed(edges)
      .map((ends) => listed(ends).join(" → "))
      .join(", "),
    pages ? `page ${listed(pages).join(", ")}` : "",
    `${number ?? ""}`,
  ];
  const text = `${not ? "not " : ""}${kind}: ${parts.filter(Boolean).join(" on ")}`;
  const onclick = () => edit({ constraints: state.constraints.toSpliced(index, 1) });
  const remove = make(
    "button",
    { id: `unpin-${index}`, ariaLabel: `Remove constraint ${index + 1}`, onclick },
    "×",
  );
  return make(
    "li",
    {},
    make("div", { className: "row" }, make("span", {}, brief(text, 90)), remove),
  );
}
