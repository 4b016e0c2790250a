/** Sets the controls, the legend and the sentences to match the map. */

import { centreOf, clamp } from "./camera";
import { byId, element, fill, write } from "./dom";
import type { Facts, LucasSum } from "./engine";
import type { Painting, Scene } from "./map";
import { type Key, legend } from "./palette";
import { cellLines, explanation, longestStatus, lucasNote, status, verdict, witnessNote } from "./words";

const LARGEST_N = 2n ** 64n - 1n;
/** By the row and then the column of the way to point: before the view, in it, or after it. */
const ARROWS = ["↖↑↗", "← →", "↙↓↘"];

/** Where each button that steps leads, by its id. */
export const STEPS: Record<string, (facts: Facts) => bigint | undefined> = {
  "previous-prime": (facts) => facts.previousPrime,
  previous: ({ n }) => (n > 2n ? n - 1n : undefined),
  next: ({ n }) => (n < LARGEST_N ? n + 1n : undefined),
  "next-prime": (facts) => facts.nextPrime,
};

function legendItem({ colours, meaning }: Key): HTMLElement {
  const [item, swatch] = [document.createElement("li"), document.createElement("span")];
  swatch.classList.toggle("ramp", colours.length > 1);
  swatch.style.background =
    colours.length > 1 ? `linear-gradient(to right, ${colours.join()})` : colours.join();
  item.append(swatch, meaning);
  return item;
}

function say(id: string, [lead, text]: [string, string]): void {
  write(id, text, lead);
}

/** Keeps room for the longest lines that this N can have, so that the map keeps its size as they change. */
function makeRoomFor(facts: Facts): void {
  const { n } = facts;
  const line = (text: string, lead = ""): HTMLElement => fill(document.createElement("p"), text, lead);
  const cell = { i: n, j: n + 1n, values: { a: n, b: n, residue: n } };
  const [value, place, a] = cellLines(n, "W", cell, n > 32n, "");
  byId("cell-room").replaceChildren(line(place, value), line(a), line(a));
  const [lead, text] = longestStatus(facts);
  fill(byId("status-room"), text, lead);
}

/** Dims the steps that lead nowhere from this N. With no facts, because another N is being typed, it dims none. */
export function showSteps(facts: Facts | undefined): void {
  // A button that is truly disabled would drop the keyboard's focus.
  for (const [id, step] of Object.entries(STEPS))
    byId(id).setAttribute("aria-disabled", String(facts !== undefined && !step(facts)));
}

export function showScene({ facts, kind, colouring, showsLucas }: Scene): void {
  document.title = `${kind} mod ${facts.n} · Pascal Tiling explorer`;
  byId("map").setAttribute("aria-label", `The matrix ${kind} for N = ${facts.n}`);
  say("verdict", verdict(facts));
  byId("witness").hidden = !facts.witness;
  write("witness-note", witnessNote(facts));

  for (const radio of document.querySelectorAll<HTMLInputElement>("[type=radio]")) {
    radio.checked = radio.value === kind || radio.value === colouring;
  }
  element("lucas", HTMLInputElement).checked = showsLucas;
  for (const id of ["lucas-note", "lucas-sum"]) byId(id).hidden = !showsLucas;
  makeRoomFor(facts);
  say("explanation", explanation(kind, colouring));
  byId("legend").replaceChildren(...legend(colouring, facts.n, showsLucas).map(legendItem));
}

export function showLucasSum(n: bigint, sum: LucasSum | undefined): void {
  say("lucas-sum", lucasNote(n, sum));
}

/** While the kept cell is out of view, a button stands at the edge of the map that is nearest to it. */
function pointToCell({ scene: { cell }, camera }: Painting): void {
  const button = byId("to-cell");
  button.hidden = !cell || camera.shows(cell);
  if (!cell || button.hidden) return;
  const across = camera.x(centreOf(cell.j)) / camera.screen.width;
  const down = camera.y(centreOf(cell.i)) / camera.screen.height;
  const way = (share: number): number => clamp(Math.floor(share), -1, 1) + 1;
  write("to-cell-arrow", ARROWS[way(down)]?.[way(across)] ?? "");
  button.style.setProperty("--across", String(clamp(across, 0, 1)));
  button.style.setProperty("--down", String(clamp(down, 0, 1)));
}

export function showPainting(painting: Painting): void {
  say("status", status(painting));
  byId("corner").classList.toggle("primary", painting.remark === "too costly");
  pointToCell(painting);
}

/** Scrolls a small screen back to the map, and to as much as fits of what is above it. */
export function revealMap(): void {
  const { top, bottom } = byId("chart").getBoundingClientRect();
  if (top >= 0 && bottom <= innerHeight && byId("verdict").getBoundingClientRect().top >= 0) return;
  scrollTo(0, 0);
  byId("chart").scrollIntoView({ block: "nearest" });
}
