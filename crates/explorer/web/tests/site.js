// The built explorer, served on loopback.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { ROOT } from "./programs.js";

export const SITE = resolve(ROOT, process.env.EXPLORER_SITE ?? "results/local/explorer");
/** The site must work below a host's root. */
const FOLDER = "/some/folder/";
/** The module has none, as on a host that does not know WebAssembly. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** A file whose name is put in `withheld` is not found. */
export async function serve() {
  if (!existsSync(join(SITE, "index.html"))) throw new Error(`${SITE} is empty: run cargo xtask explorer`);
  const withheld = new Set();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.startsWith(FOLDER) ? pathname.slice(FOLDER.length) : "";
    const isServed = /^\w+\.\w+$/.test(name) && !withheld.has(name);
    const body = isServed && (await readFile(join(SITE, name)).catch(() => false));
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(name)] ?? "application/octet-stream",
      "cache-control": "no-store",
    });
    response.end(body || "");
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${server.address().port}${FOLDER}index.html`,
    withheld,
    close: () => server.close(),
  };
}
