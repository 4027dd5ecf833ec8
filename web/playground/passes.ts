import type { Files, Page } from "./protocol.js";

/** The text in which each command last passed. The page keeps it, since stopping work ends the engine's worker. */
export class Passes {
  /** By the name of the model and the label of the command, oldest first. */
  private readonly byModel = new Map<string, Map<string, Files>>();

  add({ name, text, modules }: Files, { commands }: Page): void {
    const passes = this.byModel.get(name) ?? new Map<string, Files>();
    this.byModel.set(name, passes);
    for (const { label } of commands.filter((command) => command.as_expected)) {
      passes.delete(label);
      passes.set(label, { name, text, modules });
    }
  }

  /** The oldest such text among the commands that fail now. */
  lastPassing(name: string, { commands }: Page): Files | undefined {
    const failing = new Set(commands.filter((command) => !command.as_expected).map(({ label }) => label));
    return [...this.byModel.get(name) ?? []].find(([label]) => failing.has(label))?.[1];
  }
}
