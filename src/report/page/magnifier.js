// In a page that is a file, zooming makes the graphs larger than their canvases, which scroll.
import { byId } from "./dom.js";

const MOST_MAGNIFICATION = 20;
let magnification = 1;

/** @param {number} [factor]  without one, the graphs fit again */
export function magnify(factor) {
  const canvases = [...document.querySelectorAll(".canvas")];
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = canvases[0];
  const before = magnification;
  magnification = factor ? Math.min(Math.max(before * factor, 1), MOST_MAGNIFICATION) : 1;
  byId("instances").style.setProperty("--magnification", String(magnification));
  const keepCentre = (/** @type {number} */ scrolled, /** @type {number} */ length) => (
    (scrolled + length / 2) * magnification / before - length / 2);
  for (const canvas of canvases) canvas.scrollTo(keepCentre(scrollLeft, clientWidth), keepCentre(scrollTop, clientHeight));
}
