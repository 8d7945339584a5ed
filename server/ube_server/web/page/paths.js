/** The paths of a picture: reading them, and finding what lies near them or within an area. */

/**
 * @typedef {[number, number]} Point
 * @typedef {Point[][]} Path Its start, and then one point for each line and three for each curve.
 * @typedef {{left: number, top: number, right: number, bottom: number}} Area
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 */

/** With so many straight pieces, a curve that is several windows long still looks round. */
const PIECES = 48;

/** The server writes only the absolute commands M, L and C. @param {string} text @returns {Path} */
export function pathIn(text) {
  const steps = text.slice(1).split(/[LC]/);
  return steps.map((step) =>
    step.split(" ").map((point) => /** @type {Point} */ (point.split(",").map(Number))),
  );
}

/** @param {Point[]} points @returns {Area} */
export function areaAround(points) {
  const area = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    area.left = Math.min(area.left, x);
    area.top = Math.min(area.top, y);
    area.right = Math.max(area.right, x);
    area.bottom = Math.max(area.bottom, y);
  }
  return area;
}

/** @param {Box} box @returns {Point[]} */
export function cornersOf({ x, y, width, height }) {
  return [
    [x, y],
    [x + width, y + height],
  ];
}

/** @param {Box} box @returns {Point} */
export function centreOf({ x, y, width, height }) {
  return [x + width / 2, y + height / 2];
}

/** @param {Area} area @returns {Point} */
export function middleOfArea({ left, top, right, bottom }) {
  return [(left + right) / 2, (top + bottom) / 2];
}

/** @param {Area} area @param {number} byX @returns {Area} */
export function widened({ left, top, right, bottom }, byX, byY = byX) {
  return { left: left - byX, top: top - byY, right: right + byX, bottom: bottom + byY };
}

/** @param {Area} one @param {Area} other */
export function overlap(one, other) {
  const inX = one.left <= other.right && other.left <= one.right;
  return inX && one.top <= other.bottom && other.top <= one.bottom;
}

/** @param {Area} area @param {Point} point */
export function holds({ left, top, right, bottom }, [x, y]) {
  return left <= x && x <= right && top <= y && y <= bottom;
}

/** @param {Point} one @param {Point} other @param {number} share @returns {Point} */
function between(one, other, share) {
  return [one[0] + share * (other[0] - one[0]), one[1] + share * (other[1] - one[1])];
}

/** With each curve as straight pieces. @param {Path} path @returns {Point[]} */
export function flattened(path) {
  const points = [path[0][0]];
  for (const step of path.slice(1)) {
    if (step.length === 1) {
      points.push(step[0]);
      continue;
    }
    const [start, [first, second, end]] = [points[points.length - 1], step];
    for (let piece = 1; piece <= PIECES; piece++) {
      // The pieces are shorter near the ends, where a flat arc bends most.
      const t = (1 - Math.cos((Math.PI * piece) / PIECES)) / 2;
      const s = 1 - t;
      const [a, b, c, d] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
      points.push([
        a * start[0] + b * first[0] + c * second[0] + d * end[0],
        a * start[1] + b * first[1] + c * second[1] + d * end[1],
      ]);
    }
  }
  return points;
}

/** The part of a straight line within an area, if any. @param {Point} from @param {Point} to @param {Area} area */
function clipped(from, to, { left, top, right, bottom }) {
  let [first, last] = [0, 1];
  for (const [start, end, low, high] of [
    [from[0], to[0], left, right],
    [from[1], to[1], top, bottom],
  ]) {
    if (Math.max(start, end) < low || Math.min(start, end) > high) return null;
    if (start === end) continue;
    const shares = [(low - start) / (end - start), (high - start) / (end - start)];
    first = Math.max(first, Math.min(...shares));
    last = Math.min(last, Math.max(...shares));
  }
  if (first > last) return null;
  return [first > 0 ? between(from, to, first) : from, last < 1 ? between(from, to, last) : to];
}

/** The unbroken runs of a line that lie within an area. @param {Point[]} points @param {Area} area */
export function runsWithin(points, area) {
  /** @type {Point[][]} */
  const runs = [];
  for (let index = 1; index < points.length; index++) {
    const piece = clipped(points[index - 1], points[index], area);
    const run = runs.at(-1);
    if (piece && run?.at(-1) === piece[0]) run.push(piece[1]);
    else if (piece) runs.push(piece);
  }
  return runs;
}

/** The point halfway along. @param {Point[]} points */
export function middleOf(points) {
  const lengths = points.slice(1).map((point, index) => distance(points[index], point));
  let rest = lengths.reduce((sum, length) => sum + length, 0) / 2;
  for (const [index, length] of lengths.entries()) {
    if (rest < length) return between(points[index], points[index + 1], rest / length);
    rest -= length;
  }
  return points[0];
}

/** @param {Point} one @param {Point} other */
export function distance(one, other) {
  return Math.hypot(one[0] - other[0], one[1] - other[1]);
}

/** From a point to the line through some others. @param {Point} point @param {Point[]} points */
export function distanceToLine(point, points) {
  let least = Infinity;
  for (let index = 1; index < points.length; index++) {
    const [from, to] = [points[index - 1], points[index]];
    const [x, y] = [to[0] - from[0], to[1] - from[1]];
    const share = ((point[0] - from[0]) * x + (point[1] - from[1]) * y) / (x * x + y * y || 1);
    least = Math.min(least, distance(point, between(from, to, Math.max(0, Math.min(share, 1)))));
  }
  return least;
}
