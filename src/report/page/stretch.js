// A page that is a file has no Graphviz. It puts what a viewpoint shows where the whole graph had it,
// and moves the nodes apart if attributes have made them larger.
import { roomFor } from "./graph.js";

const NODE_GAP = 12;

/** @type {(from: Point, to: Point, share: number) => Point} */
const between = ([x, y], to, share) => [x + (to[0] - x) * share, y + (to[1] - y) * share];

/**
 * The least factor for all distances after which no two nodes overlap.
 * @param {DrawnNode[]} nodes
 */
function stretchFor(nodes) {
  let factor = 1;
  nodes.forEach((a, i) => nodes.slice(0, i).forEach((b) => {
    const needed = [0, 1].map((axis) => ((a.size[axis] + b.size[axis]) / 2 + NODE_GAP) / Math.abs(a.centre[axis] - b.centre[axis]));
    factor = Math.max(factor, Math.min(...needed));
  }));
  return factor;
}

/**
 * For an edge that the whole graph does not have.
 * @param {DrawnNode} from
 * @param {DrawnNode} to
 * @returns {Curve}
 */
function straightCurve(from, to) {
  const inside = (/** @type {DrawnNode} */ { size }) => (
    Math.min(...[0, 1].map((axis) => size[axis] / 2 / Math.abs(to.centre[axis] - from.centre[axis]))));
  const [start, tip] = [between(from.centre, to.centre, inside(from)), between(to.centre, from.centre, inside(to))];
  const end = between(tip, start, 9 / Math.hypot(tip[0] - start[0], tip[1] - start[1]));
  return { spline: [start, start, end, end], tip, label: between(start, tip, 0.4) };
}

/**
 * @param {Drawing} drawing  of the whole graph
 * @param {Graph} graph
 * @returns {Drawing}
 */
export function stretchedTo(drawing, graph) {
  const before = new Map(drawing.nodes.map((node) => [node.text, node]));
  const oldNode = (/** @type {string} */ name) => /** @type {DrawnNode} */ (before.get(name));
  const grown = graph.nodes.map((node) => {
    const [{ centre, size }, room] = [oldNode(node.text), roomFor(node)];
    return { ...node, centre, size: /** @type {Point} */ (size.map((length, axis) => Math.max(length, room[axis]))) };
  });
  const factor = stretchFor(grown);
  const margin = [0, 1].map((axis) => Math.max(0, ...grown.map((node) => (node.size[axis] - oldNode(node.text).size[axis]) / 2)));
  /** @type {(point: Point) => Point} */
  const moved = ([x, y]) => [x * factor + margin[0], y * factor + margin[1]];
  const after = new Map(grown.map((node) => [node.text, { ...node, centre: moved(node.centre) }]));
  const newNode = (/** @type {string} */ name) => /** @type {DrawnNode} */ (after.get(name));
  /** The ends of a curve stay on the borders of their nodes. @type {(name: string, point: Point) => Point} */
  const beside = (name, point) => {
    const [was, is] = [oldNode(name), newNode(name)];
    return /** @type {Point} */ (point.map((at, axis) => is.centre[axis] + (at - was.centre[axis]) * is.size[axis] / was.size[axis]));
  };

  const unused = new Set(drawing.edges);
  const edges = graph.edges.flatMap((edge) => {
    const { from, to } = edge;
    const parallel = [...unused].filter((other) => other.from === from && other.to === to && other.row === edge.row);
    const old = parallel.find(({ text }) => text === edge.text) ?? parallel[0];
    if (!old && from === to) newNode(from).notes.push({ ...edge, text: `${edge.text}: ${to}` });
    if (!old) return from === to ? [] : [{ ...edge, ...straightCurve(newNode(from), newNode(to)) }];
    unused.delete(old);
    const spline = old.spline.map((point, i, { length }) => (
      i < 2 || from === to ? beside(from, point) : i >= length - 2 ? beside(to, point) : moved(point)));
    return [{ ...edge, spline, tip: beside(to, old.tip), label: from === to ? beside(from, old.label) : moved(old.label) }];
  });
  const [width, height] = moved(drawing.size);
  return { ...graph, nodes: [...after.values()], edges, size: [width + margin[0], height + margin[1]] };
}
