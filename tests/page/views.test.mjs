import assert from "node:assert/strict";
import test from "node:test";

import { follower } from "../../server/ube_server/web/page/following.js";
import { possibleLook, USUAL_LOOK } from "../../server/ube_server/web/page/look.js";
import { pagesInWords, questionOf } from "../../server/ube_server/web/page/questions.js";
import {
  savedLayers,
  savedLook,
  savedQuestion,
  viewAsWord,
  viewInGraphFile,
  withView,
} from "../../server/ube_server/web/page/saved-view.js";
import { asStored, revived } from "../../server/ube_server/web/page/stored.js";
import { asEdgeList, asGraphJson } from "../../server/ube_server/web/page/writing.js";
import { edgesOf, orderOf, sheetOf } from "./samples.mjs";

const QUESTION = { kind: "mixed", pages: 3, queues: 1 };
const LOOK = {
  name: "layers",
  theme: "dark",
  direction: "right",
  colorBy: "state",
  groupBy: "team",
  focus: 'a "b" & é\n',
  collapse: ["x / y", "z"],
  isReduced: true,
};

test("a layout's attributes keep the question, the look and the layers", () => {
  const layers = { order: ["a"], layers: [{ items: [0] }] };
  const attributes = withView({ graph: { label: "Plan" } }, QUESTION, LOOK, layers);
  assert.deepEqual(savedQuestion(attributes.graph), QUESTION);
  assert.deepEqual(savedLook(attributes.graph, QUESTION), LOOK);
  assert.deepEqual(savedLayers(attributes).layers, layers.layers);
  const { graph } = withView(attributes, QUESTION, USUAL_LOOK);
  assert.deepEqual(graph, { label: "Plan", ube_question: "mixed 3 1", ube_look: "layers" });
});

test("a graph's file keeps them too", () => {
  const [word, sheet] = [viewAsWord(QUESTION, LOOK, true), sheetOf("ab", "ab1")];
  for (const text of [asGraphJson(sheet, word), `# ube ${word}\r\n${asEdgeList(sheet)}`]) {
    const view = viewInGraphFile(Buffer.from(text).toString("base64"));
    assert.deepEqual(savedLook(view, QUESTION), LOOK);
    assert.equal(view.directions, "undirected");
  }
  assert.equal(viewInGraphFile(btoa(asGraphJson(sheet))), undefined);
});

test("a damaged view counts for nothing", () => {
  for (const ube_question of ["", "constructor 2 0", "mixed 2 3", "embed 0 0", "embed 1.5 0"]) {
    assert.equal(savedQuestion({ ube_question }), undefined);
  }
  assert.equal(savedLook({ ube_look: "spiral" }, QUESTION).name, "book");
  assert.equal(savedLayers({ graph: { ube_layers: "{" } }), null);
});

test("a look loses what its graph does not allow", () => {
  const chosen = { ...LOOK, name: "lanes" };
  const look = possibleLook(sheetOf("ab", "ab1", { undirected: true }), chosen);
  assert.deepEqual(look, { ...USUAL_LOOK, name: "rows", theme: "dark" });
});

test("a saved layout is named by its pages, and has the question that it answers", () => {
  const sheet = (more) => sheetOf("abcd", "ab1 bc2 cd3", more);
  const kinds = ["PAGE_KIND_STACK", "PAGE_KIND_DEQUE"];
  assert.equal(pagesInWords(sheet({ kinds })), "1 stack and 2 deques");
  assert.equal(pagesInWords(sheet({ queues: 1 })), "2 stacks and 1 queue");
  const questions = [{}, { queues: 1 }, { queues: 3 }, { kinds }].map(
    (own) => questionOf(sheet(own)).kind,
  );
  assert.deepEqual(questions, ["pages", "mixed", "queues", "kept"]);
});

test("stored work comes back, and that of the first format is migrated", () => {
  const work = { sheet: sheetOf("abc", "ab1 ac2").withVertexAt(1, 2), look: LOOK, layerings: [] };
  const again = revived(structuredClone(asStored(work)));
  assert.deepEqual([orderOf(again.sheet), edgesOf(again.sheet)], ["acb", ["ab1", "ac2"]]);
  assert.deepEqual(again.look, LOOK);
  const first = revived({ sheet: null, look: { isRows: true, colorBy: "state", groupBy: "" } });
  const look = { ...USUAL_LOOK, name: "rows", colorBy: "state" };
  assert.deepEqual(first, { sheet: null, look, layerings: [] });
});

test("a follower makes one call at a time, and passes over what is out of date", async () => {
  const asked = [];
  let [wanted, held] = [1, 0];
  const renew = follower(
    () => (wanted === held ? null : wanted),
    async (need) => {
      asked.push(need);
      if (need === 1) {
        for (const next of [2, 3]) {
          wanted = next;
          renew();
          await new Promise(setImmediate);
        }
      }
      held = need;
    },
  );
  await renew();
  assert.deepEqual(asked, [1, 3]);
});
