// What is kept with a model besides its text.
import { fieldsOf } from "../../src/report/page/storage.js";
import { viewpointOf } from "../../src/report/page/viewpoint.js";

/** A command by what it says, since its position changes with the text. */
export interface CommandName { title: string; text: string }

export interface Settings {
  /** Absent for all commands. */
  command?: CommandName;
  noOverflow: boolean;
  viewpoint: Viewpoint;
}

/** Links and storage can hold anything; what is missing or malformed gets its default. */
export function settingsOf(value: unknown): Settings {
  const { command, noOverflow, viewpoint } = fieldsOf(value);
  const { title, text } = fieldsOf(command);
  return {
    command: typeof title === "string" && typeof text === "string" ? { title, text } : undefined,
    noOverflow: noOverflow === true,
    viewpoint: viewpointOf(viewpoint),
  };
}
