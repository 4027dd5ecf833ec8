// Reads from a theme file of the Alloy Analyzer the settings that a view has too.
import type { Settings } from "./settings.js";

function nameOf(element: Element): string {
  return (element.getAttribute("name") ?? "").replace(/^this\//, "");
}

/** A field is known by its name alone unless another has the same, so both spellings are given. */
function fieldNames(relation: Element): string[] {
  const owner = relation.querySelector("type");
  return owner ? [nameOf(relation), `${nameOf(owner)}<:${nameOf(relation)}`] : [nameOf(relation)];
}

export function readTheme(xml: string): Pick<Settings, "viewpoint" | "coloured"> {
  const theme = new DOMParser().parseFromString(xml, "application/xml");
  const view = theme.querySelector("alloy > view");
  if (!view || theme.querySelector("parsererror")) throw new Error("that is not a theme of the Alloy Analyzer");
  const all = (selector: string): Element[] => [...view.querySelectorAll(selector)];
  return {
    viewpoint: {
      hidden: [
        ...all("node[visible=no] > type").map(nameOf),
        ...all("node[showlabel=no] > set").map(nameOf),
        ...all("edge[visible=no]:not([attribute=yes]) > relation").flatMap(fieldNames),
      ],
      attributes: all("edge[attribute=yes] > relation").flatMap(fieldNames),
      projected: all("projection > type").map(nameOf)[0] ?? "",
    },
    coloured: all("node[color]").length > 0,
  };
}
