// Writes the site: node build.js MODULE.wasm FOLDER. `cargo xtask explorer` runs this.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";

const [module, folder] = process.argv.slice(2);

const { metafile } = await build({
  entryPoints: { explorer: "src/main.ts", worker: "src/worker.ts", style: "src/style.css" },
  outdir: folder,
  bundle: true,
  minify: true,
  // Not a module, which a page opened from a file could not load even to say what is wrong.
  format: "iife",
  target: "es2022",
  metafile: true,
  logLevel: "warning",
});

const copies = { "explorer.wasm": module, "index.html": "src/index.html", "icon.svg": "src/icon.svg" };
for (const [name, source] of Object.entries(copies)) {
  await writeFile(join(folder, name), await readFile(source));
}

// The licences of the packages in the bundle ask to go with it.
const sources = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
const packages = new Set(sources.flatMap((source) => /^node_modules\/([^/]+)/.exec(source)?.[1] ?? []));
const licence = async (name) => `${name}\n\n${await readFile(join("node_modules", name, "LICENSE"), "utf8")}`;
await writeFile(join(folder, "licences.txt"), (await Promise.all([...packages].map(licence))).join("\n"));
