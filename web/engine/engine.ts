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

type Transfer = (stream: unknown, heap: Int8Array, offset: number, length: number) => number;

/** Emscripten's own file system, as far as it is used. */
export interface FileSystem {
  root: unknown;
  chdir(path: string): void;
  mkdir(path: string): void;
  mount(kind: unknown, options: { root: string }, path: string): void;
  getStream(descriptor: number): { stream_ops: { read?: Transfer; write?: Transfer } };
  ErrnoError: new (number: number) => Error;
}

export interface HostFiles {
  realPath(node: unknown): string;
  convertNodeCode(error: unknown): number;
  node_ops: { readlink(node: unknown): string };
  stream_ops: { fsync?(stream: { nfd: number }): number };
}

export interface Engine {
  runProgram(words: string[]): number;
  Playground: new () => { answer(question: string): string };
  FS: FileSystem;
  NODEFS: HostFiles;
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
