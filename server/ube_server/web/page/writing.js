/** A graph or a layout as text, without the server. ube reads all of these. */

/** @import { Attributes, Layout } from "./api.js" */
/** @import { Sheet } from "./sheet.js" */

import { wordFor } from "./questions.js";

/** The reader asks back if a word of the header is a vertex too. */
const HEADERS = ["source target", "from to", "tail head", "src dst"];

/** An edge a line, under a header, so that no name can be taken for one. @param {Sheet} sheet */
export function asEdgeList(sheet) {
  const { names, tails, heads } = sheet.graph;
  const cells = names.map((name) =>
    /^[\p{L}\p{N}_][\p{L}\p{N}_./-]*$/u.test(name) && !name.includes("--")
      ? name
      : `"${name.replaceAll('"', '""')}"`,
  );
  const words = new Set(names.map((name) => name.toLowerCase()));
  const header = HEADERS.find((own) => !own.split(" ").some((word) => words.has(word)));
  const onEdges = new Set([...tails, ...heads]);
  const lines = Array.from(tails, (tail, edge) => `${cells[tail]} ${cells[heads[edge]]}`);
  return [header ?? HEADERS[0], ...lines, ...cells.filter((_, v) => !onEdges.has(v)), ""].join(
    "\n",
  );
}

/** With its labels and attributes. @param {Sheet} sheet @param {string} [view] */
export function asGraphJson(sheet, view) {
  const { names, labels, attributes, undirected } = sheet.graph;
  const ofVertex = new Map(attributes?.vertices?.map(({ name, values }) => [name, values]));
  const key = (/** @type {string[]} */ ...ends) => JSON.stringify(undirected ? ends.sort() : ends);
  /** Parallel edges have an entry each. @type {Map<string, object[]>} */
  const ofEdges = new Map();
  for (const { source, target, values = {} } of attributes?.edges ?? []) {
    const all = ofEdges.get(key(source, target));
    if (all) all.push(values);
    else ofEdges.set(key(source, target), [values]);
  }
  const nodes = names.map((id) => ({
    ...ofVertex.get(id),
    id,
    ...(Object.hasOwn(labels, id) && { label: labels[id] }),
  }));
  const edges = Array.from(sheet.pages, (_, edge) => {
    const [source, target] = sheet.ends(edge);
    return (ofEdges.get(key(source, target)) ?? [{}]).map((own) => ({ ...own, source, target }));
  }).flat();
  const own = Object.entries(attributes?.graph ?? {}).filter(([name]) => !name.startsWith("ube_"));
  const whole = { graph: Object.fromEntries(own), groups: byName(attributes?.groups) };
  const document = { ube: view, directed: !undirected, attributes: whole, nodes, edges };
  return `${JSON.stringify(document, null, 1)}\n`;
}

/** @param {Attributes["vertices"]} parts */
function byName(parts = []) {
  return Object.fromEntries(parts.map(({ name, values = {} }) => [name, values]));
}

/** As `--output` writes it. @param {Layout} layout */
export function asLayoutJson(layout) {
  const {
    order = [],
    labels = {},
    queues,
    undirected,
    kinds = [],
    tracks = [],
    layers = [],
  } = layout;
  const {
    sources = [],
    targets = [],
    pages = [],
    biarcs = [],
    spineCrossings = [],
  } = layout.columns ?? {};
  const { vertices, edges: described = [], graph, groups } = layout.attributes ?? {};
  const bends = new Map(biarcs.map((edge, index) => [edge, spineCrossings[index]]));
  const edges = pages.map((page, edge) => ({
    source: order[sources[edge]],
    target: order[targets[edge]],
    page,
    spine_crossing: bends.get(edge),
  }));
  const attributes = {
    vertices: byName(vertices),
    edges: described.map(({ source, target, values = {} }) => [source, target, values]),
    graph,
    groups: byName(groups),
  };
  const document = {
    order,
    ...(Object.keys(labels).length && { labels }),
    attributes,
    ...(queues && { queues }),
    ...(undirected && { undirected }),
    ...(kinds.length && { kinds: kinds.map(wordFor) }),
    ...(tracks.length && { tracks: tracks.map((track) => track.vertices ?? []) }),
    ...(layers.length && { layers: layers.map((layer) => layer.items ?? []) }),
    edges,
  };
  return `${JSON.stringify(document)}\n`;
}
