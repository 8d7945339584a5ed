/** The controls of the look: its name, its theme, its colours and groups, and showing less. */

/** @import { Look } from "./look.js" */

import { solve } from "./asking.js";
import { brief, button, element, fill, make, select } from "./dom.js";
import { currentPicture, isPictureCurrent, PICTURE_KEYS } from "./drawing.js";
import { groupOf, pathOf } from "./hitting.js";
import { isWhole, keysIn, possibleLook, shownLook, WHOLE } from "./look.js";
import { Picture } from "./picture.js";
import { NONE } from "./sheet.js";
import { on, set, state } from "./store.js";

export function startChoosing() {
  select("look").onchange = () => choose({ name: select("look").value });
  select("theme").onchange = () => choose({ theme: select("theme").value });
  select("color-by").onchange = () => choose({ colorBy: select("color-by").value });
  select("group-by").onchange = () => {
    choose({ groupBy: select("group-by").value, collapse: [] });
    if (state.question.kind === "readable") solve(false);
  };
  select("collapse").onchange = () => {
    const [command, name] = JSON.parse(select("collapse").value);
    select("collapse").selectedIndex = 0;
    if (command === "toggle") toggleGroup(name);
    else choose({ collapse: command === "collapse" ? ["all"] : [] });
  };
  button("turn").onclick = () =>
    choose({ direction: state.look.direction === turned() ? "" : turned() });
  button("reduce").onclick = () => choose({ isReduced: !state.look.isReduced });
  button("unhide").onclick = () => choose(WHOLE);
  on(["look", "sheet"], showChoices);
  on(PICTURE_KEYS, showGroups);
}

/** @param {Partial<Look>} changes */
function choose(changes) {
  set({ look: { ...state.look, ...changes } });
}

/** Across the way that the file has. */
function turned() {
  const { rankdir = "" } = state.sheet?.graph.attributes?.graph ?? {};
  return /^(LR|RL)$/i.test(rankdir) ? "down" : "right";
}

/** Hides all but the selected vertex's relatives, or shows all again. */
export function toggleFocus() {
  const name = state.sheet?.graph.names[state.selected.vertex] ?? null;
  choose({ focus: name === state.look.focus ? null : name });
}

/** Collapses it, or expands it. @param {string} name */
export function toggleGroup(name) {
  if (!isPictureCurrent()) return;
  const collapsed = collapsedGroups();
  const others = collapsed.filter((own) => own !== name);
  choose({ collapse: collapsed.includes(name) ? others : [...others, name] });
}

function collapsedGroups() {
  const picture = currentPicture();
  if (!(picture instanceof Picture)) return [];
  const others = picture.vertices.filter(({ vertex }) => vertex === NONE);
  return others.map(({ shape }) => groupOf(shape, picture.graph));
}

/** A control that would do nothing for this graph is not offered. */
function showChoices() {
  const { sheet } = state;
  const look = sheet ? shownLook(sheet, state.look) : state.look;
  const keys = keysIn(sheet?.graph.attributes);
  const tried = (/** @type {Partial<Look>} */ changes) =>
    sheet ? possibleLook(sheet, { ...state.look, ...changes }) : { ...look, ...changes };
  for (const option of select("look").options) {
    option.disabled = tried({ name: option.value }).name !== option.value;
  }
  fill(select("look"), look.name);
  fill(select("theme"), look.theme);
  for (const [id, word, own, all] of /** @type {const} */ ([
    ["color-by", "colour", look.colorBy, keys.colorBy],
    ["group-by", "group", look.groupBy, keys.groupBy],
  ])) {
    const values = [...new Set([...all, own])].filter(Boolean);
    offer(
      id,
      values.map((value) => [value, `${word}: ${value}`]),
    );
    select(id).hidden = look.name === "book" || !values.length;
    fill(select(id), own);
  }
  button("turn").hidden = !sheet || look.name !== "layers";
  button("reduce").hidden = !sheet || !tried({ isReduced: true }).isReduced;
  button("reduce").ariaPressed = `${look.isReduced}`;
  element("collapse").hidden = !sheet || !tried({ collapse: ["all"] }).collapse.length;
  button("unhide").hidden = isWhole(look);
}

function showGroups() {
  if (!isPictureCurrent()) return;
  const open = new Set(currentPicture()?.geometry.groups.map(pathOf));
  const toggle = (/** @type {string} */ word, /** @type {string} */ name) => [
    JSON.stringify(["toggle", name]),
    `${word} ${brief(name)}`,
  ];
  offer("collapse", [
    [JSON.stringify(["collapse"]), "Collapse all"],
    [JSON.stringify(["expand"]), "Expand all"],
    ...collapsedGroups()
      .sort()
      .map((name) => toggle("Expand", name)),
    ...[...open].sort().map((name) => toggle("Collapse", name)),
  ]);
}

/** After the menu's first option. The same ones stay, so an open menu does. @param {string} id @param {string[][]} choices Values and texts. */
function offer(id, choices) {
  const [first, ...old] = select(id).options;
  if (
    JSON.stringify(old.map(({ value, textContent }) => [value, textContent])) ===
    JSON.stringify(choices)
  )
    return;
  select(id).replaceChildren(
    first,
    ...choices.map(([value, text]) => make("option", { value }, text)),
  );
}
