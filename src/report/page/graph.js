import { svg } from "./dom.js";
import { isCited } from "./explanation.js";

// These agree with layout.cpp.
const LINE_HEIGHT = 15;
const CHARACTER_WIDTH = 7.3;
const NODE_PADDING = 14;
const WIDEST_LABEL = 60;

const GRAPH_MARGIN = 8;
/** A small graph is given this much room, so that fitting it to a pane does not make it huge. */
const LEAST_ROOM = { paired: [330, 260], alone: [600, 340] };
/** In degrees. However many sigs there are, it keeps their hues apart. */
const GOLDEN_ANGLE = 137.5;
const EXPORTED_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-opacity", "opacity", "paint-order", "font-family",
  "font-size", "font-weight", "text-anchor", "dominant-baseline", "text-decoration-line"];

/**
 * One side of a drawing at one of its steps. `before` is the step that changes are marked against.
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

/**
 * The size that a node needs at the step where it has the most notes, with room for a sign.
 * @param {Label & {notes: Label[]}} node
 * @returns {Point}
 */
export function roomFor(node) {
  const characters = Math.max(...[node, ...node.notes].map(({ text }) => Math.min(text.length, WIDEST_LABEL)));
  const notes = Math.max(...Array.from(node.presence, (_, step) => node.notes.filter(({ presence }) => presence[step] !== "-").length));
  return [(characters + 2) * CHARACTER_WIDTH + NODE_PADDING, (notes + 1) * LINE_HEIGHT + NODE_PADDING];
}

/**
 * The attributes that give a node the colour of its sig, if that is wanted.
 * @param {View} view
 * @param {DrawnNode} node
 * @returns {Record<string, string>}
 */
function colourOf({ report, choices }, { text }) {
  const sig = text.replace(/\$\d+$/, "");
  const position = report.relations.filter(({ kind }) => kind === "sig")
    .findIndex(({ name }) => name === sig || sig.endsWith(`/${name}`));
  return choices.viewpoint.coloured && position >= 0 ? { style: `--hue: ${(45 + position * GOLDEN_ANGLE) % 360}` } : {};
}

/**
 * A story is about the counterexample, and not its nearest instance.
 * @param {View} view
 * @param {Label} label
 * @param {Moment} moment
 */
function citedClass(view, { row, atoms }, { side }) {
  return side === "i" && isCited(view, row, atoms) ? "cited" : "";
}

/**
 * @param {View} view
 * @param {DrawnNode} node
 * @param {Moment} moment
 */
function drawNode(view, node, moment) {
  const look = lookOf(node, moment);
  if (!look) return undefined;
  const [[x, y], [width, height]] = [node.centre, node.size];
  // A node has room only for the notes of one step.
  const notes = node.notes.filter(({ presence }) => presence[moment.step] !== "-");
  const cited = moment.side === "i" && view.cited.atoms.has(node.text);
  const top = y - height / 2 + LINE_HEIGHT;
  return svg("g", { class: `node ${look.classes} ${cited ? "cited" : ""}`, ...colourOf(view, node) },
    svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 7 }),
    svg("text", { x, y: top, class: "name" }, look.text),
    ...notes.map((note, i) => {
      const own = lookOf(note, moment);
      return svg("text", { x, y: top + (i + 1) * LINE_HEIGHT, class: `note ${own?.classes} ${citedClass(view, note, moment)}` }, own?.text);
    }));
}

/**
 * @param {View} view
 * @param {DrawnEdge} edge
 * @param {Moment} moment
 */
function drawEdge(view, edge, moment) {
  const look = lookOf(edge, moment);
  if (!look) return undefined;
  const [start, ...controls] = edge.spline;
  const [x, y] = edge.spline[edge.spline.length - 1];
  const [across, along] = [(edge.tip[1] - y) * 0.42, (x - edge.tip[0]) * 0.42];
  const [d, cited] = [`M ${start} C ${controls.join(" ")}`, citedClass(view, edge, moment)];
  return svg("g", { class: `edge ${look.classes} ${cited}` },
    cited && svg("g", { class: "halo" }, svg("path", { d })),
    svg("path", { d }),
    svg("polygon", { points: `${edge.tip} ${x + across},${y + along} ${x - across},${y - along}` }),
    svg("text", { x: edge.label[0], y: edge.label[1] }, look.text));
}

/**
 * @param {View} view
 * @param {Drawing} drawing
 * @param {Moment} moment
 */
export function drawGraph(view, drawing, moment) {
  const room = LEAST_ROOM[drawing.paired ? "paired" : "alone"];
  const [width, height] = drawing.size.map((length, i) => Math.max(length + 2 * GRAPH_MARGIN, room[i]));
  return svg("svg", {
    class: "graph",
    viewBox: `${(drawing.size[0] - width) / 2} ${(drawing.size[1] - height) / 2} ${width} ${height}`,
    role: "img",
    "aria-label": "A graph of the instance; the table has the same contents",
  }, svg("g", { class: "scene" },
    ...drawing.edges.map((edge) => drawEdge(view, edge, moment)),
    ...drawing.nodes.map((node) => drawNode(view, node, moment))));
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
