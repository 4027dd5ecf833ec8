// What a viewpoint does to the tuples of an exhibit. Tables and graphs both go by this.
import { fieldsOf } from "./storage.js";

/** @param {unknown} value */
function stringsOf(value) {
  return Array.isArray(value) ? value.filter((each) => typeof each === "string") : [];
}

/**
 * What is missing or malformed gets its default.
 * @param {unknown} [value]
 * @returns {Viewpoint}
 */
export function viewpointOf(value) {
  const { hidden, attributes, projected, coloured } = fieldsOf(value);
  return {
    hidden: stringsOf(hidden),
    attributes: stringsOf(attributes),
    projected: stringsOf([projected])[0] ?? "",
    coloured: coloured === true,
  };
}

/**
 * The hidden sigs that take their atoms with them, with their subsigs, subsets and fields.
 * @param {Relation[]} relations
 * @param {string[]} hidden
 */
export function rowsOfHiddenSigs(relations, hidden) {
  const names = new Set(relations.filter(({ name, kind }) => kind === "sig" && hidden.includes(name)).map(({ name }) => name));
  for (let known = 0; known < names.size;) {
    known = names.size;
    for (const { name, homes } of relations) {
      if (homes.length > 0 && homes.every((home) => names.has(home))) names.add(name);
    }
  }
  return names;
}

/**
 * @param {Relation[]} relations
 * @param {Exhibit} exhibit
 * @param {Viewpoint} viewpoint
 * @returns {Lens}
 */
export function lensOf(relations, exhibit, { hidden, attributes, projected }) {
  /** @type {Map<string, string[][]>} */
  const tuples = new Map();
  for (const row of [...exhibit.statics, ...exhibit.steps.flat()]) {
    tuples.set(row.name, (tuples.get(row.name) ?? []).concat(row.tuples.map(({ atoms }) => atoms)));
  }
  const atomsOf = (/** @type {Relation[]} */ sigs) => new Set(sigs.flatMap(({ name }) => tuples.get(name)?.flat() ?? []));
  const frames = atomsOf(relations.filter(({ name, projectable }) => projectable && name === projected));
  const columns = new Map();
  for (const [name, own] of tuples) {
    const column = own[0]?.findIndex((_, at) => own.every((atoms) => frames.has(atoms[at])));
    if (column >= 0) columns.set(name, column);
  }
  return {
    hiddenRows: new Set([...hidden, ...rowsOfHiddenSigs(relations, hidden.filter((name) => name !== projected))]),
    hiddenAtoms: atomsOf(relations.filter(({ name, kind }) => kind === "sig" && hidden.includes(name))),
    attributes: new Set(attributes),
    frames: [...frames].sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
    columns,
  };
}

/**
 * A tuple without its projected column. One of that atom alone stays, so that sets of such atoms show.
 * @param {Lens} lens
 * @param {string} row
 * @param {string[]} atoms
 */
export function unprojected({ columns }, row, atoms) {
  return atoms.length > 1 ? atoms.filter((_, column) => column !== columns.get(row)) : atoms;
}

/**
 * @param {Lens} lens
 * @param {string} row
 * @param {string[]} atoms
 */
export function isHidden(lens, row, atoms) {
  return lens.hiddenRows.has(row) || unprojected(lens, row, atoms).some((atom) => lens.hiddenAtoms.has(atom));
}

/**
 * @param {Lens} lens
 * @param {Exhibit} exhibit
 * @param {number} frame
 * @returns {Exhibit}
 */
export function exhibitThrough(lens, exhibit, frame) {
  /** @type {(row: Row, name: string) => Row[]} */
  const seen = (row, name) => {
    const column = lens.columns.get(name);
    const here = row.tuples.filter(({ atoms }) => column === undefined || atoms[column] === lens.frames[frame]);
    const tuples = here.filter(({ atoms }) => !isHidden(lens, name, atoms))
      .map(({ atoms, side }) => ({ atoms: unprojected(lens, name, atoms), side }));
    // To show a row as empty because its tuples are hidden would be false.
    return lens.hiddenRows.has(name) || (here.length > 0 && tuples.length === 0) ? [] : [{ ...row, tuples }];
  };
  const table = (/** @type {Row[]} */ rows) => rows.flatMap((row) => seen(row, row.name));
  return {
    ...exhibit,
    witnesses: exhibit.witnesses.flatMap((row) => seen(row, "")),
    statics: table(exhibit.statics),
    steps: exhibit.steps.map(table),
  };
}
