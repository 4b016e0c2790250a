/** The page's state: one N and how it is shown, kept in step with the map, the panel and the address. */

import { type Address, OPENING, readAddress, shortened, writeAddress } from "./address";
import { centreOf, type Point, UNIT } from "./camera";
import { complain, element } from "./dom";
import { type Facts, type Position, Refusal } from "./engine";
import type { Pointing } from "./gestures";
import { Inspector } from "./inspector";
import { MapView, type Scene } from "./map";
import { showProgress, showScene } from "./panel";
import type { Pool } from "./pool";

/** In milliseconds. Browsers limit how often the address may change. */
const ADDRESS_DELAY = 120;

/** The cause of a refusal. Any other error is a fault, and goes on up. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Refusal)) throw error;
  return `${error.message.charAt(0).toUpperCase()}${error.message.slice(1)}.`;
}

export class Explorer implements Pointing {
  readonly map: MapView;
  readonly #inspector: Inspector;
  readonly #field = element("n", HTMLInputElement);
  #scene: Scene;
  #expression = OPENING.expression;
  #pointer: Point | undefined;
  #addressTimer: number | undefined;
  /** Whether N has changed since the address did. Going back then returns to the old N. */
  #needsEntry = false;
  /** Changes wait for the ones before them, so that quick presses all count, in order. */
  #changes: Promise<void> = Promise.resolve();

  constructor(
    private readonly pool: Pool,
    opening: Facts,
  ) {
    this.#scene = { ...OPENING, facts: opening };
    this.#inspector = new Inspector(pool);
    this.map = new MapView(pool, this.#scene, {
      moved: () => this.#recordSoon(),
      painted: (progress) => {
        showProgress(progress);
        this.#inspect();
      },
    });
  }

  get scene(): Scene {
    return this.#scene;
  }

  update(change: Partial<Scene>): void {
    this.#scene = { ...this.#scene, ...change };
    showScene(this.#scene);
    this.map.show(this.#scene);
    this.#recordSoon();
  }

  /** Shows what the address says. What cannot be shown is named beside the field for N. */
  followAddress(): void {
    clearTimeout(this.#addressTimer);
    this.#needsEntry = false;
    const { address, complaints } = readAddress(location.hash);
    this.#inTurn(async () => {
      const { expression, kind, colouring, showsLucas } = address;
      this.#field.value = expression;
      const facts = await this.#factsOf(expression);
      if (typeof facts === "string") {
        complaints.unshift(`In the link, n is “${shortened(expression)}”. ${facts}`);
        this.update({});
      } else {
        const { view, cell } = placesWithin(address, facts.n, complaints);
        this.#expression = expression;
        this.update({ facts, kind, colouring, showsLucas, cell });
        this.map.open(view ?? (cell && this.map.viewAround(cell)));
      }
      complain("n", complaints.join(" "));
      this.#field.setAttribute("aria-invalid", String(typeof facts === "string"));
      // The address stays as it came, so that a mistake in it can be mended there.
      clearTimeout(this.#addressTimer);
    });
  }

  /** Opens the N in the field. */
  submit(): void {
    const expression = this.#field.value.trim();
    this.#inTurn(() => this.#changeN(expression, false));
  }

  /** Goes to a neighbouring N, if there is one, and keeps the view. */
  step(neighbour: (facts: Facts) => bigint | undefined): void {
    this.#inTurn(async () => {
      const n = neighbour(this.#scene.facts);
      if (n === undefined) return;
      this.#field.value = String(n);
      await this.#changeN(String(n), true);
    });
  }

  visit(cell: Position): void {
    this.update({ cell });
    this.map.flyTo(cell);
    this.map.canvas.scrollIntoView({ block: "nearest" });
  }

  kept(): Position | undefined {
    return this.#scene.cell;
  }

  keep(at: Position | undefined, level: number): void {
    const { facts, kind } = this.#scene;
    if (!at || level === 0) {
      this.update({ cell: at });
      return;
    }
    void this.pool.quick.ask("cell", facts.n, kind, level, at, false).then(({ i, j }) => {
      if (facts === this.#scene.facts) this.update({ cell: { i, j } });
    });
  }

  hover(point: Point | undefined): void {
    this.#pointer = point;
    this.#inspect();
  }

  /** Writes what is shown into the address. */
  record(): void {
    const { cell } = this.#scene;
    // A link with a cell and no view would open on that cell.
    const view = this.map.view ?? (cell && this.map.camera.view);
    const hash = writeAddress({ ...this.#scene, expression: this.#expression, view });
    history[this.#needsEntry ? "pushState" : "replaceState"](null, "", hash);
    this.#needsEntry = false;
  }

  #inTurn(change: () => Promise<void>): void {
    this.#changes = this.#changes.then(change);
  }

  /** The facts, or why there are none. */
  async #factsOf(expression: string): Promise<Facts | string> {
    if (expression.trim() === "") return "Type a number, such as 91 or 10^6+3.";
    try {
      return await this.pool.quick.ask("facts", await this.pool.quick.ask("evaluate", expression));
    } catch (error) {
      return causeOf(error);
    }
  }

  async #changeN(expression: string, keepsView: boolean): Promise<void> {
    const facts = await this.#factsOf(expression);
    complain("n", typeof facts === "string" ? facts : "");
    if (typeof facts === "string") return;
    this.#needsEntry ||= facts.n !== this.#scene.facts.n;
    this.#expression = expression;
    this.update({ facts, cell: undefined });
    this.map.open(keepsView ? this.map.view : undefined);
  }

  #inspect(): void {
    const { camera } = this.map;
    const { facts, kind, cell } = this.#scene;
    const under = this.#pointer && camera.cellAt(this.#pointer);
    const at = under ?? cell;
    this.#inspector.show(at && { n: facts.n, kind, level: under ? camera.level : 0, at, isSpoken: !under });
  }

  #recordSoon(): void {
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => this.record(), ADDRESS_DELAY);
  }
}

/** The address's view and cell, with a complaint for each that is off the matrix. */
function placesWithin(
  { view, cell }: Address,
  n: bigint,
  complaints: string[],
): Pick<Address, "view" | "cell"> {
  const isInside = ({ i, j }: Position): boolean => [i, j].every((place) => place >= 0n && place <= n * UNIT);
  if (view && !isInside(view)) complaints.push("In the link, i and j must be from 0 to N − 1.");
  if (!cell || isInside({ i: centreOf(cell.i), j: centreOf(cell.j) })) return { view, cell };
  complaints.push("In the link, the cell must have a row and a column below N.");
  return { view, cell: undefined };
}
