// Adds to dist/ the npm package that scripts/wasm has built, and LICENSES.txt: assay's licence, and that of
// each package in the bundle.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

cpSync("../../build-wasm/npm", "dist/assay", { recursive: true });

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const texts = [readFileSync("../../LICENSE", "utf8")];
for (const [folder, { dev }] of Object.entries(packages)) {
  if (folder === "" || dev) continue;
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  texts.push(`==== ${folder.split("/").at(-1)} ====\n\n${readFileSync(`${folder}/${file}`, "utf8")}`);
}
writeFileSync("dist/LICENSES.txt", texts.join("\n\n"));
