/** Starts the explorer, or says why it cannot run. */

import { OPENING } from "./address";
import { connect } from "./controls";
import { byId, write } from "./dom";
import { Explorer } from "./explorer";
import { Pool } from "./pool";

function fail(message: string): void {
  byId("explorer").hidden = true;
  byId("failure").hidden = false;
  write("failure", message);
}

function failWith(cause: unknown): void {
  fail(
    `The explorer has stopped: ${cause instanceof Error ? cause.message : cause}. Reload the page to try again.`,
  );
}

async function start(): Promise<void> {
  const pool = await Pool.load();
  const explorer = new Explorer(pool, await pool.quick.ask("facts", BigInt(OPENING.expression)));
  connect(explorer);
  explorer.followAddress();
}

if (location.protocol === "file:") {
  fail(
    "A browser will not run the explorer from a file. In its folder, run “python3 -m http.server --bind 127.0.0.1” " +
      "and open http://127.0.0.1:8000, or put the folder on any web host.",
  );
} else if (typeof WebAssembly === "undefined") {
  fail("The explorer needs WebAssembly, which this browser lacks or has turned off.");
} else {
  addEventListener("unhandledrejection", (event) => failWith(event.reason));
  void start();
}
