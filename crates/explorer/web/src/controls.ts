/** What each button, field and choice does. */

import { byId, complain, element, write } from "./dom";
import { KINDS } from "./engine";
import type { Explorer } from "./explorer";
import { followKeys, followPointers } from "./gestures";
import { COLOURINGS } from "./palette";
import { STEPS } from "./panel";
import { savePng } from "./snapshot";

/** In milliseconds. */
const NOTE_TIME = 4000;

function onClick(id: string, action: (event: MouseEvent) => void): void {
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

async function goToCell(explorer: Explorer): Promise<void> {
  const read = async (field: string): Promise<bigint | undefined> => {
    const expression = element(field, HTMLInputElement).value.trim() || "0";
    const index = await explorer.evaluate(expression);
    const { n } = explorer.scene.facts;
    const isValid = typeof index === "bigint" && index < n;
    complain(field, isValid ? "" : typeof index === "string" ? index : `The last is N − 1 = ${n - 1n}.`);
    return isValid ? index : undefined;
  };
  const [i, j] = await Promise.all([read("i"), read("j")]);
  if (i !== undefined && j !== undefined) explorer.visit({ i, j });
}

async function copyLink(explorer: Explorer): Promise<void> {
  const link = explorer.link();
  try {
    await navigator.clipboard.writeText(link);
    write("shared", "Copied.");
  } catch {
    write("shared", "Copy it from the address bar.");
  }
  setTimeout(() => write("shared", ""), NOTE_TIME);
}

function openExample(explorer: Explorer, event: MouseEvent): void {
  const { target, ctrlKey, metaKey, shiftKey } = event;
  // With a key held, the click asks for a new tab or window.
  if (!(target instanceof HTMLAnchorElement) || ctrlKey || metaKey || shiftKey) return;
  event.preventDefault();
  explorer.openLink(target.hash);
}

export function connect(explorer: Explorer): void {
  const { map } = explorer;
  onSubmit("n-form", () => explorer.submit());
  byId("n").addEventListener("input", () => explorer.fieldChanged());
  onClick("dismiss", () => {
    explorer.fieldChanged();
    map.canvas.focus();
  });
  onSubmit("cell-form", () => goToCell(explorer));
  for (const field of ["i", "j"]) byId(field).addEventListener("input", () => complain(field, ""));
  for (const [id, neighbour] of Object.entries(STEPS)) onClick(id, () => explorer.step(neighbour));
  onChoice("kind", KINDS, (kind) => explorer.update({ kind }));
  onChoice("colour", COLOURINGS, (colouring) => explorer.update({ colouring }));
  // After a click by the mouse, the arrow keys should move the map and not the choice.
  for (const id of ["kind", "colour"])
    onClick(id, ({ detail }) => detail > 0 && map.canvas.focus({ preventScroll: true }));
  onClick("lucas", () => explorer.update({ showsLucas: element("lucas", HTMLInputElement).checked }));

  onClick("witness", () => {
    const { witness } = explorer.scene.facts;
    if (witness) explorer.visit(witness, "X");
  });
  onClick("to-cell", () => {
    const { cell } = explorer.scene;
    if (cell) explorer.visit(cell);
    map.canvas.focus();
  });
  onClick("zoom-in", () => map.move(map.camera.zoomed(2)));
  onClick("zoom-out", () => map.move(map.camera.zoomed(1 / 2)));
  onClick("whole", () => explorer.showWhole());
  onClick("corner", () => explorer.showCorner());
  onClick("save", () => savePng(map));
  onClick("copy", () => copyLink(explorer));
  onClick("examples", (event) => openExample(explorer, event));

  followPointers(map, explorer);
  followKeys(map, explorer);
  addEventListener("popstate", () => explorer.followAddress());
}
