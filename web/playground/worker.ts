import { type Engine, startEngine } from "../engine/engine.js";
import { startGraphviz } from "../engine/graphviz.js";
import type { FromWorker, ToWorker } from "./protocol.js";

/** A browser gives a worker about half a megabyte of stack. */
const DEEPEST_NESTING = 200;

let playground: Promise<InstanceType<Engine["Playground"]>>;

async function start(code: WebAssembly.Module, draws: boolean): typeof playground {
  const layOut = draws ? await startGraphviz() : (): string => "it was not loaded";
  const engine = await startEngine(code, { deepestNesting: DEEPEST_NESTING, layOut });
  return new engine.Playground();
}

async function reply(question: string): Promise<FromWorker> {
  try {
    return { answer: (await playground).answer(question) };
  } catch (error) {
    const tooDeep = /call stack|recursion/i.test(String(error));
    return { crash: tooDeep ? "this model is too deep for a browser; the assay command has more room" : String(error) };
  }
}

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  if ("code" in data) playground = start(data.code, data.draws);
  else postMessage(await reply(data.question));
});
