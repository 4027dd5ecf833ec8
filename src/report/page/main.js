import { byId, replaceContents, visible } from "./dom.js";
import { graphThrough } from "./graph_view.js";
import { distinctExhibits } from "./instances.js";
import { magnify } from "./magnifier.js";
import { setUpPanes } from "./panes.js";
import { buildSource, markSource, scrollSourceTo } from "./source.js";
import { shared } from "./storage.js";
import { stretchedTo } from "./stretch.js";
import { stepAfter } from "./timeline.js";
import { setUpTheme, showReport, switchTheme } from "./viewer.js";
import { viewpointOf } from "./viewpoint.js";

/** @type {PageReport} */
const pageReport = JSON.parse(byId("data").textContent ?? "");
const viewpointKey = `assay-viewpoint:${pageReport.model}`;
let keptViewpoint = viewpointOf(shared.read(viewpointKey));

/** @type {Surround} */
const fileSurround = {
  draw(view) {
    markSource(view);
    if (view.choices.viewpoint !== keptViewpoint) shared.write(viewpointKey, (keptViewpoint = view.choices.viewpoint));
  },
  reveal: scrollSourceTo,
  pictureOf: ({ drawing }, lens) => (
    drawing ? { drawing: stretchedTo(drawing, graphThrough(lens, drawing)) } : { failure: pageReport.whyNoDrawings }),
  zoom: magnify,
};

setUpTheme();
setUpPanes();
buildSource(pageReport);
const page = showReport(pageReport, fileSurround, { viewpoint: keptViewpoint });

/**
 * @param {string} key
 * @returns {Partial<Choices> | undefined}
 */
function choiceFor(key) {
  const { choices, listed } = page;
  const command = pageReport.commands[choices.command];
  const exhibit = command?.exhibits[choices.pair];
  const position = listed.findIndex((suspect) => suspect === choices.suspect);
  switch (key) {
    case "j": return { suspect: listed[Math.min(position + 1, listed.length - 1)] };
    case "k": return { suspect: listed[Math.max(position - 1, 0)] };
    case "c": return { command: (choices.command + 1) % Math.max(1, pageReport.commands.length) };
    case "p": return exhibit && { pair: distinctExhibits(command).find((pair) => pair > choices.pair) ?? 0 };
    case "v": return { viewPanel: !choices.viewPanel };
    case "t": return { tables: !choices.tables };
    case "ArrowLeft": return exhibit?.steps[0] && { step: Math.max(choices.step - 1, 0) };
    case "ArrowRight": return exhibit?.steps[0] && { step: stepAfter(exhibit, choices.step) };
    default: return undefined;
  }
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
  if (event.key === "d") switchTheme();
  const change = choiceFor(event.key);
  if (!change) return;
  event.preventDefault();
  page.choose(change);
}

document.title = `${visible(pageReport.model)}: ${pageReport.outcome.toLowerCase()} - assay`;
replaceContents("model", pageReport.model);
document.addEventListener("keydown", onKey);
