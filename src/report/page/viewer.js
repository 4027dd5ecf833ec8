import { button, byId, html, replaceContents } from "./dom.js";
import { drawFindings } from "./findings.js";
import { drawInstances } from "./instances.js";
import { uncoverPane } from "./panes.js";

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
 * @param {View} view
 * @param {Partial<Choices>} change
 */
function applyChoice(view, change) {
  const before = view.choices;
  const choices = { ...before, place: undefined, ...(change.suspect && pairShowing(view, change.suspect)) };
  if (change.command !== undefined) choices.pair = 0;
  view.choices = Object.assign(choices, change);
  if (change.step === undefined && (choices.command !== before.command || choices.pair !== before.pair)) {
    choices.step = view.report.commands[choices.command]?.pairs[choices.pair]?.first_differing_step ?? 0;
  }
  view.listed = listedSuspects(view);
  if (!view.listed.some((suspect) => suspect === choices.suspect)) choices.suspect = view.listed[0];

  const focused = document.activeElement?.id;
  drawCommands(view);
  drawFindings(view);
  drawInstances(view);
  view.surround.draw(view);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  const moved = change.suspect !== undefined || choices.suspect !== before.suspect;
  const target = change.place ?? (moved ? choices.suspect : undefined);
  // A link to a line would seem dead if the source were out of sight.
  if (change.place && before.command >= 0) uncoverPane(byId("source-pane"));
  if (target) view.surround.reveal(target);
  if (change.suspect) document.querySelector(".ranking > .chosen")?.scrollIntoView({ block: "nearest" });
}

/**
 * Draws a report into the elements `commands`, `findings`, `instance-tools` and `instances`.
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
      suspect: undefined,
      place: undefined,
      tables: false,
      coloured: false,
      fullRanking: false,
      ownRanking: false,
    },
    listed: [],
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
  try {
    localStorage.setItem(THEME_KEY, root.dataset.theme);
  } catch {
    // Without storage, the choice lasts as long as the page.
  }
}

export function setUpTheme() {
  byId("theme").addEventListener("click", switchTheme);
  try {
    const theme = localStorage.getItem(THEME_KEY);
    if (theme) document.documentElement.dataset.theme = theme;
  } catch {
    // Without storage, the system's theme is used.
  }
}
