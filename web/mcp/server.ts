#!/usr/bin/env node
// A Model Context Protocol server on standard input and output. No tool writes a file.
import { type CallToolResult, McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { z } from "zod";
import { check, debug, evaluate, type Model, type Options, type Report, why } from "../node/index.js";
import { diagnosisOf, valuesOf, verdictsOf } from "./summaries.js";

/** build.ts fills it in. */
declare const VERSION: string;

const DEFAULT_SECONDS = 20;
const MOST_SECONDS = 600;
const CLAUSES = { yes: " expect 1", no: " expect 0", unknown: "" };

const ofModel = z.object({
  path: z.string().optional().describe("The model's file. Give this or `text`."),
  text: z.string().optional().describe("The model itself. Its imports are looked for in the working directory."),
  seconds: z.number().positive().max(MOST_SECONDS).default(DEFAULT_SECONDS)
    .describe("The time limit, after which the result has what was known."),
});
const ofCommands = ofModel.extend({
  commands: z.array(z.string()).optional().describe("Labels, globs on labels or indices from 0. Default: every command."),
});
const answers = z.array(z.object({
  command: z.string().describe("The `command` of a question, unchanged."),
  answer: z.enum(["yes", "no", "unknown"]).describe("Whether the scenario should be possible."),
})).default([]).describe("All the answers so far.");

type Input = z.infer<typeof ofCommands>;

async function reply(
  { path, text, seconds, commands }: Input,
  signal: AbortSignal,
  perform: (model: Model, options: Options) => Promise<Report>,
  summarize: (report: Report) => Record<string, unknown>,
): Promise<CallToolResult> {
  if ((path === undefined) === (text === undefined)) throw new Error("give either `path` or `text`");
  const report = await perform(path ?? { text: text ?? "" }, { commands, timeout: seconds, signal });
  const summary = summarize(report);
  return { content: [{ type: "text", text: JSON.stringify(summary) }], structuredContent: summary, isError: report.status === 2 };
}

function createServer(): McpServer {
  const server = new McpServer({ name: "assay", version: VERSION });
  const annotations = { readOnlyHint: true, openWorldHint: false };
  server.registerTool("check", {
    description: "Executes the commands of an Alloy model. Gives errors, warnings and verdicts, and explains each failure.",
    inputSchema: ofCommands,
    annotations,
  }, (input, { mcpReq }) => reply(input, mcpReq.signal, check, verdictsOf));
  server.registerTool("diagnose", {
    description: "Finds the mistake behind a failing command or an error, and offers a fix as edits, which it does not apply. " +
      "If the result has a `question`, answer it by what the model is meant to say, going by its names and comments, and " +
      "call again with all the answers so far. An answer's command with `expect 1` (yes) or `expect 0` (no) is a test worth keeping.",
    inputSchema: ofCommands.extend({ answers }),
    annotations,
  }, (input, { mcpReq }) => reply(input, mcpReq.signal, (model, options) => debug(model, {
    ...options, maxFixes: 1, answers: input.answers.map(({ command, answer }) => command + CLAUSES[answer]),
  }), diagnosisOf));
  server.registerTool("why", {
    description: "Shows how a formula can hold in an Alloy model, or argues step by step why it cannot.",
    inputSchema: ofModel.extend({
      formula: z.string(),
      scope: z.string().optional().describe("As in `4 but 2 Node`. Default: 3."),
    }),
    annotations,
  }, (input, { mcpReq }) => reply(input, mcpReq.signal,
    (model, options) => why(model, input.formula, { ...options, scope: input.scope }), verdictsOf));
  server.registerTool("evaluate", {
    description: "The value of an expression or formula in the instance or counterexample of each command, one for each step.",
    inputSchema: ofCommands.extend({ expression: z.string() }),
    annotations,
  }, (input, { mcpReq }) => reply(input, mcpReq.signal, (model, options) => evaluate(model, input.expression, options), valuesOf));
  return server;
}

serveStdio(createServer);
