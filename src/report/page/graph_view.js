// What a viewpoint does to a graph. The result has all the steps of the first frame, then those of the
// second, and so on, so that one layout serves them all.
import { isHidden, unprojected } from "./viewpoint.js";

/**
 * @param {Lens} lens
 * @param {string} presence
 * @param {string | undefined} frame  the only one that has the thing, if it is not in all
 */
function presenceInFrames({ frames }, presence, frame) {
  if (frames.length === 0) return presence;
  return frames.map((each) => (frame === undefined || each === frame ? presence : "-".repeat(presence.length))).join("");
}

/**
 * Tuples of several frames can come to look the same, and are then drawn as one.
 * @template {Label} T
 * @param {T[]} labels
 * @param {T} label
 * @param {(other: T) => boolean} isSame
 */
function addLabel(labels, label, isSame) {
  const same = labels.find((other) => other.text === label.text && isSame(other));
  if (same) same.presence = Array.from(same.presence, (code, at) => (code === "-" ? label.presence[at] : code)).join("");
  else labels.push(label);
}

class SeenGraph {
  /** @type {Map<string, GraphNode>} */
  nodes = new Map();
  /** @type {GraphEdge[]} */
  edges = [];

  /**
   * @param {Lens} lens
   * @param {Graph} graph
   */
  constructor(lens, graph) {
    this.lens = lens;
    for (const node of graph.nodes) {
      if (lens.hiddenAtoms.has(node.text)) continue;
      const presence = presenceInFrames(lens, node.presence, this.asFrame(node.text));
      this.nodes.set(node.text, { ...node, presence, notes: [] });
    }
    for (const node of graph.nodes) for (const note of node.notes) this.add(note, node.text, false);
    for (const edge of graph.edges) this.add(edge, edge.from, true);
  }

  /** @param {string} atom */
  asFrame(atom) {
    return this.lens.frames.includes(atom) ? atom : undefined;
  }

  /**
   * @param {Label} label
   * @param {string} holder  the node that it starts from
   * @param {boolean} isEdge
   */
  add({ text, presence, row, atoms }, holder, isEdge) {
    const { lens, nodes } = this;
    if (isHidden(lens, row, atoms)) return;
    const column = lens.columns.get(row);
    const frame = column === undefined ? this.asFrame(holder) : atoms[column];
    const label = { text, presence: presenceInFrames(lens, presence, frame), row, atoms: unprojected(lens, row, atoms) };
    const start = atoms.indexOf(holder);
    if (!isEdge && (start < 0 || label.atoms.length === atoms.length)) return this.addNote(holder, label);
    const rest = atoms.filter((_, at) => at >= start && at !== column);
    // What no other node can hold stays with the frame's own atom.
    const path = nodes.has(rest[0]) && !this.asFrame(rest[0]) ? rest : atoms.slice(start);
    this.addPath(label, path, isEdge || path.at(-1) !== atoms.at(-1));
  }

  /**
   * @param {Label} label
   * @param {string[]} path
   * @param {boolean} mayBeEdge
   */
  addPath(label, [from, ...others], mayBeEdge) {
    const to = others.pop();
    const text = label.row.replace(/.*:/, "") + (others.length > 0 ? `[${others.join(", ")}]` : "");
    if (to === undefined) return this.addNote(from, { ...label, text });
    if (!mayBeEdge || this.lens.attributes.has(label.row) || !this.nodes.has(to) || this.asFrame(to)) {
      return this.addNote(from, { ...label, text: `${text}: ${to}` });
    }
    if (this.nodes.has(from)) addLabel(this.edges, { ...label, text, from, to }, (edge) => edge.from === from && edge.to === to);
  }

  /**
   * @param {string} holder
   * @param {Label} label
   */
  addNote(holder, label) {
    addLabel(this.nodes.get(holder)?.notes ?? [], label, () => true);
  }
}

/**
 * @param {Lens} lens
 * @param {Graph} graph
 * @returns {Graph}
 */
export function graphThrough(lens, graph) {
  const { nodes, edges } = new SeenGraph(lens, graph);
  const folded = lens.frames.length > 0 ? lens.frames.flatMap(() => graph.folded) : graph.folded;
  return { paired: graph.paired, folded, nodes: [...nodes.values()], edges };
}
