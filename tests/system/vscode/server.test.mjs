import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { env, execPath } from "node:process";
import test from "node:test";

const { chooseServer } = await import(join(env.UNPACKED, "server.mjs"));
const bundled = join(env.UNPACKED, "extension/dist/assay/cli.js");

test("a native assay comes first, and a named one always", async () => {
  env.PATH = dirname(env.ASSAY);
  assert.equal((await chooseServer("assay", bundled)).command, "assay");
  assert.equal((await chooseServer("/no/such/assay", bundled)).command, "/no/such/assay");
});

test("without one, the bundled server answers", async () => {
  env.PATH = env.UNPACKED;
  const { command, args, options } = await chooseServer("assay", bundled);
  assert.equal(command, execPath);
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
  const input = `Content-Length: ${body.length}\r\n\r\n${body}`;
  assert.match(spawnSync(command, args, { ...options, input }).stdout.toString(), /"hoverProvider":true/);
});

test("it works in an untrusted workspace, which cannot choose the program", () => {
  const { capabilities, contributes } = JSON.parse(readFileSync(join(env.UNPACKED, "extension/package.json"), "utf8"));
  assert.equal(capabilities.untrustedWorkspaces.supported, true);
  assert.equal(contributes.configuration.properties["assay.path"].scope, "machine");
});
