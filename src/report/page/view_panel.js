// The controls for the viewpoint, beside the instances.
import { readTheme } from "./analyzer_theme.js";
import { button, byId, checkbox, html, replaceContents } from "./dom.js";
import { rowsOfHiddenSigs, viewpointOf } from "./viewpoint.js";

/** @typedef {(change: Partial<Viewpoint>) => void} Look */

/**
 * @param {string[]} names
 * @param {string} name
 */
function toggled(names, name) {
  return names.includes(name) ? names.filter((other) => other !== name) : [...names, name];
}

/**
 * @param {Relation[]} relations
 * @param {Viewpoint} viewpoint
 * @param {Look} look
 */
function relationList(relations, { hidden, attributes, projected }, look) {
  const gone = rowsOfHiddenSigs(relations, hidden.filter((name) => name !== projected));
  return html("ul", "relations", ...relations.map(({ name, kind }, i) => {
    const isNamed = hidden.includes(name);
    const shown = checkbox({
      id: `relation-${i}`,
      checked: !isNamed && !gone.has(name),
      disabled: !isNamed && gone.has(name),
      act: () => look({ hidden: toggled(hidden, name) }),
    }, html("code", "", name));
    const attribute = button(
      { id: `attribute-${i}`, pressed: attributes.includes(name), act: () => look({ attributes: toggled(attributes, name) }) },
      "attribute");
    Object.assign(attribute, { ariaLabel: `${name} as an attribute`, title: "Write it inside its atoms, in place of arrows" });
    return html("li", kind, shown, (kind === "field" || kind === "function") && !gone.has(name) && attribute);
  }));
}

/**
 * @param {Relation[]} relations
 * @param {Viewpoint} viewpoint
 * @param {Look} look
 */
function projectionChoice(relations, { projected }, look) {
  const sigs = relations.filter(({ projectable }) => projectable);
  const list = Object.assign(document.createElement("select"), { id: "projection" });
  list.append(new Option("nothing", ""), ...sigs.map(({ name }) => new Option(name, name, false, name === projected)));
  list.addEventListener("change", () => look({ projected: list.value }));
  return sigs.length > 0 && html("label", "", "Project over ", list);
}

/** @param {Look} look */
function themeControls(look) {
  const complaint = Object.assign(html("p", "wrong"), { role: "alert" });
  const file = Object.assign(document.createElement("input"), { id: "theme-file", type: "file", accept: ".thm", hidden: true });
  file.addEventListener("change", async () => {
    const theme = readTheme(await file.files?.[0]?.text() ?? "");
    if (theme) look(theme);
    else complaint.textContent = "That is not a theme of the Alloy Analyzer.";
  });
  return html("div", "switch",
    button({ id: "load-theme", act: () => file.click() }, "Open a .thm file"),
    button({ id: "reset-view", act: () => look(viewpointOf()) }, "Reset"),
    file, complaint);
}

/**
 * Opens and closes the panel, and says if something is out of sight.
 * @param {View} view
 */
export function viewButton({ report, choices, choose }) {
  const { length } = report.relations.filter(({ name }) => choices.viewpoint.hidden.includes(name));
  return button({ id: "view", pressed: choices.viewPanel, act: () => choose({ viewPanel: !choices.viewPanel }) },
    length > 0 ? `View (${length} hidden)` : "View");
}

/** @param {View} view */
export function drawViewPanel({ report: { relations }, choices: { viewpoint, viewPanel }, choose }) {
  /** @type {Look} */
  const look = (change) => choose({ viewpoint: { ...viewpoint, ...change } });
  const panel = byId("view-panel");
  const { scrollTop } = panel;
  panel.hidden = !viewPanel;
  replaceContents("view-panel",
    projectionChoice(relations, viewpoint, look),
    checkbox({ id: "coloured", checked: viewpoint.coloured, act: () => look({ coloured: !viewpoint.coloured }) }, "Colour by sig"),
    relationList(relations, viewpoint, look),
    themeControls(look));
  panel.scrollTop = scrollTop;
}
