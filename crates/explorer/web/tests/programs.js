// The project's own programs, which `cargo test --workspace` builds.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
const BUILT = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug");
const COMMAND = resolve(ROOT, process.env.PASCAL_TILING_BINARY ?? resolve(BUILT, "pascal-tiling"));

/** What `program` prints. Any exit code but 0 is an error. */
export const run = (program, ...words) =>
  execFileSync(program, words.map(String), { encoding: "utf8", stdio: "pipe" });

export const command = (...words) => run(COMMAND, ...words);
export const xtask = (...words) => run(resolve(BUILT, "xtask"), ...words);

/** `pascal-tiling entry`. JSON.parse would round the residue. */
export const entry = (kind, n, i, j) =>
  BigInt(/"residue": *(\d+)/.exec(command("entry", kind, n, i, j, "--json"))[1]);
