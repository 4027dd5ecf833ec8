import { button, byId, html, replaceContents, visible } from "./dom.js";
import { drawFindings } from "./findings.js";
import { drawInstances, stepAfter } from "./instances.js";
import { buildSource, markSource, scrollSourceTo } from "./source.js";

const STATUS_SIGNS = new Map([["ok", "\u2713"], ["FAILED", "\u2717"], ["undecided", "?"]]);

/** @type {PageReport} */
const pageReport = JSON.parse(byId("data").textContent ?? "");

/** @type {View} */
const page = {
  report: pageReport,
  choices: {
    command: -1,
    pair: 0,
    step: 0,
    suspect: undefined,
    place: undefined,
    tables: false,
    fullRanking: false,
    ownRanking: false,
  },
  listed: [],
  choose: applyChoice,
};

function listedSuspects() {
  const { command, ownRanking, fullRanking } = page.choices;
  const ranking = ownRanking ? pageReport.commands[command].suspects : pageReport.suspects;
  return fullRanking ? ranking : ranking.filter((suspect) => suspect.shortlisted);
}

/**
 * A pair in which the suspect has values, if the one shown has none.
 * @param {Suspect} suspect
 * @returns {Partial<Choices>}
 */
function pairShowing(suspect) {
  const values = suspect.values ?? [];
  const own = values.filter((value) => value.command === pageReport.commands[page.choices.command].index);
  if (values.length === 0 || own.some((value) => value.pair === page.choices.pair)) return {};
  const { command, pair } = own[0] ?? values[0];
  return { command: pageReport.commands.findIndex(({ index }) => index === command), pair };
}

/** @param {Partial<Choices>} change */
function applyChoice(change) {
  const before = page.choices;
  const choices = { ...before, place: undefined, ...(change.suspect && pairShowing(change.suspect)) };
  if (change.command !== undefined) choices.pair = 0;
  page.choices = Object.assign(choices, change);
  if (choices.command !== before.command || choices.pair !== before.pair) {
    choices.step = pageReport.commands[choices.command]?.pairs[choices.pair]?.first_differing_step ?? 0;
  }
  page.listed = listedSuspects();
  if (!page.listed.some((suspect) => suspect === choices.suspect)) choices.suspect = page.listed[0];

  const focused = document.activeElement?.id;
  drawCommands();
  drawFindings(page);
  drawInstances(page);
  markSource(page);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  const moved = change.suspect !== undefined || choices.suspect !== before.suspect;
  const target = change.place ?? (moved ? choices.suspect : undefined);
  if (target) scrollSourceTo(target);
  if (change.suspect) document.querySelector(".ranking > .chosen")?.scrollIntoView({ block: "nearest" });
}

function drawCommands() {
  replaceContents("commands", ...pageReport.commands.map(({ status, title }, command) => {
    const sign = html("span", `status ${status.toLowerCase()}`, STATUS_SIGNS.get(status) ?? "!");
    sign.setAttribute("aria-label", status);
    const pressed = command === page.choices.command;
    return button({ id: `command-${command}`, pressed, act: () => applyChoice({ command }) }, sign, title);
  }));
}

function switchTheme() {
  const root = document.documentElement;
  const dark = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.dataset.theme = (root.dataset.theme ?? dark) === "dark" ? "light" : "dark";
}

/**
 * @param {string} key
 * @returns {Partial<Choices> | undefined}
 */
function choiceFor(key) {
  const { choices, listed } = page;
  const exhibits = pageReport.commands[choices.command]?.exhibits ?? [];
  const exhibit = exhibits[choices.pair];
  const position = listed.findIndex((suspect) => suspect === choices.suspect);
  switch (key) {
    case "j": return { suspect: listed[Math.min(position + 1, listed.length - 1)] };
    case "k": return { suspect: listed[Math.max(position - 1, 0)] };
    case "c": return { command: (choices.command + 1) % Math.max(1, pageReport.commands.length) };
    case "p": return exhibit && { pair: (choices.pair + 1) % exhibits.length };
    case "t": return { tables: !choices.tables };
    case "ArrowLeft": return exhibit?.steps[0] && { step: Math.max(choices.step - 1, 0) };
    case "ArrowRight": return exhibit?.steps[0] && { step: stepAfter(exhibit, choices.step) };
    default: return undefined;
  }
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "d") switchTheme();
  const change = choiceFor(event.key);
  if (!change) return;
  event.preventDefault();
  applyChoice(change);
}

document.title = `${visible(pageReport.model)}: ${pageReport.outcome.toLowerCase()} - assay`;
replaceContents("model", pageReport.model);
byId("theme").addEventListener("click", switchTheme);
document.addEventListener("keydown", onKey);
buildSource(pageReport);
applyChoice({
  command: Math.max(0, pageReport.commands.findIndex(({ status }) => status === "FAILED")),
  place: pageReport.diagnostics.find(({ severity }) => severity === "error"),
});
