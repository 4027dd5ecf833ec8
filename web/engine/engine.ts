import load from "compiled-assay";

/** What the C++ in src/wasm asks of its surroundings. */
export interface Host {
  /** The levels of an expression that this thread's stack has room for. */
  deepestNesting: number;
  /** Graphviz's JSON for one graph, or else what went wrong. */
  layOut(dot: string): string;
}

/** What the program needs besides. */
export interface ProgramHost extends Host {
  awaitInput(milliseconds: number): boolean;
  hasEnded(process: number): boolean;
  interrupted(): boolean;
  /** Undefined unless it is a terminal. */
  terminalWidth(descriptor: number): number | undefined;
}

/** A file or folder that Emscripten has looked up. */
export interface FileNode {
  mode: number;
  node_ops: HostFiles["node_ops"];
  stream_ops: HostFiles["stream_ops"];
}

export interface OpenFile {
  node: FileNode;
  flags: number;
  /** Node's descriptor for it. */
  nfd: number;
  stream_ops: { read?: Transfer; write?: Transfer };
}

type Transfer = (stream: OpenFile, heap: Int8Array, offset: number, length: number) => number;

/** Emscripten's own file system, as far as it is used. */
export interface FileSystem {
  root: unknown;
  cwd(): string;
  chdir(path: string): void;
  mkdir(path: string): void;
  mount(kind: unknown, options: { root: string }, path: string): void;
  isDir(mode: number): boolean;
  createNode(parent: FileNode | null, name: string, mode: number): FileNode;
  lookupNode(parent: FileNode, name: string): FileNode;
  lookupPath(path: string, options: { follow: boolean }): { node: FileNode };
  getStream(descriptor: number): OpenFile;
  fchown(descriptor: number, owner: number, group: number): void;
  ErrnoError: new (number?: number) => Error & { errno: number };
}

/** The part of it that passes calls on to Node. */
export interface HostFiles {
  realPath(node: FileNode): string;
  convertNodeCode(error: unknown): number | undefined;
  flagsForNode(flags: number): number;
  createNode(parent: FileNode | null, name: string, mode: number): FileNode;
  node_ops: {
    mknod(parent: FileNode, name: string, mode: number): FileNode;
    readdir(folder: FileNode): string[];
    readlink(node: FileNode): string;
  };
  stream_ops: OpenFile["stream_ops"] & {
    open(stream: OpenFile): void;
    close(stream: OpenFile): void;
    fsync?(stream: OpenFile): number;
  };
}

export interface SystemCalls {
  /** Reads each path that a system call is given. */
  getStr(address: number): string;
  doAccess(path: string, mode: number): number;
}

export interface Engine {
  runProgram(words: string[]): number;
  Playground: new () => { answer(question: string): string };
  FS: FileSystem;
  NODEFS: HostFiles;
  SYSCALLS: SystemCalls;
  ENV: Record<string, string | undefined>;
}

export async function startEngine(
  code: WebAssembly.Module,
  host: Host,
  environment: Engine["ENV"] = {},
): Promise<Engine> {
  let fail: (reason: unknown) => void;
  const failure = new Promise<never>((_, reject) => (fail = reject));
  const loaded = load({
    host,
    // Its own way would fetch the file, even under Node.
    instantiateWasm(imports: WebAssembly.Imports, adopt: (instance: WebAssembly.Instance) => void) {
      WebAssembly.instantiate(code, imports).then(adopt).catch((reason) => fail(reason));
      return {};
    },
    preRun: [(engine: Engine) => Object.assign(engine.ENV, environment)],
  });
  return (await Promise.race([loaded, failure])) as Engine;
}
