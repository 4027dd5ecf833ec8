import { constants } from "node:os";
import { join } from "node:path";
import { MessageChannel, Worker } from "node:worker_threads";
import { AWAITING_INPUT, type Event, FLAG_COUNT, INPUT_COUNT, INTERRUPTED, OUTPUT_RESULT, type Start } from "./channel.js";

/** Reserved, not touched: only a deep model uses much of it. */
const STACK_MEGABYTES = 256;

export interface Streams {
  widths: Start["widths"];
  /** The program waits for `done`, and so learns of an error as the native one does. */
  write(descriptor: 1 | 2, bytes: Uint8Array, done: (error?: NodeJS.ErrnoException | null) => void): void;
  /** Called once, if the program reads. It is to pass on standard input, and then null. */
  read(deliver: (bytes: Uint8Array | null) => void): void;
}

/** One run of the `assay` command. */
export class Program {
  readonly status: Promise<number>;
  private readonly flags = new Int32Array(new SharedArrayBuffer(FLAG_COUNT * Int32Array.BYTES_PER_ELEMENT));

  constructor(words: string[], streams: Streams) {
    const { port1, port2: input } = new MessageChannel();
    const start: Start = { words, folder: process.cwd(), widths: streams.widths, flags: this.flags, input };
    const worker = new Worker(join(__dirname, "worker.js"), {
      workerData: start,
      transferList: [input],
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    const deliver = (bytes: Uint8Array | null): void => {
      port1.postMessage(bytes);
      Atomics.add(this.flags, INPUT_COUNT, 1);
      Atomics.notify(this.flags, INPUT_COUNT);
    };
    const written = (error?: NodeJS.ErrnoException | null): void => {
      Atomics.store(this.flags, OUTPUT_RESULT, error ? error.errno ?? -constants.errno.EIO : 0);
      Atomics.notify(this.flags, OUTPUT_RESULT);
    };
    this.status = new Promise((resolve, reject) => {
      worker.on("error", reject);
      worker.on("message", (event: Event) => {
        if (event.kind === "output") streams.write(event.descriptor, event.bytes, written);
        else if (event.kind === "wants input") streams.read(deliver);
        else resolve(event.status);
      });
    });
  }

  get awaitsInput(): boolean {
    return Atomics.load(this.flags, AWAITING_INPUT) !== 0;
  }

  /** It then reports what it knows. */
  interrupt(): void {
    Atomics.store(this.flags, INTERRUPTED, 1);
  }
}
