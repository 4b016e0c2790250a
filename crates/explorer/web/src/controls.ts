/** What each button, field and choice does. */

import { byId, complain, element, write } from "./dom";
import { KINDS } from "./engine";
import { causeOf, type Explorer } from "./explorer";
import { followKeys, followPointers } from "./gestures";
import { COLOURINGS } from "./palette";
import { STEPS } from "./panel";
import type { Pool } from "./pool";
import { savePng } from "./snapshot";

/** In milliseconds. */
const NOTE_TIME = 4000;

function onClick(id: string, action: () => void): void {
  byId(id).addEventListener("click", action);
}

function onSubmit(id: string, action: () => void): void {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

function onChoice<T extends string>(id: string, names: readonly T[], action: (name: T) => void): void {
  byId(id).addEventListener("change", ({ target }) => {
    const name = names.find((it) => target instanceof HTMLInputElement && it === target.value);
    if (name) action(name);
  });
}

async function goToCell(explorer: Explorer, pool: Pool): Promise<void> {
  const read = async (field: string): Promise<bigint | undefined> => {
    const expression = element(field, HTMLInputElement).value.trim() || "0";
    const index = await pool.quick.ask("evaluate", expression).catch(causeOf);
    const { n } = explorer.scene.facts;
    const isValid = typeof index === "bigint" && index < n;
    complain(field, isValid ? "" : typeof index === "string" ? index : `The last is N − 1 = ${n - 1n}.`);
    return isValid ? index : undefined;
  };
  const [i, j] = await Promise.all([read("i"), read("j")]);
  if (i !== undefined && j !== undefined) explorer.visit({ i, j });
}

async function copyLink(explorer: Explorer): Promise<void> {
  explorer.record();
  try {
    await navigator.clipboard.writeText(location.href);
    write("shared", "Copied.");
  } catch {
    write("shared", "Copy it from the address bar.");
  }
  setTimeout(() => write("shared", ""), NOTE_TIME);
}

export function connect(explorer: Explorer, pool: Pool): void {
  const { map } = explorer;
  onSubmit("n-form", () => explorer.submit());
  onSubmit("cell-form", () => goToCell(explorer, pool));
  for (const [id, neighbour] of Object.entries(STEPS)) onClick(id, () => explorer.step(neighbour));
  onChoice("kind", KINDS, (kind) => explorer.update({ kind }));
  onChoice("colour", COLOURINGS, (colouring) => explorer.update({ colouring }));
  onClick("lucas", () => explorer.update({ showsLucas: element("lucas", HTMLInputElement).checked }));

  onClick("witness", () => {
    const { witness } = explorer.scene.facts;
    if (witness) explorer.visit(witness);
  });
  onClick("corner", () => {
    explorer.visit({ i: 0n, j: 0n });
    map.canvas.focus();
  });
  onClick("zoom-in", () => map.move(map.camera.stepped(1)));
  onClick("zoom-out", () => map.move(map.camera.stepped(-1)));
  onClick("whole", () => map.showWhole());
  onClick("save", () => savePng(map, explorer.scene));
  onClick("copy", () => copyLink(explorer));
  onClick("examples", () => map.canvas.scrollIntoView({ block: "nearest" }));

  followPointers(map, explorer);
  followKeys(map, explorer);
  addEventListener("hashchange", () => explorer.followAddress());
}
