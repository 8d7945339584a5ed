import assert from "node:assert/strict";
import test from "node:test";

import { markConflicts } from "../../server/ube_server/web/page/conflicts.js";
import {
  carriedOver,
  closesCycle,
  renamed,
  repaired,
  restricted,
  withEdge,
} from "../../server/ube_server/web/page/drafts.js";
import { partAround, relativesOf } from "../../server/ube_server/web/page/relatives.js";
import { CONFLICT, Sheet } from "../../server/ube_server/web/page/sheet.js";
import { clashesIn, edgesOf, orderOf, randomSheet, seeded, sheetOf } from "./samples.mjs";

test("conflicts are marked and counted as their definition says", () => {
  const random = seeded(0);
  for (let round = 0; round < 500; round++) {
    const sheet = randomSheet(random, 2);
    const pairs = clashesIn(sheet);
    markConflicts(sheet);
    assert.equal(sheet.conflicts, pairs.length);
    const marked = [...sheet.faults.keys()].filter((edge) => sheet.faults[edge] & CONFLICT);
    assert.deepEqual(new Set(marked), new Set(pairs.flat()));
  }
});

test("a repaired layout has the same order and no conflict", () => {
  const random = seeded(1);
  for (let round = 0; round < 200; round++) {
    const sheet = randomSheet(random, 2);
    assert.deepEqual(clashesIn(repaired(sheet)), []);
    assert.equal(orderOf(repaired(sheet)), orderOf(sheet));
  }
});

test("a new edge closes a cycle just if a path leads back, and else all edges point up", () => {
  const random = seeded(2);
  for (let round = 0; round < 300; round++) {
    const sheet = randomSheet(random);
    const [tail, head] = [random(sheet.order.length), random(sheet.order.length)];
    const reached = new Set([head]);
    for (const near of reached) {
      for (const [edge, own] of sheet.graph.tails.entries()) {
        if (own === near) reached.add(sheet.graph.heads[edge]);
      }
    }
    assert.equal(closesCycle(sheet, tail, head), reached.has(tail));
    if (reached.has(tail)) continue;
    const grown = withEdge(sheet, tail, head, Infinity);
    assert.equal(grown.downwardCount, 0);
    assert.deepEqual([...grown.pages.subarray(0, -1)], [...sheet.pages]);
    assert.ok(!clashesIn(grown).flat().includes(sheet.pages.length));
  }
});

test("moving a vertex leaves the old layout as it was", () => {
  const sheet = sheetOf("abcd", "ab1 bd2");
  const moved = sheet.withVertexAt(0, 2);
  assert.deepEqual([orderOf(sheet), orderOf(moved)], ["abcd", "bcad"]);
  assert.deepEqual([sheet.downwardCount, moved.downwardCount], [0, 1]);
  assert.equal(sheet.withVertexAt(0, -5), sheet);
});

test("a biarc keeps its bend until an end moves past it", () => {
  const columns = { sources: [0], targets: [2], pages: [1], biarcs: [0], spineCrossings: [1.5] };
  const sheet = Sheet.of({ order: [..."abcd"], columns });
  assert.deepEqual([...sheet.withVertexAt(3, 0).bends], [[0, 2.5]]);
  assert.equal(sheet.withVertexAt(2, 1).withVertexAt(0, 2).bends.size, 0);
});

test("renaming and removing take the attributes along", () => {
  const attributes = {
    vertices: [{ name: "a", values: { label: "Ann", team: "x" } }],
    edges: [{ source: "a", target: "b", values: { weight: "2" } }],
  };
  const sheet = renamed(sheetOf("abc", "ab1 bc2", { labels: { a: "Ann" }, attributes }), 0, "z");
  assert.equal(sheet.label(0), "z");
  assert.deepEqual(sheet.graph.attributes.vertices, [{ name: "z", values: { team: "x" } }]);
  assert.equal(sheet.graph.attributes.edges[0].source, "z");
  const less = restricted(
    sheet,
    (vertex) => vertex !== 0,
    () => true,
  );
  assert.deepEqual(edgesOf(less), ["bc2"]);
  assert.deepEqual(less.graph.attributes, { vertices: [], edges: [] });
});

test("a changed text keeps the layout, unless it is another graph", () => {
  const old = sheetOf("abcd", "ab2 bc1 cd2");
  const kept = carriedOver(old, sheetOf("abcde", "ab1 cd1 de1"), 2);
  assert.deepEqual([orderOf(kept), edgesOf(kept)], ["abcde", ["ab2", "cd2", "de1"]]);
  assert.equal(carriedOver(old, sheetOf("axy", "ax1 xy1"), 2), null);
});

test("relatives are all that lead to a vertex and all that it leads to", () => {
  const sheet = sheetOf("axbycd", "ab1 bc1 cd1 xc1 by1");
  const { before, after } = relativesOf(sheet.graph, sheet.vertexNamed("c"));
  assert.deepEqual([before, after], [3, 1]);
  assert.equal(orderOf(partAround(sheet, "c")), "axbcd");
});

test("the server's sentences get the labels that are on the screen", () => {
  const sheet = sheetOf("ab", "ab1", { labels: { a: "Ann" } });
  const sentence = sheet.withLabels("the graph's edge 'a' -> 'b' is a's, and not 'constructor'");
  assert.equal(sentence, "the graph's edge 'Ann' -> 'b' is a's, and not 'constructor'");
});
