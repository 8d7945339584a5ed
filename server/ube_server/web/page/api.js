/** The service, in the Connect protocol. Messages are as protobuf writes them in JSON. */

import { set } from "./store.js";
import { askForToken, token } from "./token.js";

/**
 * @typedef {{source: string, target: string}} Edge
 * @typedef {{sources?: number[], targets?: number[], pages?: number[], biarcs?: number[], spineCrossings?: number[]}} Columns
 * @typedef {Record<string, string>} Values
 * @typedef {{vertices?: {name: string, values?: Values}[], edges?: (Edge & {values?: Values})[], graph?: Values, groups?: {name: string, values?: Values}[]}} Attributes
 * @typedef {object} Layout
 * @property {string[]} [order]
 * @property {Columns} [columns]
 * @property {Record<string, string>} [labels]
 * @property {Attributes} [attributes]
 * @property {number} [queues]
 * @property {string[]} [kinds]
 * @property {{vertices?: string[]}[]} [tracks]
 * @property {{items?: number[]}[]} [layers]
 * @property {boolean} [undirected]
 * @typedef {object} File
 * @property {string} [content] In base 64.
 * @property {string} [name]
 * @property {string} [format]
 * @property {string[]} [columns]
 * @property {string} [encoding]
 * @property {boolean} [header]
 * @property {boolean} [directed]
 * @property {boolean} [reverse]
 * @property {boolean} [condense]
 * @property {string} [sheet]
 * @typedef {{file: File, undirected?: boolean}} Source
 * @typedef {{text?: string, option?: string, value?: string}} Phrase
 * @typedef {string | Phrase[]} Sentence It is in parts if it names an option.
 * @typedef {{text: string, phrases?: Phrase[]}} Note
 * @typedef {{vertexCount?: number, edgeCount?: number, noteDetails?: Note[]}} Summary
 * @typedef {object} Response The fields that the page reads, of all the calls that it makes.
 * @property {Summary} [graph]
 * @property {Layout} [layout]
 * @property {string} [verdict]
 * @property {string} [reason]
 * @property {string} [boundReason]
 * @property {number | string} [lowerBound]
 * @property {number} [upperBound]
 * @property {string} [crossings]
 * @property {string} [crossingsInLayers]
 * @property {Edge[]} [turned]
 * @property {{edges?: Edge[], minimal?: boolean}} [obstruction]
 * @property {number[]} [conflictingConstraints]
 * @property {string[]} [cycle]
 * @property {Note[]} [noteDetails]
 * @property {Response} [answer]
 * @property {Response} [arrangement]
 * @property {Response} [bounds]
 * @property {Response} [drawing]
 * @property {{kind: string, message: string}[]} [faults]
 * @property {string} [content]
 * @property {string} [data]
 */

const END_OF_STREAM = 2;
const HEADER_BYTES = 5;
const MILLISECONDS_BETWEEN_KNOCKS = 1500;
let knock = 0;

/** @param {Note[]} [notes] @returns {Sentence[]} */
export const sentencesOf = (notes = []) => notes.map(({ text, phrases }) => phrases ?? text);

/** An error whose message may name options that would help. */
export class Advice extends Error {
  /** @param {string} message @param {Phrase[]} [phrases] */
  constructor(message, phrases) {
    super(message);
    this.phrases = phrases ?? [{ text: message }];
  }
}

export class Refusal extends Advice {
  /** @param {{code?: string, message?: string, details?: {type: string, debug?: {reason?: string, place?: Values, phrases?: Phrase[]}}[]}} error */
  constructor({ code, message, details }) {
    const own = details?.find(({ type }) => type === "ube.v1.Error")?.debug;
    super(message ?? "the server failed", own?.phrases);
    this.code = code;
    this.reason = own?.reason;
    /** What is at fault, under the keys `field` and `element`. */
    this.place = own?.place ?? {};
  }
}

/** The page says that by itself, for as long as it holds. */
export class OutOfReach extends Error {
  constructor() {
    super("the server is out of reach");
    set({ isOffline: true });
    clearTimeout(knock);
    const ask = () => post("GetLimits", "application/json", "{}").catch(() => {});
    knock = setTimeout(ask, MILLISECONDS_BETWEEN_KNOCKS);
  }
}

/**
 * @param {string} name
 * @param {object} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>}
 */
export function call(name, request, signal) {
  return withToken(async () => {
    const body = new Blob([JSON.stringify(request)]); // A long string would hold up the page.
    const response = await post(name, "application/json", body, signal);
    return response.json();
  });
}

/**
 * For a call whose responses replace each other. Of those that arrive together, it takes the last.
 * @param {string} name
 * @param {object} request
 * @param {AbortSignal} signal
 * @param {(response: Response) => void} take
 */
export function watch(name, request, signal, take) {
  const message = new Blob([JSON.stringify(request)]);
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  header.setUint32(1, message.size);
  return withToken(async () => {
    const body = new Blob([header, message]);
    const response = await post(name, "application/connect+json", body, signal);
    for await (const frames of framesOf(response)) {
      const parse = (/** @type {Uint8Array} */ bytes) =>
        JSON.parse(new TextDecoder().decode(bytes));
      const latest = frames.findLast(({ flags }) => flags !== END_OF_STREAM);
      const end = frames.find(({ flags }) => flags === END_OF_STREAM);
      signal.throwIfAborted();
      if (latest) take(parse(latest.bytes));
      const error = end && parse(end.bytes).error;
      if (error) throw new Refusal(error);
      if (end) return;
    }
    signal.throwIfAborted();
    throw new OutOfReach();
  });
}

/** @param {globalThis.Response} response */
async function* framesOf(response) {
  const reader = response.body?.getReader();
  const next = () => reader?.read().catch(() => undefined);
  let frame = { flags: -1, bytes: new Uint8Array(HEADER_BYTES) };
  let filled = 0;
  for (let chunk = await next(); chunk?.value; chunk = await next()) {
    const frames = [];
    for (let rest = chunk.value; rest.length || filled === frame.bytes.length; ) {
      const taken = rest.subarray(0, frame.bytes.length - filled);
      frame.bytes.set(taken, filled);
      filled += taken.length;
      rest = rest.subarray(taken.length);
      if (filled < frame.bytes.length) break;
      const isHeader = frame.flags < 0;
      if (!isHeader) frames.push(frame);
      const length = isHeader ? new DataView(frame.bytes.buffer).getUint32(1) : HEADER_BYTES;
      frame = { flags: isHeader ? frame.bytes[0] : -1, bytes: new Uint8Array(length) };
      filled = 0;
    }
    yield frames;
  }
}

/** @param {string} name @param {string} type @param {BodyInit} body @param {AbortSignal} [signal] */
async function post(name, type, body, signal) {
  const headers = { "Content-Type": type, ...(token && { Authorization: `Bearer ${token}` }) };
  const sent = fetch(`ube.v1.UbeService/${name}`, { method: "POST", headers, body, signal });
  const response = await sent.catch((error) => {
    throw signal?.aborted ? error : new OutOfReach();
  });
  set({ isOffline: false });
  if (!response.ok) throw new Refusal(await response.json().catch(() => ({})));
  return response;
}

/**
 * @template T
 * @param {() => Promise<T>} attempt
 */
async function withToken(attempt) {
  for (;;) {
    const tried = token;
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Refusal && error.code === "unauthenticated")) throw error;
      if (tried === token && !(await askForToken())) throw error;
    }
  }
}

/** @param {Blob} blob @returns {Promise<string>} */
export function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob.slice());
  });
}
