import { button, download, html, prose, replaceContents, sentence } from "./dom.js";
import { placeLink } from "./findings.js";
import { SIGNS, drawGraph, graphAsFile, sigOf } from "./graph.js";
import { drawTable } from "./table.js";
import { centreTimeline, changeList, isTrace, timeline } from "./timeline.js";

const MOST_OBSERVATIONS = 3;
const MOST_EXHIBIT_BUTTONS = 5;

/** What the canvases hold. While that stays the same, so does the place that they are scrolled to. */
let onCanvas = /** @type {Drawing | Exhibit | undefined} */ (undefined);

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
 * The drawing that is shown, unless tables are.
 * @param {View} view
 * @param {Exhibit} exhibit
 */
function drawingOf({ report, choices }, exhibit) {
  const drawing = report.drawings[exhibit.drawing];
  return drawing?.nodes.length > 0 && !choices.tables ? drawing : undefined;
}

/**
 * @param {View} view
 * @param {Command} command
 * @param {Exhibit} exhibit
 * @param {Side} side
 */
function drawSide(view, command, exhibit, side) {
  const { step, coloured } = view.choices;
  const drawing = drawingOf(view, exhibit);
  const moment = { side, step, before: isTrace(exhibit) ? Math.max(step - 1, 0) : step };
  const sigs = coloured ? [...new Set(view.report.drawings.flatMap(({ nodes }) => nodes.map(sigOf)))] : [];
  const canvas = html("div", "canvas", drawing ? drawGraph(drawing, moment, sigs) : drawTable(exhibit, side, step));
  Object.assign(canvas, { id: `canvas-${side}`, tabIndex: 0 });
  const last = exhibit.steps.length - 1;
  return html("figure", `side side-${side}`,
    html("figcaption", "",
      html("h2", "", side === "i" ? command.word : "nearest instance that passes"),
      exhibit.paired && html("span", `legend only only-${side}`, `${SIGNS[side]} only here`)),
    canvas,
    html("div", "under",
      changeList(exhibit, side, step),
      isTrace(exhibit) && html("p", "muted loop", `After step ${last}, back to step ${exhibit.loops[side]}`),
      suspectValues(view, command, side)));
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
  const word = command.exhibits.every(({ paired }) => paired) ? "Pair" : "Instance";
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

/**
 * @param {View} view
 * @param {Command} command
 * @param {Exhibit} exhibit
 */
function instanceTools(view, command, exhibit) {
  const { choices, choose, report } = view;
  const forms = [false, true].map((tables) => button(
    { id: `tables-${tables}`, pressed: tables === choices.tables, act: () => choose({ tables }) },
    tables ? "Table" : "Graph"));
  return [
    exhibitChoice(view, command),
    report.drawings.length > 0 && html("div", "switch", ...forms),
    drawingOf(view, exhibit) && html("div", "switch",
      button({ id: "coloured", pressed: choices.coloured, act: () => choose({ coloured: !choices.coloured }) }, "Colour"),
      button({ id: "export", act: () => exportGraphs(view) }, "Export SVG")),
  ];
}

/**
 * @param {View} view
 * @param {Command} command
 * @param {Exhibit} exhibit
 */
function remarks(view, command, exhibit) {
  const { report, choices } = view;
  const action = command.pairs[choices.pair]?.action;
  const omitted = drawingOf(view, exhibit)?.omitted[choices.step] ?? 0;
  const parts = [
    omitted > 0 && html("b", "folded", `Folded: ${omitted} of the atoms and tuples ${omitted === 1 ? "is" : "are"} left out${
      exhibit.steps.length > 0 ? " at this step" : ""}; the table has everything. `),
    command.found > command.exhibits.length && `This page has the first ${command.exhibits.length} of ${command.found} instances. `,
    ...(isTrace(exhibit) ? [] : exhibit.actions.flatMap(([, text]) => ["Action: ", html("code", "", text), " "])),
    ...(action ? [...sentence(action.message), " ", placeLink(view, action, "action"), " "] : []),
    ...prose(report.drawings[exhibit.drawing] ? "" : `Tables are shown instead of graphs: ${report.whyNoDrawings}`),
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

/**
 * A graph that does not fit opens at its first difference.
 * @param {Element} canvas
 * @returns {Point}
 */
function openingPlace(canvas) {
  const difference = canvas.querySelector(".only, .absent");
  if (!(difference instanceof SVGElement)) return [0, 0];
  const [inner, outer] = [difference.getBoundingClientRect(), canvas.getBoundingClientRect()];
  return [(inner.left + inner.right - outer.left - outer.right) / 2, (inner.top + inner.bottom - outer.top - outer.bottom) / 2];
}

/** @param {View} view */
export function drawInstances(view) {
  const command = view.report.commands[view.choices.command];
  const exhibit = command?.exhibits[view.choices.pair];
  document.body.classList.toggle("no-instances", !exhibit);
  if (!exhibit) {
    for (const id of ["instance-tools", "instances"]) replaceContents(id);
    return;
  }
  const earlier = document.querySelector(".canvas");
  const contents = drawingOf(view, exhibit) ?? exhibit;
  const kept = earlier && contents === onCanvas ? [earlier.scrollLeft, earlier.scrollTop] : undefined;
  onCanvas = contents;
  replaceContents("instance-tools", ...instanceTools(view, command, exhibit));
  replaceContents("instances", timeline(view, exhibit), remarks(view, command, exhibit),
    html("div", "sides", drawSide(view, command, exhibit, "i"),
      exhibit.paired && drawSide(view, command, exhibit, "n")));
  const canvases = [...document.querySelectorAll(".canvas")];
  const [left, top] = kept ?? openingPlace(canvases[0]);
  for (const canvas of canvases) canvas.scrollTo(left, top);
  linkCanvases(canvases);
  centreTimeline();
}
