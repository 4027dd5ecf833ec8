import type { Exchanges, FromWorker, ToWorker } from "./protocol.js";

export class Stopped extends Error {}

interface Waiting {
  resolve(answer: string): void;
  reject(reason: Error): void;
}

/** Each changes the results that the worker holds. */
const STEPS: (keyof Exchanges)[] = ["check", "locate", "fix", "move"];

let code: Promise<WebAssembly.Module> | undefined;

/** Not streamed, since that needs a web host that knows the file's media type. */
async function downloadCode(): Promise<WebAssembly.Module> {
  try {
    const response = await fetch("assay.wasm");
    if (!response.ok) throw new Error(`status ${response.status}`);
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch (error) {
    code = undefined;
    throw new Error(`assay.wasm could not be loaded (${(error as Error).message}); Run tries again`);
  }
}

/**
 * assay in a worker. Questions are answered in order.
 *
 * Work can only be stopped by ending the worker, which holds the results. The same questions always
 * get the same answers, so the next worker gets those results back by being asked them again.
 */
export class Background {
  private worker: Promise<Worker> | undefined;
  private waiting: Waiting[] = [];
  /** The questions that led to the results. */
  private history: string[] = [];
  private hasResults = false;

  constructor(private readonly draws: boolean) {}

  async ask<Ask extends keyof Exchanges>(
    ask: Ask, question: Exchanges[Ask]["question"],
  ): Promise<Exchanges[Ask]["answer"]> {
    const startsAfresh = ask === "locate" || ("adding" in question && !question.adding);
    if (!startsAfresh && !this.hasResults) {
      // Whatever ends these ends the question that follows too, and is reported there.
      for (const earlier of this.history) this.send(earlier).catch(() => undefined);
      this.hasResults = true;
    }
    const json = JSON.stringify({ ask, ...question });
    const answer = JSON.parse(await this.send(json));
    if (answer?.failure) throw new Error(answer.failure);
    if (startsAfresh) [this.history, this.hasResults] = [[], true];
    if (STEPS.includes(ask)) this.history.push(json);
    return answer;
  }

  /** Ends the work under way, if there is any. */
  stop(reason: Error = new Stopped()): void {
    if (this.waiting.length === 0) return;
    this.worker?.then((worker) => worker.terminate(), () => undefined);
    this.worker = undefined;
    this.hasResults = false;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  private send(question: string): Promise<string> {
    const started = (this.worker ??= this.start());
    started.then(
      (worker) => worker.postMessage({ question } satisfies ToWorker),
      (error) => started === this.worker && this.stop(error));
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  private start(): Promise<Worker> {
    const started = (code ??= downloadCode()).then((compiled) => {
      const worker = new Worker("worker.js");
      worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
        if (started !== this.worker) return;
        if ("crash" in data) this.stop(new Error(data.crash));
        else this.waiting.shift()?.resolve(data.answer);
      });
      worker.addEventListener("error", () => started === this.worker && this.stop(new Error("worker.js could not be started")));
      worker.postMessage({ code: compiled, draws: this.draws } satisfies ToWorker);
      return worker;
    });
    return started;
  }
}
