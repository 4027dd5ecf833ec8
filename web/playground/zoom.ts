// Zooming and panning. The two sides of a pair move together, and a drawing keeps its place when it is drawn again.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from "d3-zoom";
import { button, byId, html } from "../../src/report/page/dom.js";

const FACTOR = 1.4;
const KEY_STEP = 40;
const DIRECTIONS: Record<string, Point> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Zoom {
  private readonly places = new WeakMap<Drawing, ZoomTransform>();

  /** To be called once the graphs of `drawing` are in the page. */
  attach(drawing: Drawing): void {
    const graphs = select(byId("instances")).selectAll<SVGSVGElement, unknown>("svg.graph");
    if (graphs.empty()) return;
    const behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([0.5, 20]);
    behaviour.on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (this.places.get(drawing) !== transform && sourceEvent) {
        this.places.set(drawing, transform);
        graphs.call(behaviour.transform, transform);
      }
      this.places.set(drawing, transform);
      graphs.select(".scene").attr("transform", transform.toString());
    });
    graphs.call(behaviour).call(behaviour.transform, this.places.get(drawing) ?? zoomIdentity);
    select(byId("instances")).selectAll(".canvas").on("keydown", (event: KeyboardEvent) => {
      const direction = DIRECTIONS[event.key];
      if (!direction) return;
      event.preventDefault();
      const step = KEY_STEP / (this.places.get(drawing)?.k ?? 1);
      graphs.call(behaviour.translateBy, direction[0] * step, direction[1] * step);
    });

    const control = (id: string, text: string, name: string, act: () => void): HTMLElement => (
      Object.assign(button({ id, act }, text), { title: name, ariaLabel: name }));
    byId("instance-tools").append(html("div", "switch",
      control("zoom-out", "\u2212", "Zoom out", () => graphs.call(behaviour.scaleBy, 1 / FACTOR)),
      control("zoom-in", "+", "Zoom in", () => graphs.call(behaviour.scaleBy, FACTOR)),
      control("zoom-fit", "Fit", "Fit", () => graphs.call(behaviour.transform, zoomIdentity))));
  }
}
