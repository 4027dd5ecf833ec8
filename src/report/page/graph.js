import { svg } from "./dom.js";

const LINE_HEIGHT = 15;
const GRAPH_MARGIN = 8;
const WIDEST_LABEL = 60;
const LARGEST_ZOOM = 1.25;
const SMALLEST_ZOOM = 0.7;

/** What marks a thing that only one side has, for readers who cannot rely on colour. */
export const SIGNS = { i: "\u2212", n: "+" };

/**
 * How a thing shows on one side at one step: as usual, as this side's own, as a faint trace of the
 * other side's, or not at all.
 * @param {Label} label
 * @param {Side} side
 * @param {number} step
 */
function lookOf({ text, presence }, side, step) {
  const where = presence[step];
  if (where === "-") return undefined;
  const short = text.length > WIDEST_LABEL ? `${text.slice(0, WIDEST_LABEL - 1)}\u2026` : text;
  if (where === side) return { classes: `only only-${side}`, text: `${SIGNS[side]} ${short}` };
  return { classes: where === "b" ? "" : "absent", text: short };
}

/**
 * @param {DrawnNode} node
 * @param {Side} side
 * @param {number} step
 */
function drawNode(node, side, step) {
  const look = lookOf(node, side, step);
  if (!look) return undefined;
  const [[x, y], [width, height]] = [node.centre, node.size];
  const notes = node.notes.flatMap((note) => lookOf(note, side, step) ?? []);
  const top = y - (notes.length * LINE_HEIGHT) / 2;
  return svg("g", { class: `node ${look.classes}` },
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 7 }),
    svg("text", { x, y: top, class: "name" }, look.text),
    ...notes.map((note, i) => (
      svg("text", { x, y: top + (i + 1) * LINE_HEIGHT, class: `note ${note.classes}` }, note.text))));
}

/**
 * @param {DrawnEdge} edge
 * @param {Side} side
 * @param {number} step
 */
function drawEdge(edge, side, step) {
  const look = lookOf(edge, side, step);
  if (!look) return undefined;
  const [start, ...controls] = edge.spline;
  const [x, y] = edge.spline[edge.spline.length - 1];
  const [across, along] = [(edge.tip[1] - y) * 0.42, (x - edge.tip[0]) * 0.42];
  return svg("g", { class: `edge ${look.classes}` },
    svg("path", { d: `M ${start} C ${controls.join(" ")}` }),
    svg("polygon", { points: `${edge.tip} ${x + across},${y + along} ${x - across},${y - along}` }),
    svg("text", { x: edge.label[0], y: edge.label[1] }, look.text));
}

/**
 * @param {Drawing} drawing
 * @param {Side} side
 * @param {number} step
 */
export function drawGraph(drawing, side, step) {
  const [width, height] = drawing.size.map((length) => length + 2 * GRAPH_MARGIN);
  const graph = svg("svg", {
    class: "graph",
    viewBox: `${-GRAPH_MARGIN} ${-GRAPH_MARGIN} ${width} ${height}`,
    role: "img",
    "aria-label": "A graph of the instance; the table has the same contents",
  },
  ...drawing.edges.map((edge) => drawEdge(edge, side, step)),
  ...drawing.nodes.map((node) => drawNode(node, side, step)));
  Object.assign(graph.style, {
    maxWidth: `${width * LARGEST_ZOOM}px`,
    minWidth: `${width * SMALLEST_ZOOM}px`,
    minHeight: `${height * SMALLEST_ZOOM}px`,
  });
  return graph;
}
