import assert from "node:assert/strict";
import test from "node:test";

import { Camera } from "../../server/ube_server/web/page/camera.js";
import { cameraFor } from "../../server/ube_server/web/page/framing.js";
import { USUAL_LOOK } from "../../server/ube_server/web/page/look.js";
import { NO_PALETTE } from "../../server/ube_server/web/page/palette.js";
import {
  centreOf,
  distanceToLine,
  flattened,
  middleOf,
  pathIn,
  runsWithin,
  widened,
} from "../../server/ube_server/web/page/paths.js";
import { geometryIn, Picture } from "../../server/ube_server/web/page/picture.js";
import { NONE } from "../../server/ube_server/web/page/sheet.js";
import { Sketch } from "../../server/ube_server/web/page/sketch.js";
import { randomSheet, seeded, sheetOf } from "./samples.mjs";

const VIEW = [400, 300];

function assertNear(one, other) {
  assert.ok(Math.hypot(one[0] - other[0], one[1] - other[1]) < 1e-6, `${one} is not ${other}`);
}

/** Each vertex is a square at its corner. */
function pictureOf(corners, size, look = USUAL_LOOK, edges = []) {
  const vertices = Object.entries(corners).map(([name, [x, y]]) => {
    return { name, label: name, box: { x, y, width: 20, height: 20 } };
  });
  const [width, height] = size;
  const json = JSON.stringify({ width, height, vertices, edges, groups: [], lines: [], signs: [] });
  return new Picture(geometryIn(json), look, sheetOf("abc", "ab1", { undirected: true }).graph);
}

function placeOf(vertex, picture, camera) {
  return camera.onCanvas(centreOf(picture.vertex(vertex).shape.box));
}

test("a path is read, measured and cut", () => {
  const path = pathIn("M0.0,0.0L10.0,0.0C10.0,10.0 20.0,10.0 20.0,-0.5");
  assert.deepEqual(
    path.map((step) => step.length),
    [1, 1, 3],
  );
  assertNear(flattened(path).at(-1), [20, -0.5]);
  const zigzag = [
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ];
  assertNear(middleOf(zigzag), [10, 5]);
  assert.equal(distanceToLine([13, 14], zigzag), 5);
  const runs = runsWithin(zigzag, { left: 2, top: -1, right: 5, bottom: 11 });
  assert.deepEqual(runs, [
    [
      [2, 0],
      [5, 0],
    ],
    [
      [5, 10],
      [2, 10],
    ],
  ]);
  assert.deepEqual(runsWithin(zigzag, { left: -1, top: -1, right: 11, bottom: 11 }), [zigzag]);
});

test("zooming keeps the point under the pointer, and never loses the picture", () => {
  const camera = new Camera({ view: VIEW, size: [4000, 3000], spine: null }, 1);
  const point = camera.inPicture([100, 50]);
  assertNear(camera.zoomed(2, [100, 50]).onCanvas(point), [100, 50]);
  assert.equal(camera.zoomed(1e-6).scale, camera.fit);
  assert.ok(camera.panned([1e6, 1e6]).has([3990, 2990]));
});

test("a long book shrinks only along its spine", () => {
  const { scales } = new Camera({ view: VIEW, size: [100_000, 500], spine: 0 });
  assert.ok(scales[1] > 50 * scales[0]);
});

test("a picture numbers its parts as the graph does", () => {
  const edges = [{ source: "b", target: "a", path: "M0.0,0.0L1.0,1.0" }];
  const picture = pictureOf(
    { b: [0, 0], gone: [0, 40], a: [0, 80] },
    [100, 100],
    USUAL_LOOK,
    edges,
  );
  assert.deepEqual(
    picture.vertices.map(({ vertex }) => vertex),
    [1, NONE, 0],
  );
  assert.deepEqual(picture.sequence, [1, 0]);
  assert.equal(picture.edge(0).length, 1);
});

test("what is in sight stays in its place when the picture grows", () => {
  const picture = pictureOf({ a: [1000, 1000], b: [1050, 1000], c: [1000, 1050] }, [3000, 3000]);
  const camera = new Camera({ view: VIEW, size: [3000, 3000], spine: null }, 1, [1020, 1020]);
  const grown = pictureOf({ a: [1300, 1100], b: [1350, 1100], c: [100, 2000] }, [3300, 3100]);
  const next = cameraFor(grown, VIEW, { picture, camera }, {});
  assertNear(placeOf(0, grown, next), placeOf(0, picture, camera));
});

test("another look keeps the zoom and the selected vertex", () => {
  const picture = pictureOf({ a: [1000, 1000], b: [1100, 1050] }, [3000, 3000]);
  const camera = new Camera({ view: VIEW, size: [3000, 3000], spine: null }, 1.5, [1020, 1020]);
  const rows = pictureOf({ a: [500, 400], b: [500, 4000] }, [1000, 9000], {
    ...USUAL_LOOK,
    name: "rows",
  });
  const next = cameraFor(rows, VIEW, { picture, camera }, { selected: "b" });
  assert.equal(next.scale, 1.5);
  assertNear(placeOf(1, rows, next), placeOf(1, picture, camera));
});

test("a sketch finds each arc that passes an area, and few others", () => {
  const random = seeded(3);
  let [found, needless] = [0, 0];
  for (let round = 0; round < 300; round++) {
    const sheet = randomSheet(random);
    const sketch = new Sketch(sheet, USUAL_LOOK, NO_PALETTE, new Set([3]), new Set());
    const [x, y] = [random(300), random(Math.ceil(sketch.geometry.height))];
    const area = { left: x, top: y, right: x + 30, bottom: y + 20 };
    const edges = sketch
      .edgesIn(area, 1)
      .next()
      .value.edges.map(({ edge }) => edge);
    for (const edge of sheet.pages.keys()) {
      const points = sketch.edge(edge).flatMap(({ line }) => flattened(line.path));
      if (runsWithin(points, widened(area, -0.5)).length) assert.ok(edges.includes(edge));
      if (sheet.pages[edge] === 3) assert.ok(!edges.includes(edge));
      if (edges.includes(edge) && !runsWithin(points, widened(area, 0.5)).length) needless++;
    }
    found += edges.length;
  }
  assert.ok(found > 100 && needless < found / 10, `${needless} of ${found}`);
});

test("an overview keeps an edge of the obstruction among plain ones that look alike", () => {
  const sheet = sheetOf("abcd", "ab1 bc1 cd1");
  const sketch = new Sketch(sheet, USUAL_LOOK, NO_PALETTE, new Set(), new Set([2]));
  const area = { left: 0, top: 0, right: 1000, bottom: 1000 };
  const { edges } = sketch.edgesIn(area, 0.001).next().value;
  const numbers = edges.map(({ edge }) => edge);
  assert.deepEqual(numbers, [0, 2]);
});
