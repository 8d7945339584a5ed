/** Writing names into boxes. A name that is too long keeps the part that tells it from the others. */

/** @import { Graph } from "./sheet.js" */

import { cached } from "./dom.js";

export const FONT = "12px system-ui, sans-serif";
const LINE = 13;
const MOST_LETTERS = 200;
/** Letters that are shown before the first one that differs. */
const LEAD = 3;
const MOST_TO_COMPARE = 200_000;
/** Scripts that are written downward with their letters upright. */
const UPRIGHT = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{N}\p{P}ー\s]+$/u;

/** @param {string} text */
export const standsUpright = (text) => UPRIGHT.test(text) && /[^\p{N}\p{P}\s]/u.test(text);

/** For each text, how long a start it shares with some other. */
const sharedStarts = cached((/** @type {Graph} */ { names, labels }) => {
  const texts =
    names.length > MOST_TO_COMPARE ? [] : [...new Set([...names, ...Object.values(labels)])].sort();
  const common = (one = "", other = "") => {
    let length = 0;
    while (length < one.length && one[length] === other[length]) length++;
    return length;
  };
  return new Map(
    texts.map((text, at) => [
      text,
      Math.max(common(text, texts[at - 1]), common(text, texts[at + 1])),
    ]),
  );
});

/** @type {Map<string, string>} */
const known = new Map();
/** @type {Graph | undefined} */
let knownFor;

/**
 * As much of a name as fits so many pixels.
 * @param {CanvasRenderingContext2D} context
 * @param {Graph} graph
 * @param {string} text
 * @param {number} room
 * @param {boolean} isUpright Whether its letters stand one below the other.
 */
export function fitted(context, graph, text, room, isUpright = false) {
  if (knownFor !== graph || known.size > 5_000) known.clear();
  knownFor = graph;
  const key = `${Math.round(room)} ${isUpright} ${text}`;
  const fits = (/** @type {string} */ own) =>
    (isUpright ? [...own].length * LINE : context.measureText(own).width) <= room;
  let shown = known.get(key) ?? text.slice(0, MOST_LETTERS).replace(/\s+/g, " ");
  if (!known.has(key) && !(text.length <= MOST_LETTERS && fits(shown))) {
    const letters = [...text.replace(/\s/g, " ")];
    const shared = [...text.slice(0, sharedStarts(graph).get(text) ?? text.length)].length;
    let most = Math.min(letters.length - 1, Math.ceil(room / 3));
    while (most > 2 && !fits(cut(letters, shared, most))) most--;
    shown = cut(letters, shared, most);
  }
  known.set(key, shown);
  return shown;
}

/** @param {string[]} letters @param {number} shared @param {number} most */
function cut(letters, shared, most) {
  const join = (/** @type {number} */ from, /** @type {number} */ to) =>
    letters.slice(from, to).join("");
  if (shared < most - 1) return `${join(0, most - 1)}…`;
  const head = Math.floor(most / 4);
  const room = most - head - 1;
  const from = Math.min(Math.max(shared - Math.min(LEAD, room - 2), head), letters.length - room);
  const isToTheEnd = from + room >= letters.length;
  const tail = isToTheEnd ? join(from, Infinity) : `${join(from, from + room - 1)}…`;
  return `${join(0, head).replace(/\.$/, "")}…${tail}`;
}

/** Around the origin, a letter a line. @param {CanvasRenderingContext2D} context @param {string} text */
export function writeUpright(context, text) {
  const letters = [...text];
  for (const [at, letter] of letters.entries()) {
    context.fillText(letter === "…" ? "⋮" : letter, 0, (at - (letters.length - 1) / 2) * LINE);
  }
}
