import { instance } from "@viz-js/viz";
import type { Host } from "./engine.js";

const MOST_REMEMBERED = 1000;

/** A page is made again whenever an instance is added, so most graphs have been seen before. */
export async function startGraphviz(): Promise<Host["layOut"]> {
  const graphviz = await instance();
  const known = new Map<string, string>();
  return (dot) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    try {
      const layout = known.get(dot) ?? graphviz.renderString(dot, { format: "json0" });
      known.set(dot, layout);
      return layout;
    } catch (error) {
      return String(error);
    }
  };
}
