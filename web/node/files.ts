// Shows the computer's files to assay, which knows only POSIX paths. On Windows, C:\a is /C:/a.
import { existsSync, fsyncSync, readlinkSync } from "node:fs";
import type { Engine } from "../engine/engine.js";

const isWindows = process.platform === "win32";

/** Also for a word of the command line, where a path can follow an option's `=`. */
export function posixPath(text: string): string {
  return isWindows ? text.replaceAll("\\", "/").replace(/^(--[a-z-]+=)?([a-z]:\/)/i, "$1/$2") : text;
}

function mountDrives({ FS, NODEFS }: Engine): void {
  for (const letter of "ABCDEFGHIJKLMNOPQRSTUVWXYZ") {
    if (!existsSync(`${letter}:/`)) continue;
    // Editors write the letter in lower case.
    for (const name of [letter, letter.toLowerCase()]) {
      FS.mkdir(`/${name}:`);
      FS.mount(NODEFS, { root: `${letter}:/` }, `/${name}:`);
    }
  }
}

export function mountFiles(engine: Engine, folder: string): void {
  const { FS, NODEFS } = engine;
  const translatingErrors = <Value>(act: () => Value): Value => {
    try {
      return act();
    } catch (error) {
      throw new FS.ErrnoError(NODEFS.convertNodeCode(error));
    }
  };
  // Emscripten takes a relative link for one from the working directory, and has no fsync.
  NODEFS.node_ops.readlink = (node) => translatingErrors(() => posixPath(readlinkSync(NODEFS.realPath(node))));
  NODEFS.stream_ops.fsync = ({ nfd }) => translatingErrors(() => (fsyncSync(nfd), 0));
  if (isWindows) {
    mountDrives(engine);
  } else {
    FS.root = null;
    FS.mount(NODEFS, { root: "/" }, "/");
  }
  FS.chdir(posixPath(folder));
}
