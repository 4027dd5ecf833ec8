// Has graphs laid out when they are to be shown, in a worker of its own so that solving does not hold it up.
import { graphThrough } from "../../src/report/page/graph_view.js";
import { Background, Stopped } from "./background.js";

export class Painter {
  private readonly worker = new Background(true);
  /** The last picture of each exhibit, with the choices that it was made for. */
  private readonly pictures = new WeakMap<Exhibit, { key: string; picture: Picture }>();
  private mayTakeLong = false;

  constructor(private readonly painted: () => void) {}

  pictureOf(exhibit: Exhibit, lens: Lens, { viewpoint: { hidden, attributes, projected }, unfolded }: Choices): Picture {
    const key = JSON.stringify([hidden, attributes, projected, unfolded]);
    const known = this.pictures.get(exhibit);
    if (known?.key === key) return known.picture;
    if (this.mayTakeLong) this.worker.stop();
    this.mayTakeLong = unfolded;
    const entry = { key, picture: { isComing: true } as Picture };
    this.pictures.set(exhibit, entry);
    this.worker.ask("draw", { graph: graphThrough(lens, exhibit.graph as Graph), unfolded }).then(
      (drawing) => (entry.picture = { drawing }),
      (error: Error) => {
        if (error instanceof Stopped) entry.key = "";
        else entry.picture = { failure: error.message };
      },
    ).then(this.painted);
    return entry.picture;
  }
}
