// Reads from a theme file of the Alloy Analyzer the settings that a viewpoint has too.

/** @param {Element} element */
function themeName(element) {
  return (element.getAttribute("name") ?? "").replace(/^this\//, "");
}

/**
 * A field is known by its name alone unless another has the same, so both spellings are given.
 * The Analyzer has the value of a function as a relation whose name starts with `$`.
 * @param {Element} relation
 */
function themeRowNames(relation) {
  const [name, owner] = [themeName(relation), relation.querySelector("type")];
  if (name.startsWith("$")) return [`fun ${name.replace(/^\$(.*\/)?/, "")}`];
  return owner ? [name, `${themeName(owner)}<:${name}`] : [name];
}

/**
 * @param {string} xml
 * @returns {Viewpoint | undefined}  nothing if it is no theme
 */
export function readTheme(xml) {
  const theme = new DOMParser().parseFromString(xml, "application/xml");
  const settings = theme.querySelector("alloy > view");
  if (!settings || theme.querySelector("parsererror")) return undefined;
  const all = (/** @type {string} */ selector) => [...settings.querySelectorAll(selector)];
  return {
    hidden: [
      ...all("node[visible=no] > type").map(themeName),
      ...all("node[showlabel=no] > set, edge[visible=no]:not([attribute=yes]) > relation").flatMap(themeRowNames),
    ],
    attributes: all("edge[attribute=yes] > relation").flatMap(themeRowNames),
    projected: all("projection > type").map(themeName)[0] ?? "",
    coloured: all("node[color]").length > 0,
  };
}
