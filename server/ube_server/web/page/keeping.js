/**
 * Keeping the work in the browser, with its last steps. Each tab has its own, and a new tab goes
 * on from the one that was changed last.
 */

/** @import { Work } from "./store.js" */

import { button, element } from "./dom.js";
import { Sheet } from "./sheet.js";
import { BLANK, history, on, set, state, WORK_KEYS, work } from "./store.js";

/**
 * @typedef {Pick<Sheet, "graph" | "order" | "pages" | "bends" | "conflicts">} StoredSheet
 * @typedef {Omit<Work, "sheet"> & {sheet: StoredSheet | null}} StoredWork
 * @typedef {{tab: string, time: number, typed: string | null, past: StoredWork[], now: StoredWork, future: StoredWork[]}} Stored
 */

const STORE = "work";
/** Of the database. A change in the shape of `Stored` needs a new one, and a migration. */
const VERSION = 1;
const MOST_TABS = 10;
/** In all the steps that are kept. Writing more would hold up each change. */
const MOST_EDGES = 300_000;
const MILLISECONDS_WHILE_BUSY = 1_000;

/** @type {IDBDatabase | undefined} */
let database;
let tab = "";
let timer = 0;

export async function startKeeping() {
  button("clear").onclick = clear;
  try {
    tab = sessionStorage.ube ??= `${Math.random()}`;
    const request = indexedDB.open("ube", VERSION);
    request.onupgradeneeded = () =>
      request.result.createObjectStore(STORE, { keyPath: "tab" }).createIndex("time", "time");
    database = await resultOf(request);
    await restore();
  } catch (error) {
    return tell(error);
  }
  let isStarted = false;
  on([...WORK_KEYS, "typed", "search", "isDragging"], () => {
    if (!isStarted) return;
    const isBusy = state.isDragging || (state.search && !state.sheet?.isEditable);
    if (isBusy) timer ||= setTimeout(keep, MILLISECONDS_WHILE_BUSY * (state.isDragging ? 1 : 10));
    else keep();
  });
  isStarted = true;
  addEventListener("pagehide", () => timer && keep());
}

async function restore() {
  const tabs = await resultOf(records("readonly").index("time").getAllKeys());
  for (const old of tabs.slice(0, -MOST_TABS).filter((own) => own !== tab))
    records("readwrite").delete(old);
  const key = tabs.includes(tab) ? tab : tabs.at(-1);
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
  set({ ...revived(stored.now), typed: stored.typed, message });
}

function keep() {
  clearTimeout(timer);
  timer = 0;
  const room = Math.floor(MOST_EDGES / (1_000 + (state.sheet?.pages.length ?? 0)));
  const last = (/** @type {Work[]} */ steps) =>
    steps
      .slice(Math.max(steps.length - room, 0))
      .filter(({ sheet }) => sheet?.isEditable !== false)
      .map(plain);
  try {
    const { transaction } = records("readwrite").put({
      tab,
      time: Date.now(),
      typed: state.typed,
      past: last(history.past),
      now: plain(work()),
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

/** Of all tabs. This one starts from nothing. */
function clear() {
  if (!confirm("Remove the work and its history from this browser? This cannot be undone.")) return;
  state.search?.abort();
  history.past.length = history.future.length = 0;
  set({ ...BLANK, constraints: [], typed: null, message: null, styles: null, search: null });
  if (database) records("readwrite").clear();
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

/** @param {Work} step @returns {StoredWork} */
function plain({ sheet, ...rest }) {
  if (!sheet) return { ...rest, sheet };
  const { graph, order, pages, bends, conflicts } = sheet;
  return { ...rest, sheet: { graph, order, pages, bends, conflicts } };
}

/** @param {StoredWork} step @returns {Work} */
function revived({ sheet: stored, ...rest }) {
  const sheet = stored && new Sheet(stored.graph, stored.order, stored.pages, stored.bends);
  if (sheet && !sheet.isEditable) sheet.conflicts = stored?.conflicts;
  return { ...rest, sheet };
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
