// Zooming and panning. The two sides of a pair move together, and a drawing keeps its place when it is drawn again.
import { select, selectAll, type Selection } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from "d3-zoom";

const KEY_STEP = 40;
const DIRECTIONS: Record<string, Point> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function graphs(): Selection<SVGSVGElement, unknown, HTMLElement, unknown> {
  return selectAll("svg.graph");
}

export class Zoom {
  private readonly places = new WeakMap<Drawing, ZoomTransform>();
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([0.5, 40]);

  /** To be called once the graphs of `drawing` are in the page. */
  attach(drawing: Drawing): void {
    const { behaviour, places } = this;
    behaviour.on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      places.set(drawing, transform);
      // d3 keeps an element's place in this property.
      graphs().property("__zoom", transform).select(".scene").attr("transform", transform.toString());
    });
    graphs().call(behaviour).call(behaviour.transform, places.get(drawing) ?? zoomIdentity);
    selectAll(".canvas").on("keydown", (event: KeyboardEvent) => {
      const direction = DIRECTIONS[event.key];
      if (!direction) return;
      event.preventDefault();
      const step = KEY_STEP / (places.get(drawing)?.k ?? 1);
      behaviour.translateBy(select("svg.graph"), direction[0] * step, direction[1] * step);
    });
  }

  /** Without a factor, the graphs fit again. */
  scale(factor?: number): void {
    if (factor) this.behaviour.scaleBy(select("svg.graph"), factor);
    else this.behaviour.transform(select("svg.graph"), zoomIdentity);
  }
}
