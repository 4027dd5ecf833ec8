import type { Exchanges, FromWorker, ToWorker } from "./protocol.js";

export class Stopped extends Error {}

interface Waiting {
  resolve(answer: string): void;
  reject(reason: Error): void;
}

/** Not streamed, since that needs a web host that knows the file's media type. */
export async function loadCode(): Promise<WebAssembly.Module> {
  const response = await fetch("assay.wasm");
  if (!response.ok) throw new Error(`assay.wasm could not be loaded (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** assay in a worker. Questions are answered in order. */
export class Background {
  private worker: Worker | undefined;
  private waiting: Waiting[] = [];

  constructor(private readonly code: Promise<WebAssembly.Module>, private readonly draws: boolean) {}

  async ask<Ask extends keyof Exchanges>(
    ask: Ask, question: Exchanges[Ask]["question"],
  ): Promise<Exchanges[Ask]["answer"]> {
    const code = await this.code;
    const worker = (this.worker ??= this.start(code));
    const answer = JSON.parse(await new Promise<string>((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      worker.postMessage({ question: JSON.stringify({ ask, ...question }) } satisfies ToWorker);
    }));
    if (answer?.failure) throw new Error(answer.failure);
    return answer;
  }

  /** Ends the work under way, if there is any, and with it the last result. */
  stop(reason: Error = new Stopped()): void {
    if (this.waiting.length === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  private start(code: WebAssembly.Module): Worker {
    const worker = new Worker("worker.js");
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
      if ("crash" in data) this.stop(new Error(data.crash));
      else this.waiting.shift()?.resolve(data.answer);
    });
    worker.addEventListener("error", () => this.stop(new Error("worker.js could not be started")));
    worker.postMessage({ code, draws: this.draws } satisfies ToWorker);
    return worker;
  }
}
