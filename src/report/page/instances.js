import { button, download, html, prose, replaceContents } from "./dom.js";
import { SIGNS, drawGraph, graphAsFile } from "./graph.js";
import { placeLink } from "./places.js";
import { drawTable } from "./table.js";
import { centreTimelines, changeList, frameChoice, isTrace, timeline } from "./timeline.js";
import { drawViewPanel, viewButton } from "./view_panel.js";
import { exhibitThrough } from "./viewpoint.js";

const MOST_OBSERVATIONS = 3;
const MOST_EXHIBIT_BUTTONS = 5;
const ZOOM_FACTOR = 1.4;

/**
 * The exhibit as the viewpoint shows it, and its picture unless tables are wanted.
 * @typedef {{command: Command, exhibit: Exhibit} & Picture} Scene
 */

/** What the canvases hold. While that stays the same, so does the place that they are scrolled to. */
let onCanvas = /** @type {Exhibit | undefined} */ (undefined);

/**
 * What the chosen suspect evaluates to on one side of the pair that is shown.
 * @param {View} view
 * @param {Command} command
 * @param {Side} side
 */
function suspectValues({ choices, listed }, command, side) {
  const { suspect, pair } = choices;
  const seen = (suspect?.values ?? []).filter((value) => (
    value.command === command.index && value.pair === pair));
  if (!suspect || seen.length === 0) return undefined;
  return html("div", "values", ...seen.slice(0, MOST_OBSERVATIONS).map((value) => html("p", "",
    "Suspect ", html("span", "rank", String(listed.indexOf(suspect) + 1)), " is ",
    html("code", value.counterexample === value.nearest ? "" : `only only-${side}`,
      side === "i" ? value.counterexample : value.nearest),
    value.bindings && " with ", value.bindings && html("code", "", value.bindings))));
}

/**
 * The position among a drawing's steps.
 * @param {View} view
 * @param {Exhibit} exhibit
 */
function drawnStep({ choices: { frame, step } }, exhibit) {
  return frame * Math.max(exhibit.steps.length, 1) + step;
}

/**
 * @param {View} view
 * @param {Scene} scene
 * @param {Side} side
 */
function drawCanvas(view, { exhibit, drawing, isComing }, side) {
  const step = drawnStep(view, exhibit);
  const contents = isComing ? html("p", "muted", "Drawing\u2026")
    : drawing ? drawGraph(view, drawing, { side, step, before: view.choices.step > 0 ? step - 1 : step })
      : drawTable(view, exhibit, side);
  return Object.assign(html("div", "canvas", contents), { id: `canvas-${side}`, tabIndex: 0, ariaBusy: String(Boolean(isComing)) });
}

/**
 * @param {View} view
 * @param {Scene} scene
 * @param {Side} side
 */
function drawSide(view, scene, side) {
  const { command, exhibit } = scene;
  const title = exhibit.nearMiss === undefined ? command.word : `near miss ${exhibit.nearMiss + 1}, which is not an instance`;
  return html("figure", `side side-${side}`,
    html("figcaption", "",
      html("h2", "", side === "i" ? title : "nearest instance that passes"),
      exhibit.loops.i !== exhibit.loops.n && html("span", "muted", `\u21ba to ${exhibit.loops[side]}`),
      exhibit.paired && html("span", `legend only only-${side}`, `${SIGNS[side]} only here`)),
    drawCanvas(view, scene, side),
    html("div", "under", changeList(exhibit, side, view.choices.step), suspectValues(view, command, side)));
}

/**
 * The positions of the exhibits that are worth choosing between.
 * @param {Command} command
 */
export function distinctExhibits({ exhibits }) {
  return exhibits.flatMap(({ repeated }, pair) => (repeated ? [] : [pair]));
}

/**
 * @param {View} view
 * @param {Command} command
 */
function exhibitChoice({ choices, choose }, command) {
  const pairs = distinctExhibits(command);
  if (pairs.length < 2) return undefined;
  const word = !command.instance ? "Near miss" : command.exhibits.every(({ paired }) => paired) ? "Pair" : "Instance";
  if (pairs.length <= MOST_EXHIBIT_BUTTONS) {
    return html("div", "switch", html("span", "muted", word), ...pairs.map((pair, i) => (
      button({ id: `pair-${pair}`, pressed: pair === choices.pair, act: () => choose({ pair }) }, String(i + 1)))));
  }
  const list = Object.assign(document.createElement("select"), { id: "pairs", ariaLabel: word });
  list.append(...pairs.map((pair, i) => new Option(`${word} ${i + 1}`, String(pair), false, pair === choices.pair)));
  list.addEventListener("change", () => choose({ pair: Number(list.value) }));
  return list;
}

/** @param {View} view */
function exportGraphs({ report }) {
  const name = report.model.replace(/.*\/|\.[^.]*$/g, "");
  document.querySelectorAll("svg.graph").forEach((graph, i) => (
    download(`${name}${i > 0 ? "-nearest" : ""}.svg`, graphAsFile(/** @type {SVGSVGElement} */ (graph)))));
}

/** @param {View} view */
function zoomButtons({ surround }) {
  /** @type {[id: string, text: string, name: string, factor?: number][]} */
  const controls = [["out", "\u2212", "Zoom out", 1 / ZOOM_FACTOR], ["in", "+", "Zoom in", ZOOM_FACTOR], ["fit", "Fit", "Fit"]];
  return html("div", "switch", ...controls.map(([id, text, name, factor]) => (
    Object.assign(button({ id: `zoom-${id}`, act: () => surround.zoom(factor) }, text), { title: name, ariaLabel: name }))));
}

/**
 * @param {View} view
 * @param {Scene} scene
 */
function instanceTools(view, { command, drawing, isComing }) {
  const { choices, choose, report } = view;
  const forms = [false, true].map((tables) => button(
    { id: `tables-${tables}`, pressed: tables === choices.tables, act: () => choose({ tables }) },
    tables ? "Table" : "Graph"));
  const hasGraph = Boolean(drawing ?? isComing);
  return [
    exhibitChoice(view, command),
    !report.whyNoDrawings && html("div", "switch", ...forms),
    hasGraph && zoomButtons(view),
    html("div", "switch", viewButton(view), hasGraph && button({ id: "export", act: () => exportGraphs(view) }, "Export SVG")),
  ];
}

/**
 * It is there at every step of a drawing or at none, so that the graph stays still.
 * @param {View} view
 * @param {Scene} scene
 */
function foldingRemark(view, { exhibit, drawing }) {
  const { choices: { unfolded }, choose, surround } = view;
  const toggle = button({ id: "unfold", classes: "link", act: () => choose({ unfolded: !unfolded }) },
    unfolded ? "Fold it again" : "Draw everything");
  if (unfolded) return [toggle, " "];
  if (!drawing?.folded.includes(true)) return [];
  return [drawing.folded[drawnStep(view, exhibit)]
    ? html("b", "folded", "Folded: some atoms or tuples are left out here. ") : "This step is whole, but others are folded. ",
  surround.unfolds ? toggle : "The table has everything.", " "];
}

/**
 * @param {View} view
 * @param {Scene} scene
 */
function remarks(view, scene) {
  const { command, exhibit, failure } = scene;
  const action = command.pairs[view.choices.pair]?.action;
  const miss = command.explanation?.near_misses[exhibit.nearMiss ?? -1];
  const parts = [
    ...(miss ? [...prose(miss.text), " ", placeLink(view, miss.breaks, "broken"), " "] : []),
    ...foldingRemark(view, scene),
    command.found > command.exhibits.length && `This page has the first ${command.exhibits.length} of ${command.found} instances. `,
    ...(isTrace(exhibit) ? [] : exhibit.actions.flatMap(([, text]) => ["Action: ", html("code", "", text), " "])),
    ...(action ? ["The traces differ once ", ...prose(action.message), ". ", placeLink(view, action, "action"), " "] : []),
    ...prose(failure ? `Tables are shown instead of graphs: ${failure}` : ""),
  ];
  return parts.some(Boolean) && html("p", "remarks", ...parts);
}

/**
 * The two sides scroll together.
 * @param {Element[]} canvases
 */
function linkCanvases(canvases) {
  for (const canvas of canvases) {
    canvas.addEventListener("scroll", () => {
      // Only the side under the pointer leads, or a shorter one would pull the longer one back.
      if (!canvas.matches(":hover, :focus")) return;
      canvases.find((other) => other !== canvas)?.scrollTo(canvas.scrollLeft, canvas.scrollTop);
    });
  }
}

/** @param {View} view */
export function drawInstances(view) {
  const { report, choices, lens, surround } = view;
  const command = report.commands[choices.command];
  const whole = command?.exhibits[choices.pair];
  document.body.classList.toggle("no-instances", !lens);
  if (!lens) {
    for (const id of ["instance-tools", "instances", "view-panel"]) replaceContents(id);
    return;
  }
  /** @type {Scene} */
  const scene = { command, exhibit: exhibitThrough(lens, whole, choices.frame), ...(!choices.tables && surround.pictureOf(whole, lens, choices)) };
  if (scene.drawing?.nodes.length === 0) scene.drawing = undefined;
  const earlier = whole === onCanvas ? document.querySelector(".canvas") : undefined;
  const [left, top] = [earlier?.scrollLeft ?? 0, earlier?.scrollTop ?? 0];
  onCanvas = whole;
  replaceContents("instance-tools", ...instanceTools(view, scene));
  replaceContents("instances", frameChoice(view), timeline(view, scene.exhibit), remarks(view, scene),
    html("div", "sides", drawSide(view, scene, "i"), whole.paired && drawSide(view, scene, "n")));
  drawViewPanel(view);
  const canvases = [...document.querySelectorAll(".canvas")];
  for (const canvas of canvases) canvas.scrollTo(left, top);
  linkCanvases(canvases);
  centreTimelines();
}
