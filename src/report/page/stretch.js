// A page that is a file has no Graphviz. It keeps what a viewpoint shows in the order in which the whole
// graph had it, closes the gaps that hidden things leave, and makes room for attributes.
import { roomFor } from "./graph.js";

/** @typedef {{centre: Point, size: Point}} Box */

const NODE_GAP = 12;
/** Across and down. It is enough for a short arrow with its label. */
const WIDEST_GAP = [90, 30];
const ARROW_LENGTH = 9;
/** How far an arc may swing out to pass other nodes, in the order in which it is tried. */
const BOWS = [0, 50, -50, 110, -110, 180, -180, 260, -260, 360, -360, 480, -480];
const ARC_SAMPLES = Array.from({ length: 39 }, (_, i) => (i + 1) / 40);

/** @type {(of: (axis: number) => number) => Point} */
const pointOf = (of) => [of(0), of(1)];
/** @type {(from: Point, to: Point, share: number) => Point} */
const between = (from, to, share) => pointOf((axis) => from[axis] + (to[axis] - from[axis]) * share);
/** @type {(from: Point, to: Point) => number} */
const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);

/**
 * Maps the coordinates of one axis so that no stretch without a box is wider than it need be.
 * @param {Box[]} boxes
 * @param {number} axis
 * @param {number} length
 */
function gapCloser(boxes, axis, length) {
  const spans = boxes.map(({ centre, size }) => [centre[axis] - size[axis] / 2, centre[axis] + size[axis] / 2]);
  /** @type {number[][]} */
  const gaps = [];
  let reached = 0;
  for (const [begin, end] of [...spans.sort(([a], [b]) => a - b), [length, length]]) {
    if (begin - reached > WIDEST_GAP[axis]) gaps.push([reached, begin - reached]);
    reached = Math.max(reached, end);
  }
  return (/** @type {number} */ at) => gaps.reduce((closed, [begin, width]) => (
    closed - Math.min(Math.max(at - begin, 0), width) * (1 - WIDEST_GAP[axis] / width)), at);
}

/**
 * The least factor for all distances after which no two boxes overlap.
 * @param {Box[]} boxes
 */
function stretchFor(boxes) {
  let factor = 1;
  boxes.forEach((a, i) => boxes.slice(0, i).forEach((b) => {
    const needed = pointOf((axis) => ((a.size[axis] + b.size[axis]) / 2 + NODE_GAP) / Math.abs(a.centre[axis] - b.centre[axis]));
    factor = Math.max(factor, Math.min(...needed));
  }));
  return factor;
}

/**
 * @param {Box} from
 * @param {Box} to
 * @param {number} bow
 */
function arcOf(from, to, bow) {
  const [middle, length] = [between(from.centre, to.centre, 0.5), distance(from.centre, to.centre)];
  const control = pointOf((axis) => middle[axis] + (to.centre[1 - axis] - from.centre[1 - axis]) * (axis ? -bow : bow) / length);
  const [start, tip] = [from, to].map(({ centre, size }) => (
    between(centre, control, Math.min(...pointOf((axis) => size[axis] / 2 / Math.abs(control[axis] - centre[axis]))))));
  const end = between(tip, control, ARROW_LENGTH / (distance(tip, control) || 1));
  const at = (/** @type {number} */ share) => between(between(start, control, share), between(control, end, share), share);
  return { spline: [start, between(start, control, 2 / 3), between(end, control, 2 / 3), end], tip, label: at(0.5), at };
}

/**
 * For an edge that the whole graph does not have: the flattest arc that meets no other node or label.
 * @param {Box} from
 * @param {Box} to
 * @param {Box[]} nodes
 * @param {Curve[]} curves
 * @returns {Curve}
 */
function freeArc(from, to, nodes, curves) {
  const isFree = (/** @type {Point} */ point) => nodes.every((node) => node === from || node === to ||
    [0, 1].some((axis) => Math.abs(point[axis] - node.centre[axis]) > node.size[axis] / 2));
  const arcs = BOWS.map((bow) => arcOf(from, to, bow))
    .filter((arc) => curves.every(({ label }) => distance(label, arc.label) > NODE_GAP));
  return arcs.find(({ at }) => ARC_SAMPLES.map(at).every(isFree)) ?? arcs[0] ?? arcOf(from, to, 0);
}

/**
 * The edge of the whole graph whose curve each edge can have, if there is one.
 * @param {Drawing} drawing
 * @param {Graph} graph
 */
function earlierEdges(drawing, graph) {
  const unused = new Set(drawing.edges);
  return graph.edges.map(({ from, to, row, text }) => {
    const parallel = [...unused].filter((other) => other.from === from && other.to === to && other.row === row);
    const old = parallel.find((other) => other.text === text) ?? parallel[0];
    unused.delete(old);
    return /** @type {DrawnEdge | undefined} */ (old);
  });
}

/**
 * Moves a drawing so that it starts at the origin, and measures it.
 * @param {Omit<Drawing, "size">} drawing
 * @returns {Drawing}
 */
function framed(drawing) {
  const boxes = [...drawing.nodes, ...drawing.edges.map(labelBox)];
  const points = [...drawing.edges.flatMap(({ spline }) => spline), ...boxes.flatMap(({ centre, size }) => (
    [-0.5, 0.5].map((side) => pointOf((axis) => centre[axis] + side * size[axis]))))];
  const least = pointOf((axis) => Math.min(...points.map((point) => point[axis])));
  const shifted = (/** @type {Point} */ point) => pointOf((axis) => point[axis] - least[axis]);
  return {
    ...drawing,
    size: shifted(pointOf((axis) => Math.max(...points.map((point) => point[axis])))),
    nodes: drawing.nodes.map((node) => ({ ...node, centre: shifted(node.centre) })),
    edges: drawing.edges.map((edge) => ({ ...edge, spline: edge.spline.map(shifted), tip: shifted(edge.tip), label: shifted(edge.label) })),
  };
}

/**
 * @param {DrawnEdge} edge
 * @returns {Box}
 */
function labelBox(edge) {
  return { centre: edge.label, size: [roomFor({ ...edge, notes: [] })[0], NODE_GAP] };
}

/**
 * @param {Drawing} drawing  of the whole graph
 * @param {Graph} graph
 * @returns {Drawing}
 */
export function stretchedTo(drawing, graph) {
  const earlier = earlierEdges(drawing, graph);
  const kept = earlier.flatMap((edge) => edge ?? []);
  const before = Object.fromEntries(drawing.nodes.map((node) => [node.text, node]));
  const grown = graph.nodes.map((node) => {
    // There is no curve for a new arrow from a node to itself.
    const loops = graph.edges.filter(({ from, to }, i) => !earlier[i] && from === node.text && to === from);
    const own = { ...node, notes: [...node.notes, ...loops.map((loop) => ({ ...loop, text: `${loop.text}: ${loop.to}` }))] };
    return { ...own, centre: before[node.text].centre, size: pointOf((axis) => Math.max(before[node.text].size[axis], roomFor(own)[axis])) };
  });
  const isWhole = kept.length === drawing.edges.length && grown.length === drawing.nodes.length;
  const closers = drawing.size.map((length, axis) => gapCloser([...grown, ...kept.map(labelBox)], axis, length));
  const closed = (/** @type {Point} */ point) => (isWhole ? point : pointOf((axis) => closers[axis](point[axis])));
  const factor = stretchFor(grown.map(({ centre, size }) => ({ centre: closed(centre), size })));
  const moved = (/** @type {Point} */ point) => pointOf((axis) => closed(point)[axis] * factor);
  const nodes = grown.map((node) => ({ ...node, centre: moved(node.centre) }));
  const after = Object.fromEntries(nodes.map((node) => [node.text, node]));
  /** The ends of a curve stay on the borders of their nodes. @type {(name: string, point: Point) => Point} */
  const beside = (name, point) => pointOf((axis) => (
    after[name].centre[axis] + (point[axis] - before[name].centre[axis]) * after[name].size[axis] / before[name].size[axis]));

  /** @type {DrawnEdge[]} */
  const edges = [];
  graph.edges.forEach((edge, i) => {
    const [{ from, to }, old] = [edge, earlier[i]];
    if (old) {
      const spline = old.spline.map((point, at, { length }) => (
        at < 2 || from === to ? beside(from, point) : at >= length - 2 ? beside(to, point) : moved(point)));
      edges.push({ ...edge, spline, tip: beside(to, old.tip), label: from === to ? beside(from, old.label) : moved(old.label) });
    } else if (from !== to) {
      edges.push({ ...edge, ...freeArc(after[from], after[to], nodes, edges) });
    }
  });
  return framed({ ...graph, nodes, edges });
}
