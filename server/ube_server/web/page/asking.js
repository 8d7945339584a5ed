/** The three questions, and the server's verdict on the layout that is shown. */

/** @import { Response } from "./api.js" */

import { call, watch } from "./api.js";
import { button, counted, element, input, select } from "./dom.js";
import { showError } from "./messages.js";
import { constraintsMessage } from "./pins.js";
import { Sheet } from "./sheet.js";
import { on, remember, set, state } from "./store.js";

const SECONDS_FOR_A_BACKDROP = 1;
const SETTLE_MILLISECONDS = 120;

let isChecking = false;
let timer = 0;
/** @type {Sheet | null} The last one that a search gave. */
let answered = null;

export function startAsking() {
  element("question").onsubmit = (event) => {
    event.preventDefault();
    ask();
  };
  select("kind").onchange = () => {
    element("k-field").hidden = input("k").disabled = select("kind").value === "pages";
  };
  select("kind").dispatchEvent(new Event("change"));
  button("stop").onclick = () => state.search?.abort();
  button("unmark").onclick = () => set({ obstruction: [] });
  on(["source", "search", "obstruction"], () => {
    button("solve").disabled = !state.source;
    button("stop").disabled = !state.search;
    button("unmark").hidden = !state.obstruction.length;
  });
  on(["sheet", "constraints", "search"], () => {
    element("check").className = "quiet";
    element("check").textContent = state.sheet?.isEditable && !state.search ? "Checking…" : "";
    clearTimeout(timer);
    timer = setTimeout(check, SETTLE_MILLISECONDS);
  });
}

/** @param {string} answer */
export function headline(answer, reason = "") {
  element("answer").textContent = answer;
  element("reason").textContent = reason;
}

export async function ask() {
  state.search?.abort();
  const search = new AbortController();
  const { signal } = search;
  const [kind, pages, graph] = [select("kind").value, input("k").valueAsNumber, state.source];
  const common = {
    queues: input("queues").valueAsNumber,
    timeLimitSeconds: input("seconds").valueAsNumber,
    columnar: true,
  };
  showError(null);
  set({ search, obstruction: [] });
  headline("Searching…");
  /** @type {[string, string] | undefined} */
  let best;
  /** @param {Response} response @param {string} answer */
  const take = ({ layout, reason = "" }, answer) => {
    if (!best && layout) remember();
    best = [answer, reason];
    headline(answer, "Searching for better… Stop keeps this one.");
    if (!layout) return;
    answered = Sheet.of(layout);
    answered.isMarked = kind !== "crossings"; // The server has verified that there are none.
    set({ sheet: answered });
  };
  try {
    const options = { ...common, constraints: await constraintsMessage() };
    if (kind === "pages") {
      await watch("WatchPageNumber", { graph, options }, signal, ({ bounds = {} }) =>
        take(bounds, pageBounds(bounds)),
      );
    } else if (kind === "crossings") {
      const question = { graph, pages, ...options };
      await watch("WatchCrossings", { question }, signal, ({ drawing = {} }) =>
        take(drawing, crossings(drawing, pages)),
      );
    } else {
      const answer = await call(
        "Embed",
        { graph, options: { ...options, pages, explain: true } },
        signal,
      );
      take({ ...answer, reason: explained(answer) }, verdict(answer, pages));
      if (!state.sheet) {
        const quick = { ...common, timeLimitSeconds: SECONDS_FOR_A_BACKDROP };
        const { layout } = await call("PageNumber", { graph, options: quick }, signal);
        set({ sheet: layout ? Sheet.of(layout) : null });
      }
      set({ obstruction: answer.obstruction?.edges ?? [] });
    }
    if (best) headline(...best);
  } catch (error) {
    if (state.search !== search) return;
    const ending = signal.aborted ? "Stopped" : "No answer";
    headline(
      best?.[0] ?? ending,
      best ? "This is the best that was found before the search was stopped." : "",
    );
    if (!signal.aborted) showError(error);
  } finally {
    if (state.search === search) set({ search: null });
  }
}

/** @param {Response} bounds */
function pageBounds({ lowerBound = 0, upperBound }) {
  if (upperBound === undefined) return "Unknown: no layout was found";
  return lowerBound === upperBound
    ? `The page number is ${upperBound}`
    : `From ${lowerBound} to ${upperBound} pages`;
}

/** @param {Response} drawing @param {number} pages */
function crossings({ crossings: found = "0", lowerBound = "0" }, pages) {
  const standing =
    found === lowerBound
      ? "proved least"
      : `and at least ${Number(lowerBound).toLocaleString("en")}`;
  return `${counted(Number(found), "crossing")} on ${counted(pages, "page")}, ${standing}`;
}

/** @param {Response} answer @param {number} pages */
function verdict(answer, pages) {
  if (answer.verdict === "VERDICT_YES") return `Yes: it fits on ${counted(pages, "page")}`;
  if (answer.verdict === "VERDICT_NO") return `No: it does not fit on ${counted(pages, "page")}`;
  return `Unknown: it may or may not fit on ${counted(pages, "page")}`;
}

/** @param {Response} answer */
function explained({ reason, obstruction }) {
  if (!obstruction?.edges) return reason;
  const needed = obstruction.minimal ? ", and each is needed" : "";
  return `${reason}. The obstruction is drawn bold: ${counted(obstruction.edges.length, "edge")}${needed}.`;
}

/** One check at a time, as breaking one off would cost the server a worker. */
async function check() {
  const { sheet, source, constraints } = state;
  if (isChecking || !sheet?.isEditable || state.search) return;
  isChecking = true;
  const request = {
    graph: source,
    layout: { layout: sheet.toLayout() },
    constraints: await constraintsMessage(),
  };
  const found = await call("Verify", request).catch((/** @type {Error} */ error) => error);
  isChecking = false;
  if (sheet !== state.sheet || constraints !== state.constraints) return check();
  if (state.search) return;
  if (found instanceof Error) {
    element("check").textContent = `The layout could not be checked: ${found.message}`;
    return;
  }
  const { faults = [], pagesUsed = 0 } = found;
  const which =
    sheet.graph === answered?.graph && sheet !== answered
      ? "As it is now, the layout"
      : "The layout";
  const more =
    faults.length > 1 ? `; and ${faults.length < 100 ? faults.length - 1 : "many"} more` : "";
  element("check").className = faults.length ? "wrong" : "";
  element("check").textContent = faults.length
    ? `✗ ${which} is not valid: ${faults[0].message}${more}`
    : `✓ ${which} is valid, on ${counted(pagesUsed, "page")}`;
}
