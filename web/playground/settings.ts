// What is kept with a model besides its text.
import type { Viewpoint } from "./protocol.js";

/** A command by what it says, since its position changes with the text. */
export interface CommandName { title: string; text: string }

export interface Settings {
  /** Absent for all commands. */
  command?: CommandName;
  noOverflow: boolean;
  viewpoint: Viewpoint;
  coloured: boolean;
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? value as Record<string, unknown> : {};
}

function stringsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((each) => typeof each === "string") : [];
}

/** Links and storage can hold anything; what is missing or malformed gets its default. */
export function settingsOf(value: unknown): Settings {
  const { command, noOverflow, viewpoint, coloured } = fieldsOf(value);
  const { title, text } = fieldsOf(command);
  const { hidden, attributes, projected } = fieldsOf(viewpoint);
  return {
    command: typeof title === "string" && typeof text === "string" ? { title, text } : undefined,
    noOverflow: noOverflow === true,
    viewpoint: { hidden: stringsOf(hidden), attributes: stringsOf(attributes), projected: stringsOf([projected])[0] ?? "" },
    coloured: coloured === true,
  };
}
