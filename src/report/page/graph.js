import { svg } from "./dom.js";

const LINE_HEIGHT = 15;
const GRAPH_MARGIN = 8;
const WIDEST_LABEL = 60;
/** A small graph is given this much room, so that fitting it to a pane does not make it huge. */
const LEAST_ROOM = [330, 260];
const SMALLEST_ZOOM = 0.7;
/** In degrees. However many sigs there are, it keeps their hues apart. */
const GOLDEN_ANGLE = 137.5;
const EXPORTED_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "opacity", "paint-order", "font-family",
  "font-size", "font-weight", "text-anchor", "dominant-baseline", "text-decoration-line"];

/**
 * One side of an exhibit at one step. `before` is the step that changes are marked against.
 * @typedef {{side: Side, step: number, before: number}} Moment
 */

/** What marks a thing that only one side has, for readers who cannot rely on colour. */
export const SIGNS = { i: "\u2212", n: "+" };

/**
 * How a thing shows: as usual, as this side's own, as a faint trace of the other side's or of the
 * step before, or not at all.
 * @param {Label} label
 * @param {Moment} moment
 */
function lookOf({ text, presence }, { side, step, before }) {
  const [was, is] = [before, step].map((at) => presence[at] === "b" || presence[at] === side);
  const short = text.length > WIDEST_LABEL ? `${text.slice(0, WIDEST_LABEL - 1)}\u2026` : text;
  if (presence[step] === "-") return was ? { classes: "absent lost", text: short } : undefined;
  if (!is) return { classes: "absent", text: short };
  const gained = was ? "" : "gained";
  if (presence[step] === side) return { classes: `only only-${side} ${gained}`, text: `${SIGNS[side]} ${short}` };
  return { classes: gained, text: was ? short : `\u2022 ${short}` };
}

/** @param {DrawnNode} node */
export function sigOf({ text }) {
  return text.replace(/\$\d+$/, "");
}

/**
 * @param {DrawnNode} node
 * @param {Moment} moment
 * @param {string[]} coloured
 */
function drawNode(node, moment, coloured) {
  const look = lookOf(node, moment);
  if (!look) return undefined;
  const [[x, y], [width, height]] = [node.centre, node.size];
  // A node has room only for the notes of one step.
  const notes = node.notes.filter(({ presence }) => presence[moment.step] !== "-").flatMap((note) => lookOf(note, moment) ?? []);
  const top = y - height / 2 + LINE_HEIGHT;
  const colour = coloured.indexOf(sigOf(node));
  return svg("g", colour < 0 ? { class: `node ${look.classes}` }
    : { class: `node coloured ${look.classes}`, style: `--hue: ${(45 + colour * GOLDEN_ANGLE) % 360}` },
  svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 7 }),
  svg("text", { x, y: top, class: "name" }, look.text),
  ...notes.map((note, i) => (
    svg("text", { x, y: top + (i + 1) * LINE_HEIGHT, class: `note ${note.classes}` }, note.text))));
}

/**
 * @param {DrawnEdge} edge
 * @param {Moment} moment
 */
function drawEdge(edge, moment) {
  const look = lookOf(edge, moment);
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
 * @param {Moment} moment
 * @param {string[]} coloured  the sigs whose atoms get a colour
 */
export function drawGraph(drawing, moment, coloured) {
  const [width, height] = drawing.size.map((length, i) => Math.max(length + 2 * GRAPH_MARGIN, LEAST_ROOM[i]));
  return svg("svg", {
    class: "graph",
    viewBox: `${(drawing.size[0] - width) / 2} ${(drawing.size[1] - height) / 2} ${width} ${height}`,
    role: "img",
    "aria-label": "A graph of the instance; the table has the same contents",
    style: `--least-width: ${drawing.size[0] * SMALLEST_ZOOM}px; --least-height: ${drawing.size[1] * SMALLEST_ZOOM}px`,
  }, svg("g", { class: "scene" },
    ...drawing.edges.map((edge) => drawEdge(edge, moment)),
    ...drawing.nodes.map((node) => drawNode(node, moment, coloured))));
}

/**
 * A file that shows the whole of a graph of the page, without the page's style sheet.
 * @param {SVGSVGElement} graph
 */
export function graphAsFile(graph) {
  const copy = /** @type {SVGSVGElement} */ (graph.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  graph.querySelectorAll("*").forEach((element, i) => {
    const style = getComputedStyle(element);
    copies[i].setAttribute("style", EXPORTED_STYLES.map((name) => `${name}: ${style.getPropertyValue(name)}`).join("; "));
  });
  copy.querySelector(".scene")?.removeAttribute("transform");
  const { x, y, width, height } = graph.viewBox.baseVal;
  copy.prepend(svg("rect", { x, y, width, height, fill: getComputedStyle(graph.closest(".pane") ?? graph).backgroundColor }));
  copy.setAttribute("style", `width: ${width}px; height: ${height}px`);
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}
