// The bars between the panes, which can be dragged or moved with the arrow keys.
import Split from "split.js";
import { byId } from "../../src/report/page/dom.js";
import { shared } from "../../src/report/page/storage.js";

const KEY_STEPS: Record<string, number> = { ArrowLeft: -5, ArrowUp: -5, ArrowRight: 5, ArrowDown: 5 };
const [LEAST_SHARE, MOST_SHARE] = [10, 90];

/** `share` is the first pane's, as a percentage, until the user chooses another. */
export function divide(first: string, second: string, direction: "horizontal" | "vertical", share: number): void {
  const key = `assay-share:${first}`;
  const divider = Object.assign(document.createElement("div"), {
    className: `divider ${direction}`, tabIndex: 0, role: "separator", ariaLabel: "Size of the panes",
    ariaOrientation: direction === "horizontal" ? "vertical" : "horizontal",
  });
  const split = Split([byId(first), byId(second)], {
    direction,
    gutter: () => divider,
    gutterStyle: () => ({}),
    elementStyle: (_, size) => ({ "flex-grow": size }),
    onDragEnd: ([dragged]) => shared.write(key, resize(dragged)),
  });
  const resize = (wanted: number): number => {
    const size = Math.min(Math.max(wanted, LEAST_SHARE), MOST_SHARE);
    split.setSizes([size, 100 - size]);
    divider.ariaValueNow = size.toFixed();
    return size;
  };
  divider.addEventListener("keydown", (event) => {
    if (event.key in KEY_STEPS) shared.write(key, resize(split.getSizes()[0] + KEY_STEPS[event.key]));
  });
  resize(Number(shared.read(key)) || share);
}
