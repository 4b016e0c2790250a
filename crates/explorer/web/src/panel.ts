/** Sets the controls, the legend and the sentences to match the map. */

import { byId, element, write } from "./dom";
import type { Facts } from "./engine";
import { makeRoomFor } from "./inspector";
import type { Progress, Scene } from "./map";
import { type Key, legend } from "./palette";
import { explanation, FORMULAS, status, verdict } from "./words";

const LARGEST_N = 2n ** 64n - 1n;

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

export function showScene({ facts, kind, colouring, showsLucas }: Scene): void {
  document.title = `${kind} mod ${facts.n} · Pascal Tiling explorer`;
  byId("map").setAttribute("aria-label", `The matrix ${kind} for N = ${facts.n}`);
  const [answer, reason] = verdict(facts);
  write("verdict", reason, answer);
  write("method", `Method: ${facts.method}`);
  byId("witness").hidden = !facts.witness;
  // A button that is truly disabled would drop the keyboard's focus.
  for (const [id, step] of Object.entries(STEPS))
    byId(id).setAttribute("aria-disabled", String(!step(facts)));

  for (const radio of document.querySelectorAll<HTMLInputElement>("[type=radio]")) {
    radio.checked = radio.value === kind || radio.value === colouring;
  }
  element("lucas", HTMLInputElement).checked = showsLucas;
  byId("lucas-note").hidden = !showsLucas;
  makeRoomFor(facts.n);
  write("formula", `${kind} = ${FORMULAS[kind]}`);
  write("explanation", explanation(kind, colouring));
  byId("legend").replaceChildren(...legend(colouring, facts.n, showsLucas).map(legendItem));
}

export function showProgress(progress: Progress): void {
  const [lead, text] = status(progress);
  write("status", text, lead);
  byId("notice").hidden = !progress.hasCostlyTiles;
}
