/**
 * Keeping the work in the browser, with its last steps. Each tab has its own, and a new tab goes
 * on from the one that was changed last.
 */

/** @import { Work } from "./store.js" */
/** @import { StoredWork } from "./stored.js" */

import { brief, button, counted, element, make } from "./dom.js";
import { BLANK, edit, history, on, set, state, WORK_KEYS, work } from "./store.js";
import { asStored, revived } from "./stored.js";

/**
 * @typedef {{tab: string, time: number, typed: string | null, seconds?: number, past: StoredWork[], now: StoredWork, future: StoredWork[]}} Stored
 */

const STORE = "work";
/** Of the database. Each step names its own format, as an open tab would block an upgrade. */
const VERSION = 1;
const MOST_TABS = 10;
/** In all the steps that are kept. Writing more would hold up each change. */
const MOST_EDGES = 300_000;
const MILLISECONDS_WHILE_BUSY = 1_000;

/** @type {IDBDatabase | undefined} */
let database;
let tab = "";
let timer = 0;
/** A tab that has removed others' work says so here, and those that are open store theirs again. */
const removals = new BroadcastChannel("ube");

export async function startKeeping() {
  button("clear").onclick = clear;
  try {
    const earlier = claimTab();
    const request = indexedDB.open("ube", VERSION);
    request.onupgradeneeded = () =>
      request.result.createObjectStore(STORE, { keyPath: "tab" }).createIndex("time", "time");
    database = await resultOf(request);
    await restore(earlier);
  } catch (error) {
    return tell(error);
  }
  let isStarted = false;
  on([...WORK_KEYS, "typed", "seconds", "search", "isDragging"], () => {
    if (!isStarted) return;
    const isBusy = state.isDragging || (state.search && !state.sheet?.isSmall);
    if (isBusy) timer ||= setTimeout(keep, MILLISECONDS_WHILE_BUSY * (state.isDragging ? 1 : 10));
    else keep();
  });
  isStarted = true;
  addEventListener("pagehide", () => timer && keep());
  removals.onmessage = () => (state.source || state.typed !== null) && keep();
  element("earlier").ontoggle = () => listOthers().catch(tell);
}

/**
 * Returns the tab to go on from. A duplicated tab gets the session of one that is still open, and
 * so has to take another name.
 */
function claimTab() {
  const { ube: earlier, ubeIsOpen: isTaken } = sessionStorage;
  tab = earlier && !isTaken ? earlier : `${Math.random()}`;
  const claim = () => Object.assign(sessionStorage, { ube: tab, ubeIsOpen: "yes" });
  claim();
  addEventListener("pageshow", claim);
  addEventListener("pagehide", () => sessionStorage.removeItem("ubeIsOpen"));
  return earlier;
}

/** Opening one is a step, so Undo brings this tab's own work back. */
async function listOthers() {
  /** @type {Stored[]} */
  const all = await resultOf(records("readonly").index("time").getAll());
  const others = all.filter((own) => own.tab !== tab && own.now.source).reverse();
  const items = others.map(({ now, time }) => {
    const size = now.sheet ? counted(now.sheet.order.length, "vertex", "vertices") : "no layout";
    const text = `${brief(now.source?.name || "a graph")}: ${size}, ${new Date(time).toLocaleString()}`;
    const onclick = () => edit({ ...revived(now), drawing: null });
    return make("li", {}, make("button", { type: "button", className: "link", onclick }, text));
  });
  element("others").replaceChildren(...(items.length ? items : [make("li", {}, "There is none.")]));
}

/** @param {string | undefined} earlier */
async function restore(earlier) {
  const tabs = await resultOf(records("readonly").index("time").getAllKeys());
  const oldest = tabs.slice(0, -MOST_TABS).filter((own) => own !== earlier);
  if (oldest.length) remove((store) => oldest.map((own) => store.delete(own)));
  const key = earlier && tabs.includes(earlier) ? earlier : tabs.at(-1);
  /** @type {Stored | undefined} */
  const stored = key === undefined ? undefined : await resultOf(records("readonly").get(key));
  if (!stored || state.source) return;
  history.past = stored.past.map(revived);
  history.future = stored.future.map(revived);
  const message =
    key === tab || !stored.now.source
      ? null
      : {
          kind: /** @type {const} */ ("note"),
          text: "this is the work that this browser had kept",
        };
  set({
    ...revived(stored.now),
    typed: stored.typed,
    seconds: stored.seconds ?? state.seconds,
    message,
  });
}

function keep() {
  clearTimeout(timer);
  timer = 0;
  const room = Math.floor(MOST_EDGES / (1_000 + (state.sheet?.pages.length ?? 0)));
  const last = (/** @type {Work[]} */ steps) =>
    steps
      .slice(Math.max(steps.length - room, 0))
      .filter(({ sheet }) => sheet?.isSmall !== false)
      .map(asStored);
  try {
    const { transaction } = records("readwrite").put({
      tab,
      time: Date.now(),
      typed: state.typed,
      seconds: state.seconds,
      past: last(history.past),
      now: asStored(work()),
      future: last(history.future),
    });
    if (!transaction) return;
    element("kept").ariaBusy = "true";
    transaction.oncomplete = () => tell();
    transaction.onabort = () => tell(transaction.error);
    transaction.commit();
  } catch (error) {
    tell(error);
  }
}

/** Of this tab, which starts from nothing, and of all that are closed. */
function clear() {
  if (!confirm("Remove the work of this tab and of all closed ones? This cannot be undone."))
    return;
  state.search?.abort();
  history.past.length = history.future.length = 0;
  set({ ...BLANK, constraints: [], typed: null, message: null, drawing: null, search: null });
  if (database) remove((store) => store.clear());
  element("earlier").removeAttribute("open");
}

/** @param {(store: IDBObjectStore) => void} act */
function remove(act) {
  const store = records("readwrite");
  act(store);
  store.transaction.oncomplete = () => removals.postMessage("removed");
}

/** @param {unknown} [error] */
function tell(error) {
  Object.assign(element("kept"), {
    ariaBusy: "false",
    className: error ? "wrong" : "quiet",
    textContent: error
      ? `This browser cannot keep your work, so save it. (${error})`
      : "Your work is kept in this browser.",
  });
}

/** @param {IDBTransactionMode} mode */
function records(mode) {
  if (!database) throw new Error("no database");
  return database.transaction(STORE, mode).objectStore(STORE);
}

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
