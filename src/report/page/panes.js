import { button, html } from "./dom.js";

/**
 * @param {Element} pane
 * @param {"collapsed" | "maximised"} state
 * @param {boolean} on
 */
function setPaneState(pane, state, on) {
  pane.classList.toggle(state, on);
  document.getElementById(`${pane.id}-${state}`)?.setAttribute("aria-pressed", String(on));
}

/**
 * @param {Element} pane
 * @param {"collapsed" | "maximised"} state
 * @param {string} sign
 * @param {string} verb
 */
function paneButton(pane, state, sign, verb) {
  const act = () => {
    setPaneState(pane, state === "collapsed" ? "maximised" : "collapsed", false);
    setPaneState(pane, state, !pane.classList.contains(state));
  };
  const title = `${verb} the ${pane.getAttribute("aria-label")?.toLowerCase()}`;
  return Object.assign(button({ id: `${pane.id}-${state}`, pressed: false, act }, sign), { title, ariaLabel: title });
}

/** Gives each pane its buttons to collapse and to maximise it. */
export function setUpPanes() {
  for (const pane of document.querySelectorAll(".pane")) {
    pane.querySelector(".pane-bar")?.append(html("div", "switch pane-buttons",
      paneButton(pane, "collapsed", "\u2581", "Collapse"), paneButton(pane, "maximised", "\u25a1", "Maximise")));
  }
}

/**
 * Brings a pane back into sight, however it was put away.
 * @param {Element} pane
 */
export function uncoverPane(pane) {
  setPaneState(pane, "collapsed", false);
  for (const other of document.querySelectorAll(".maximised")) setPaneState(other, "maximised", other === pane);
  pane.scrollIntoView({ block: "nearest" });
}
