// The choice of the command to run.
import { byId } from "../../src/report/page/dom.js";
import type { ListedCommand } from "../node/report.js";
import type { CommandName } from "./settings.js";

function nameOf(command: ListedCommand, source: string): CommandName {
  const lines = source.split("\n").slice(command.start.line - 1, command.end.line).map((line) => Array.from(line));
  lines.at(-1)?.splice(command.end.column - 1);
  lines[0]?.splice(0, command.start.column - 1);
  // The label of a command without a name is made from its position.
  const title = command.label.includes("$") ? "" : `${command.kind} ${command.label}`;
  return { title, text: lines.map((line) => line.join("")).join(" ").replace(/\s+/g, " ") };
}

export class CommandChoice {
  private readonly list = byId("command") as HTMLSelectElement;
  private names: CommandName[] = [];

  constructor(chosen: (name: CommandName | undefined) => void) {
    this.list.addEventListener("change", () => chosen(this.names[this.list.selectedIndex - 1]));
  }

  /** Returns the commands to run. That is all of them unless exactly one is what was chosen, so no failure is hidden. */
  show(commands: ListedCommand[], source: string, chosen: CommandName | undefined): ListedCommand[] {
    this.names = commands.map((command) => nameOf(command, source));
    const sharing = (part: keyof CommandName): ListedCommand[] => (
      commands.filter((_, i) => chosen?.[part] && this.names[i][part] === chosen[part]));
    const found = [sharing("text"), sharing("title")].find(({ length }) => length === 1);
    this.list.replaceChildren(new Option("All commands", ""), ...commands.map((command) => (
      new Option(command.synopsis, String(command.index), false, command === found?.[0]))));
    return found ?? commands;
  }
}
