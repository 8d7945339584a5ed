/**
 * The selection, with its edges. Its elements are kept and only filled in, so that a press on one
 * is never lost to its being replaced.
 */

/** @import { Sheet } from "./sheet.js" */

import { toggleFocus } from "./choosing.js";
import {
  brief,
  button,
  canvas,
  counted,
  element,
  fill,
  input,
  isolated,
  make,
  setText,
} from "./dom.js";
import { remove, rename } from "./editing.js";
import { canShowLess, shownLook, showsBook } from "./look.js";
import { goTo } from "./navigating.js";
import { moveEdge, pinOfSelection, togglePin } from "./pins.js";
import { relativesOfSelected } from "./relatives.js";
import { CONFLICT, DOWNWARD, isPage, NONE } from "./sheet.js";
import { NOTHING, on, set, showError, state } from "./store.js";

/** Of one list. A button adds as many again. */
const ROWS_AT_ONCE = 500;

let mostRows = ROWS_AT_ONCE;
/** The name that the field was last filled for, so that typing in it is not disturbed. */
let named = "";

export function startInspector() {
  button("pin").onclick = togglePin;
  button("remove").onclick = () => {
    remove();
    canvas("stage").focus(); // Or a second Enter would remove what is selected next.
  };
  button("link").onclick = startEdge;
  button("only").onclick = toggleFocus;
  button("deselect").onclick = () => set({ selected: NOTHING });
  button("more").onclick = () => {
    mostRows *= 2;
    show();
  };
  input("name").onchange = () => rename(input("name").value.trim());
  element("naming").onsubmit = (event) => {
    event.preventDefault();
    canvas("stage").focus();
  };
  on(["sheet", "selected", "constraints", "look", "linking", "question"], show);
}

/** The next vertex that is picked becomes its other end. */
export function startEdge() {
  const name = state.sheet?.graph.names[state.selected.vertex];
  set({ linking: state.linking === null && name !== undefined ? name : null });
  canvas("stage").focus();
}

/** @param {Sheet | null} sheet */
function advice(sheet) {
  if (sheet && !sheet.isSmall) return "This layout is too large to change here.";
  if (sheet && !sheet.isPlain) return "Click a vertex or an edge.";
  if (sheet && showsBook(shownLook(sheet, state.look))) {
    return "Click a vertex or an edge. Drag a vertex to move it, and double-click to add one.";
  }
  return "Click a vertex to follow what leads to it and from it. Double-click to add one.";
}

/** @param {Sheet} sheet @param {number} edgeCount @param {boolean} hasPlaces */
function title(sheet, edgeCount, hasPlaces) {
  const { vertex, edge } = state.selected;
  if (edge !== NONE) {
    const page = `: ${sheet.bends.has(edge) ? "a biarc from " : ""}page ${sheet.pages[edge]}`;
    return sheet.edgeLabel(edge) + (hasPlaces ? page : "");
  }
  const place = hasPlaces ? `place ${sheet.position[vertex] + 1}, ` : "";
  const name = isolated(brief(sheet.label(vertex), 200));
  return `${name}: ${place}${counted(edgeCount, "edge")}`;
}

function show() {
  const { sheet, linking } = state;
  const { vertex, edge } = state.selected;
  const isVertex = vertex !== NONE && edge === NONE;
  const hasOne = Boolean(sheet) && (vertex !== NONE || edge !== NONE);
  element("inspector").hidden = button("deselect").hidden = !hasOne;
  element("selected").classList.toggle("is-advice", !hasOne);
  if (!sheet || !hasOne) {
    element("selected").textContent = advice(sheet);
    [mostRows, named] = [ROWS_AT_ONCE, ""];
    return;
  }
  const edges = isVertex ? sheet.edgesAt(vertex) : [edge];
  const look = shownLook(sheet, state.look);
  element("selected").textContent = title(sheet, edges.length, showsBook(look));
  element("inspector").dataset.look = look.name;
  for (const id of ["naming", "link", "only", "reach"]) element(id).hidden = !isVertex;
  const name = isVertex ? sheet.graph.names[vertex] : "";
  if (isVertex && (name !== named || document.activeElement !== input("name")))
    fill(input("name"), sheet.label(vertex));
  named = name;
  if (isVertex) showReach(sheet, vertex);
  const pin = pinOfSelection();
  const pinning = isVertex ? "Pin its order with those beside it" : "Pin it to its page";
  Object.assign(button("pin"), {
    disabled: !pin,
    textContent: pin && pin.index >= 0 ? "Take its pin away" : pinning,
  });
  button("link").ariaPressed = `${linking !== null}`;
  button("only").textContent = look.focus === name ? "Show the rest" : "Hide the rest";
  button("only").disabled = !canShowLess(sheet, look);
  input("name").disabled = button("link").disabled = button("remove").disabled = !sheet.isEditable;
  const isSplit = isVertex && !sheet.graph.undirected;
  const ins = edges.filter((own) => !isSplit || sheet.graph.heads[own] === vertex);
  const outs = isSplit ? edges.filter((own) => sheet.graph.tails[own] === vertex) : [];
  showList(
    sheet,
    "in",
    ins,
    isVertex ? `${isSplit ? "In" : "Edges"} (${ins.length})` : "",
    isVertex ? vertex : NONE,
  );
  showList(sheet, "out", outs, isSplit ? `Out (${outs.length})` : "", vertex);
  button("more").hidden = Math.max(ins.length, outs.length) <= mostRows;
}

/** @param {Sheet} sheet @param {number} vertex */
function showReach({ graph }, vertex) {
  const { before, after } = relativesOfSelected(graph, vertex);
  element("reach").hidden = graph.undirected;
  element("before").textContent = counted(before, "vertex leads", "vertices lead");
  element("after").textContent = `leads to ${after.toLocaleString("en")}`;
}

/** @param {Sheet} sheet @param {string} id @param {number[]} edges @param {string} title @param {number} near The end that is not named, or NONE. */
function showList(sheet, id, edges, title, near) {
  const [list, count] = [element(id), Math.min(edges.length, mostRows)];
  element(`${id}-title`).textContent = title;
  while (list.children.length > count) list.lastChild?.remove();
  while (list.children.length < count) list.append(blankRow());
  for (const [index, row] of [...list.children].entries()) fillRow(row, sheet, edges[index], near);
}

function blankRow() {
  const ends = [0, 1].map(() =>
    make("button", { type: "button", className: "link" }, make("bdi", {})),
  );
  const text = make(
    "span",
    { dir: "ltr" },
    ends[0],
    make("i", {}),
    ends[1],
    make("small", { className: "wrong" }),
  );
  return make(
    "li",
    { className: "row" },
    text,
    make("label", {}, "page ", make("input", { type: "number", min: "1" })),
  );
}

/** @param {Element} row @param {Sheet} sheet @param {number} edge @param {number} near */
function fillRow(row, sheet, edge, near) {
  const { tails, heads, undirected, queues } = sheet.graph;
  for (const [side, link] of row.querySelectorAll("button").entries()) {
    const vertex = (side ? heads : tails)[edge];
    link.hidden = vertex === near && (tails[edge] !== heads[edge] || side > 0);
    link.title = sheet.label(vertex).slice(0, 500);
    link.onclick = () => goTo({ vertex, edge: NONE });
    setText(link.firstElementChild, brief(sheet.label(vertex), 60));
  }
  const faults = state.question.kind === "readable" ? 0 : sheet.faults[edge];
  const conflict = faults & CONFLICT ? (sheet.pages[edge] <= queues ? " nests" : " crosses") : "";
  setText(row.querySelector("i"), near === NONE ? (undirected ? " — " : " → ") : "");
  setText(row.querySelector("small"), conflict + (faults & DOWNWARD ? " points down" : ""));
  const page = /** @type {HTMLInputElement} */ (row.querySelector("input"));
  const label = `Page of ${sheet.edgeLabel(edge)}`;
  const shown = `${label} ${sheet.pages[edge]}`;
  if (page.dataset.shown !== shown) fill(page, `${sheet.pages[edge]}`);
  page.dataset.shown = shown;
  Object.assign(page, { ariaLabel: label, disabled: !sheet.isEditable });
  page.onchange = () => {
    if (isPage(page.valueAsNumber)) return moveEdge(edge, page.valueAsNumber);
    showError(
      `a page is a whole number from 1 up, so ${sheet.edgeLabel(edge)} stays on page ${sheet.pages[edge]}`,
    );
    page.value = `${sheet.pages[edge]}`;
  };
}
