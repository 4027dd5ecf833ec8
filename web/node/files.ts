// Shows the computer's files to assay, which knows only POSIX paths. On Windows, C:\a is /C:/a.
// Emscripten's bridge to Node departs from POSIX in several ways, which are put right here.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import type { Engine, FileNode, HostFiles } from "../engine/engine.js";

const isWindows = process.platform === "win32";

/** Also for a word of the command line, where a path can follow an option's `=`. */
export function posixPath(text: string): string {
  return isWindows ? text.replaceAll("\\", "/").replace(/^(--[a-z-]+=)?([a-z]:\/)/i, "$1/$2") : text;
}

function mountDrives({ FS, NODEFS }: Engine): void {
  for (const letter of "ABCDEFGHIJKLMNOPQRSTUVWXYZ") {
    if (!fs.existsSync(`${letter}:/`)) continue;
    // Editors write the letter in lower case.
    for (const name of [letter, letter.toLowerCase()]) {
      FS.mkdir(`/${name}:`);
      FS.mount(NODEFS, { root: `${letter}:/` }, `/${name}:`);
    }
  }
}

/** An error of Node's, as what sets the `errno` of a system call when it is thrown. */
export function systemError({ FS, NODEFS }: Engine, error: unknown): Error {
  return new FS.ErrnoError(NODEFS.convertNodeCode(error) ?? NODEFS.convertNodeCode({ code: "EIO" }));
}

function asSystemCall<Value>(engine: Engine, act: () => Value): Value {
  try {
    return act();
  } catch (error) {
    throw systemError(engine, error);
  }
}

/** Emscripten shortens `link/..` as text, and takes a relative link for one from the working directory. */
function followLinks(engine: Engine): void {
  const { FS, NODEFS, SYSCALLS } = engine;
  const withoutDots = (path: string, folder: string): string => {
    const [, upward, rest] = /^((?:.*\/)?\.\.)(\/.*|)$/s.exec(path) ?? [];
    // Windows itself shortens them as text.
    if (upward === undefined || isWindows) return path;
    return asSystemCall(engine, () => fs.realpathSync.native(path.startsWith("/") ? upward : `${folder}/${upward}`)) + rest;
  };
  const readPath = SYSCALLS.getStr;
  SYSCALLS.getStr = (address) => withoutDots(readPath(address), FS.cwd());
  NODEFS.node_ops.readlink = (node) => {
    const link = NODEFS.realPath(node);
    return withoutDots(posixPath(asSystemCall(engine, () => fs.readlinkSync(link))), dirname(link));
  };
}

/** Emscripten gives up a whole folder for one pipe, socket or device in it, or one file that has just gone. */
function admitEveryKindOfFile(engine: Engine): void {
  const { FS, NODEFS } = engine;
  const { readdir } = NODEFS.node_ops;
  const special: HostFiles["stream_ops"] = {
    open(stream) {
      stream.nfd = asSystemCall(engine, () => fs.openSync(NODEFS.realPath(stream.node), NODEFS.flagsForNode(stream.flags)));
    },
    close: ({ nfd }) => asSystemCall(engine, () => fs.closeSync(nfd)),
    read: ({ nfd }, heap, offset, length) => asSystemCall(engine, () => fs.readSync(nfd, heap, offset, length, null)),
    write: ({ nfd }, heap, offset, length) => asSystemCall(engine, () => fs.writeSync(nfd, heap, offset, length, null)),
  };
  NODEFS.createNode = (parent, name, mode) => {
    const { S_IFMT, S_IFREG, S_IFDIR } = fs.constants;
    const stream_ops = [S_IFREG, S_IFDIR].includes(mode & S_IFMT) ? NODEFS.stream_ops : special;
    return Object.assign(FS.createNode(parent, name, mode), { node_ops: NODEFS.node_ops, stream_ops });
  };
  const isStillThere = (folder: FileNode, name: string): boolean => {
    try {
      return Boolean(FS.lookupNode(folder, name));
    } catch (error) {
      return !(error instanceof FS.ErrnoError && error.errno === NODEFS.convertNodeCode({ code: "ENOENT" }));
    }
  };
  NODEFS.node_ops.readdir = (folder) => readdir(folder).filter((name) => isStillThere(folder, name));
}

/** What replacing a user's file relies on. Emscripten only pretends to do each. */
function writeSafely(engine: Engine): void {
  const { FS, NODEFS, SYSCALLS } = engine;
  // It looks for a file and then creates it, so two processes could both take one name for theirs.
  NODEFS.node_ops.mknod = (parent, name, mode) => {
    const path = join(NODEFS.realPath(parent), name);
    asSystemCall(engine, () => (FS.isDir(mode) ? fs.mkdirSync(path, mode) : fs.closeSync(fs.openSync(path, "wx", mode))));
    return NODEFS.createNode(parent, name, mode);
  };
  NODEFS.stream_ops.fsync = ({ nfd }) => asSystemCall(engine, () => (fs.fsyncSync(nfd), 0));
  FS.fchown = (descriptor, owner, group) => {
    // They arrive with a sign. Only -1, which leaves one as it is, is meant to have it.
    const [uid, gid] = [owner, group].map((id) => (id === -1 ? id : id >>> 0));
    asSystemCall(engine, () => fs.fchownSync(FS.getStream(descriptor).nfd, uid, gid));
  };
  SYSCALLS.doAccess = (path, mode) => {
    const { node } = FS.lookupPath(path, { follow: true });
    return asSystemCall(engine, () => (fs.accessSync(NODEFS.realPath(node), mode), 0));
  };
}

export function mountFiles(engine: Engine, folder: string): void {
  const { FS, NODEFS } = engine;
  followLinks(engine);
  admitEveryKindOfFile(engine);
  writeSafely(engine);
  if (isWindows) {
    mountDrives(engine);
  } else {
    FS.root = null;
    FS.mount(NODEFS, { root: "/" }, "/");
  }
  FS.chdir(posixPath(folder));
}
