// What the tests and the benchmark share: the built site on loopback, Chromium, and the command.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
export const SITE = resolve(ROOT, process.env.EXPLORER_SITE ?? "results/local/explorer");
const COMMAND = resolve(ROOT, process.env.PASCAL_TILING_BINARY ?? "target/debug/pascal-tiling");
/** The site must work below a host's root. */
const FOLDER = "/some/folder/";
/** The module has none, as on a host that does not know WebAssembly. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

function findChromium() {
  const name = process.env.CHROMIUM ?? "chromium";
  const found = process.env.PATH.split(delimiter)
    .map((folder) => resolve(folder, name))
    .find(existsSync);
  if (!found) throw new Error(`${name} is not on the PATH: install it, or name a browser in CHROMIUM`);
  return found;
}

export async function launch() {
  if (!existsSync(join(SITE, "index.html"))) throw new Error(`${SITE} is empty: run cargo xtask explorer`);
  const server = createServer(async (request, response) => {
    const name = request.url.startsWith(FOLDER) ? request.url.slice(FOLDER.length) : "";
    const body = /^\w+\.\w+$/.test(name) && (await readFile(join(SITE, name)).catch(() => false));
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(name)] ?? "application/octet-stream",
    });
    response.end(body || "");
  });
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    browser,
    url: `http://127.0.0.1:${server.address().port}${FOLDER}index.html`,
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** What the command prints. */
export const command = (...words) =>
  execFileSync(COMMAND, words.map(String), { encoding: "utf8", stdio: "pipe" });

/** `pascal-tiling entry`. JSON.parse would round the residue. */
export const entry = (kind, n, i, j) =>
  BigInt(/"residue": *(\d+)/.exec(command("entry", kind, n, i, j, "--json"))[1]);
