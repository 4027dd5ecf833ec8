// Makes the npm package and the playground from what CMake has built.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { buildSync, type BuildOptions } from "esbuild";

const BUILT = "../build-wasm";
const FIRST_EXAMPLE = "bridge.als";

function read(path: string): string {
  return readFileSync(path, "utf8");
}

/** assay's, those of the C++ libraries, and those of the packages that `inputs` come from. */
function licences(inputs: string[]): string {
  const files = new Map<string, string>();
  for (const name of ["cadical", "pugixml", "abseil"]) files.set(name, `${BUILT}/libraries/${name}/debian/copyright`);
  for (const name of ["emscripten", "libcli11-dev", "libfmt-dev", "librange-v3-dev", "nlohmann-json3-dev"]) {
    files.set(name, `/usr/share/doc/${name}/copyright`);
  }
  files.set("Apache License 2.0", "/usr/share/common-licenses/Apache-2.0");
  const texts = [...files].map(([name, path]) => `==== ${name} ====\n\n${read(path)}`);
  for (const folder of new Set(inputs.flatMap((input) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []))) {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = JSON.parse(read(`${folder}/package.json`));
    texts.push(`==== ${name} ====\n\n${file ? read(`${folder}/${file}`) : `${license} licence`}`);
  }
  const graphviz = "@viz-js/viz contains Graphviz (Eclipse Public License; source at https://graphviz.org) and Expat (MIT).";
  return [read("../LICENSE"), ...texts, graphviz].join("\n\n");
}

function bundle(outdir: string, options: BuildOptions): void {
  rmSync(outdir, { recursive: true, force: true });
  mkdirSync(outdir);
  const { metafile } = buildSync({
    bundle: true, metafile: true, logLevel: "warning", outdir, alias: { "compiled-assay": `${BUILT}/assay.js` }, ...options,
  });
  copyFileSync(`${BUILT}/assay.wasm`, `${outdir}/assay.wasm`);
  writeFileSync(`${outdir}/LICENSES.txt`, licences(Object.keys(metafile?.inputs ?? {})));
}

function buildPackage(folder: string): void {
  const version = /project\(assay VERSION (\S+)/.exec(read("../CMakeLists.txt"))?.[1];
  bundle(folder, {
    entryPoints: { cli: "node/cli.ts", index: "node/index.ts", worker: "node/worker.ts", mcp: "mcp/server.ts" },
    platform: "node",
    target: "node20",
    define: { VERSION: JSON.stringify(version) },
  });
  execFileSync("node_modules/.bin/tsc", ["node/index.ts", "--declaration", "--emitDeclarationOnly", "--skipLibCheck",
    "--types", "node", "--module", "nodenext", "--outDir", folder], { stdio: "inherit" });
  copyFileSync("node/README.md", `${folder}/README.md`);
  writeFileSync(`${folder}/package.json`, JSON.stringify({
    name: "assay-alloy",
    version,
    description: "A debugger for Alloy models",
    license: "MIT",
    type: "commonjs",
    engines: { node: ">=20" },
    bin: { "assay": "cli.js", "assay-mcp": "mcp.js" },
    main: "index.js",
    types: "index.d.ts",
    files: ["*.js", "assay.wasm", "index.d.ts", "report.d.ts", "LICENSES.txt"],
  }, undefined, 2));
}

function buildPlayground(folder: string): void {
  const others = readdirSync("../examples").filter((name) => name.endsWith(".als") && name !== FIRST_EXAMPLE);
  const examples = [FIRST_EXAMPLE, ...others.sort()].map((name) => ({ name, text: read(`../examples/${name}`) }));
  bundle(folder, {
    entryPoints: ["playground/main.ts", "playground/worker.ts", "playground/playground.css"],
    minify: true,
    // Only the loader's branch for Node names these.
    external: ["fs", "path", "crypto"],
    define: { EXAMPLES: JSON.stringify(examples) },
  });
  copyFileSync("playground/index.html", `${folder}/index.html`);
}

buildPackage(`${BUILT}/npm`);
buildPlayground(`${BUILT}/playground`);
