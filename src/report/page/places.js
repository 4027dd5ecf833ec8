// Links to the source.
import { button, html, prose } from "./dom.js";

/**
 * @param {View} view
 * @param {Place} place
 */
export function placeName({ report }, place) {
  return place.file === report.model ? `line ${place.start.line}` : `${place.file}:${place.start.line}`;
}

/**
 * @param {View} view
 * @param {Place} place
 * @param {string} id
 */
export function placeLink(view, place, id) {
  return button({ id, classes: "link", act: () => view.choose({ place }) }, placeName(view, place));
}

/**
 * One for each line, each after a space.
 * @param {View} view
 * @param {Place[]} places
 * @param {string} id
 */
export function placeLinks(view, places, id) {
  const names = places.map((place) => placeName(view, place));
  return places.flatMap((place, i) => (names.indexOf(names[i]) === i ? [" ", placeLink(view, place, `${id}-place-${i}`)] : []));
}

/**
 * @param {View} view
 * @param {Note[] | undefined} notes
 * @param {string} id
 */
export function noteList(view, notes, id) {
  const items = (notes ?? []).map((note, i) => (
    html("li", "", ...prose(note.message), " ", placeLink(view, note, `${id}-${i}`))));
  return items.length > 0 && html("ul", "notes", ...items);
}
