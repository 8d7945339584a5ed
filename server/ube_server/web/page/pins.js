/** The constraints: pinning what is shown, keeping pins true to the graph, and listing them. */

/** @import { Sheet } from "./sheet.js" */
/** @import { Constraint, State } from "./store.js" */

import { currentAnswer, follow } from "./asking.js";
import { brief, button, cached, counted, element, isolated, make, refill } from "./dom.js";
import { NONE, numberingOf } from "./sheet.js";
import { edit, on, state } from "./store.js";
import { currentFaults } from "./verdict.js";

const MOST_LISTED = 100;

export function startPins() {
  button("pin-all").onclick = () => {
    const others = state.constraints.filter((own) => own.kind !== "order" || own.not);
    if (state.sheet) change([...others, { kind: "order", vertices: state.sheet.toLayout().order }]);
  };
  on(["sheet"], () => {
    button("pin-all").disabled = !state.sheet?.isEditable || state.sheet.order.length < 2;
  });
  on(["constraints", "source"], () => {
    const items = state.constraints.slice(0, MOST_LISTED).map(item);
    const rest = state.constraints.length - MOST_LISTED;
    refill(
      element("constraints"),
      rest > 0 ? [...items, make("li", {}, `… and ${rest} more`)] : items,
    );
  });
  on(["constraints", "answer", "question", "source", "check", "sheet"], () => {
    const troubled = troubles();
    for (const [index, note] of element("constraints").querySelectorAll("small").entries()) {
      note.textContent = troubled.get(index) ?? "";
      note.closest("li")?.classList.toggle("wrong", troubled.has(index));
    }
  });
}

/** @param {Constraint[]} constraints */
function change(constraints) {
  if (JSON.stringify(constraints) === JSON.stringify(state.constraints)) return;
  edit({ constraints });
  follow();
}

/** What is wrong with some constraints, by their indices. */
export function troubles() {
  const faults = currentFaults();
  const unmet = (Array.isArray(faults) ? faults : []).filter(({ kind }) =>
    kind.endsWith("CONSTRAINT"),
  );
  return new Map([
    ...unmet.map(
      ({ message }) =>
        /** @type {const} */ ([Number(/\d+/.exec(message)) - 1, "not met by this layout"]),
    ),
    ...(currentAnswer()?.blamed ?? []).map(
      (number) => /** @type {const} */ ([number - 1, "part of the conflict"]),
    ),
  ]);
}

/** @param {Constraint} constraint @param {string[]} ends */
function pinsEdge({ kind, edges, not }, ends) {
  return (
    kind === "allowed-pages" &&
    !not &&
    edges?.length === 1 &&
    ends.every((end) => edges[0].includes(end))
  );
}

/** The index of the pin that the selection has, and the pin that it would get. */
export function pinOfSelection() {
  const { sheet, selected, constraints } = state;
  if (!sheet?.isEditable) return null;
  if (selected.edge !== NONE) {
    const ends = sheet.ends(selected.edge);
    const pin = { kind: "allowed-pages", edges: [ends], pages: [sheet.pages[selected.edge]] };
    return { pin, index: constraints.findIndex((own) => pinsEdge(own, ends)) };
  }
  if (selected.vertex === NONE || sheet.order.length < 2) return null;
  const pin = pinOfVertex(sheet, selected.vertex);
  return { pin, index: indexOf(pin) };
}

/** @param {Sheet} sheet @param {number} vertex */
function pinOfVertex({ position, order, graph }, vertex) {
  const beside = order.subarray(Math.max(position[vertex] - 1, 0), position[vertex] + 2);
  return { kind: "order", vertices: Array.from(beside, (own) => graph.names[own]) };
}

/** @param {Constraint} pin */
const indexOf = (pin) =>
  state.constraints.findIndex((own) => JSON.stringify(own) === JSON.stringify(pin));

/** A vertex's pin goes with it. @param {string} name @param {Sheet} moved */
export function pinsAfterMove(name, moved) {
  const { sheet, constraints } = state;
  if (!sheet || moved === sheet || !constraints.length) return constraints;
  const index = indexOf(pinOfVertex(sheet, sheet.vertexNamed(name)));
  if (index < 0) return constraints;
  return constraints.with(index, pinOfVertex(moved, moved.vertexNamed(name)));
}

/** Pins an edge to its page, or a vertex to its place between the two beside it. Or takes that pin away. */
export function togglePin() {
  const [found, { constraints }] = [pinOfSelection(), state];
  if (found)
    change(found.index < 0 ? [...constraints, found.pin] : constraints.toSpliced(found.index, 1));
}

/** Its pin goes with it. @param {number} edge @param {number} page */
export function moveEdge(edge, page) {
  const { sheet, constraints } = state;
  const moved = sheet?.withEdgeOn(edge, page);
  if (!sheet || moved === sheet) return;
  const index = constraints.findIndex((own) => pinsEdge(own, sheet.ends(edge)));
  const allowed = index < 0 ? "all" : constraints[index].pages;
  if (allowed === "all" || allowed?.includes(page)) return edit({ sheet: moved });
  edit({
    sheet: moved,
    constraints: constraints.with(index, { ...constraints[index], pages: [page] }),
  });
  follow();
}

/** @param {string} old @param {string} name */
export function pinsRenamed(old, name) {
  const anew = (/** @type {string[]} */ names) => names.map((own) => (own === old ? name : own));
  return state.constraints.map((own) => ({
    ...own,
    ...(own.vertices && { vertices: anew(own.vertices) }),
    ...(own.edges && { edges: own.edges.map(anew) }),
  }));
}

/**
 * An order or a choice of pages loses what the graph has lost. Other constraints that name it go whole.
 * @param {Sheet} sheet
 * @returns {Partial<State>}
 */
export function pinsWithin(sheet) {
  const names = new Set(state.constraints.length ? sheet.graph.names : []);
  const kept = state.constraints.flatMap((own) => {
    const vertices = own.vertices?.filter((name) => names.has(name));
    const edges = own.edges?.filter(([source, target]) => sheet.edgeNamed(source, target) >= 0);
    if (vertices?.length === own.vertices?.length && edges?.length === own.edges?.length)
      return [own];
    if (own.kind === "order" && !own.not && vertices && vertices.length > 1)
      return [{ ...own, vertices }];
    return own.kind === "allowed-pages" && !own.not && edges?.length ? [{ ...own, edges }] : [];
  });
  const lost = state.constraints.length - kept.length;
  const text = `${counted(lost, "pin")} went with what was removed; Undo brings it all back`;
  return { constraints: kept, ...(lost && { message: { kind: "note", text } }) };
}

/** For each pinned edge and vertex, the indices of the constraints that name it. */
export const pinned = cached(
  (/** @type {Sheet["graph"]} */ graph, /** @type {Constraint[]} */ constraints) => {
    const [vertices, edges] = /** @type {Map<number, number[]>[]} */ ([new Map(), new Map()]);
    if (!constraints.length) return { vertices, edges };
    const { vertexNamed, edgeNamed } = numberingOf({ ...graph, undirected: true });
    for (const [index, own] of constraints.entries()) {
      for (const vertex of listed(own.vertices).map(vertexNamed))
        vertices.set(vertex, [...(vertices.get(vertex) ?? []), index]);
      for (const ends of listed(own.edges)) {
        const edge = edgeNamed(...listed(ends));
        if (edge !== NONE) edges.set(edge, [...(edges.get(edge) ?? []), index]);
      }
    }
    return { vertices, edges };
  },
);

/** A file's constraint may be of any shape until the server has seen it. @template T @param {T[] | undefined} items */
function listed(items) {
  return Array.isArray(items) ? items : [];
}

/** @param {Constraint} constraint @param {number} index */
function item({ kind, vertices, edges, pages, number, not }, index) {
  const some = (/** @type {string[] | undefined} */ names, /** @type {string} */ between) =>
    listed(names)
      .slice(0, 4)
      .map((name) => isolated(brief(state.sheet?.labelOf(`${name}`) ?? `${name}`, 24)))
      .join(between) + (listed(names).length > 4 ? `${between}…` : "");
  const parts = [
    some(vertices, kind === "order" ? " < " : ", "),
    listed(edges)
      .slice(0, 3)
      .map((ends) => some(ends, " → "))
      .join(", ") + (listed(edges).length > 3 ? ", …" : ""),
    pages === "all" ? "all pages" : pages && `page ${listed(pages).slice(0, 20).join(", ")}`,
    `${number ?? ""}`,
  ];
  const text = `${not ? "not " : ""}${brief(`${kind}`)}: ${parts.filter(Boolean).join(" on ")}`;
  const onclick = () => change(state.constraints.toSpliced(index, 1));
  const remove = make(
    "button",
    { id: `unpin-${index}`, ariaLabel: `Remove constraint ${index + 1}`, onclick },
    "×",
  );
  return make(
    "li",
    {},
    make("div", { className: "row" }, make("span", {}, text, make("small", {})), remove),
  );
}
