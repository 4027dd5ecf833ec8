import { button, byId, html, replaceContents } from "./dom.js";
import { citationOf } from "./explanation.js";
import { drawFindings } from "./findings.js";
import { drawInstances } from "./instances.js";
import { uncoverPane } from "./panes.js";
import { shared } from "./storage.js";
import { lensOf, viewpointOf } from "./viewpoint.js";

const STATUS_SIGNS = new Map([["ok", "\u2713"], ["FAILED", "\u2717"], ["undecided", "?"]]);
const THEME_KEY = "assay-theme";

/** @param {View} view */
function listedSuspects({ report, choices }) {
  const ranking = choices.ownRanking ? report.commands[choices.command].suspects : report.suspects;
  return choices.fullRanking ? ranking : ranking.filter((suspect) => suspect.shortlisted);
}

/**
 * A pair in which the suspect has values, if the one shown has none.
 * @param {View} view
 * @param {Suspect} suspect
 * @returns {Partial<Choices>}
 */
function pairShowing({ report, choices }, suspect) {
  const values = (suspect.values ?? []).filter(({ command, pair }) => (
    !report.commands.find(({ index }) => index === command)?.exhibits[pair]?.repeated));
  const own = values.filter((value) => value.command === report.commands[choices.command].index);
  if (values.length === 0 || own.some((value) => value.pair === choices.pair)) return {};
  const { command, pair } = own[0] ?? values[0];
  return { command: report.commands.findIndex(({ index }) => index === command), pair };
}

/** @param {View} view */
function drawCommands({ report, choices, choose }) {
  replaceContents("commands", ...report.commands.map(({ status: verdict, title, file, start }, command) => {
    const warned = report.diagnostics.some((diagnostic) => diagnostic.severity === "warning" &&
      diagnostic.file === file && diagnostic.start.line === start.line && diagnostic.start.column === start.column);
    const status = verdict === "ok" && warned ? "warning" : verdict;
    const sign = html("span", `status ${status.toLowerCase()}`, STATUS_SIGNS.get(status) ?? "!");
    Object.assign(sign, { role: "img", ariaLabel: status });
    const pressed = command === choices.command;
    return button({ id: `command-${command}`, pressed, act: () => choose({ command }) }, sign, title);
  }));
}

/**
 * The step that the story opens with, or else where the two sides part.
 * @param {Command | undefined} command
 * @param {number} pair
 */
function openingStep(command, pair) {
  const told = pair === 0 ? command?.explanation?.steps[0]?.subject?.step : undefined;
  return told ?? command?.pairs[pair]?.first_differing_step ?? 0;
}

/**
 * The choices after a change, with what follows from it.
 * @param {View} view
 * @param {Partial<Choices>} change
 */
function choicesAfter(view, change) {
  const before = view.choices;
  const moved = { ...before, ...(change.suspect && pairShowing(view, change.suspect)), ...(change.command !== undefined && { pair: 0 }), ...change };
  const isElsewhere = moved.command !== before.command || moved.pair !== before.pair;
  const pointsElsewhere = isElsewhere || change.suspect || change.place || change.told !== undefined || change.showsBroken;
  return {
    ...moved,
    ...(isElsewhere && { step: openingStep(view.report.commands[moved.command], moved.pair), unfolded: false }),
    ...(pointsElsewhere && { place: undefined, told: undefined, showsBroken: false }),
    ...change,
  };
}

/**
 * @param {View} view
 * @param {Partial<Choices>} change
 */
function applyChoice(view, change) {
  const before = view.choices;
  const choices = (view.choices = choicesAfter(view, change));
  const exhibit = view.report.commands[choices.command]?.exhibits[choices.pair];
  view.lens = exhibit && lensOf(view.report.relations, exhibit, choices.viewpoint);
  if (choices.step >= (exhibit?.steps.length ?? 0)) choices.step = exhibit?.loops.i ?? 0;
  if (choices.frame >= (view.lens?.frames.length ?? 0)) choices.frame = 0;
  view.listed = listedSuspects(view);
  if (!view.listed.some((suspect) => suspect === choices.suspect)) choices.suspect = view.listed[0];
  view.cited = citationOf(view);

  const focused = document.activeElement?.id;
  drawCommands(view);
  drawFindings(view);
  drawInstances(view);
  view.surround.draw(view);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  const cites = change.place || change.told !== undefined || change.showsBroken;
  const target = cites ? view.cited.places[0] : (change.suspect || choices.suspect !== before.suspect) && choices.suspect;
  // A link to a line would seem dead if the source were out of sight.
  if (change.place && before.command >= 0) uncoverPane(byId("source-pane"));
  if (target) view.surround.reveal(target);
  if (change.suspect) document.querySelector(".ranking > .chosen")?.scrollIntoView({ block: "nearest" });
}

/**
 * Draws a report into the elements `commands`, `findings`, `instance-tools`, `instances` and `view-panel`.
 * @param {PageReport} report
 * @param {Surround} surround
 * @param {Partial<Choices>} start  by default, the first command that fails
 */
export function showReport(report, surround, start = {}) {
  /** @type {View} */
  const view = {
    report,
    surround,
    choices: {
      command: -1,
      pair: 0,
      step: 0,
      frame: 0,
      suspect: undefined,
      place: undefined,
      told: undefined,
      showsBroken: false,
      tables: false,
      unfolded: false,
      viewpoint: viewpointOf(),
      viewPanel: false,
      fullRanking: false,
      ownRanking: false,
    },
    listed: [],
    lens: undefined,
    cited: { places: [], atoms: new Set(), entries: [] },
    choose: (change) => applyChoice(view, change),
  };
  view.choose({
    command: Math.max(0, report.commands.findIndex(({ status }) => status === "FAILED")),
    place: report.diagnostics.find(({ severity }) => severity === "error"),
    ...start,
  });
  return view;
}

export function switchTheme() {
  const root = document.documentElement;
  const dark = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.dataset.theme = (root.dataset.theme ?? dark) === "dark" ? "light" : "dark";
  shared.write(THEME_KEY, root.dataset.theme);
}

export function setUpTheme() {
  byId("theme").addEventListener("click", switchTheme);
  const theme = shared.read(THEME_KEY);
  if (typeof theme === "string") document.documentElement.dataset.theme = theme;
}
