/** The page's state: one N and how it is shown, kept in step with the map, the panel and the address. */

import { OPENING, placesWithin, readAddress, shortened, writeAddress } from "./address";
import type { Point } from "./camera";
import { complain, element, write } from "./dom";
import { type Facts, type Position, Refusal } from "./engine";
import type { Pointing } from "./gestures";
import { Inspector } from "./inspector";
import { MapView, type Scene } from "./map";
import { revealMap, showLucasSum, showPainting, showScene, showSteps } from "./panel";
import type { Pool } from "./pool";
import { Trail } from "./trail";

/** The cause of a refusal. Any other error is a fault, and goes on up. */
function causeOf(error: unknown): string {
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
  readonly #trail = new Trail(
    () => this.#describe(),
    () => this.#dropLinkError(),
  );
  /** Whether the error on show is about the address. It stops being true when the address is rewritten. */
  #hasLinkError = false;
  /** Changes wait for the ones before them, so that quick presses all count, in order. */
  #changes: Promise<void> = Promise.resolve();

  constructor(
    private readonly pool: Pool,
    opening: Facts,
  ) {
    this.#scene = { ...OPENING, facts: opening };
    this.#inspector = new Inspector(pool);
    this.map = new MapView(pool, this.#scene, {
      moved: () => this.#trail.amendSoon(),
      painted: (painting) => {
        showPainting(painting);
        this.#inspect();
      },
    });
  }

  get scene(): Scene {
    return this.#scene;
  }

  update(change: Partial<Scene>): void {
    const before = this.#scene;
    this.#scene = { ...before, ...change };
    const { facts, showsLucas } = this.#scene;
    if (facts.n !== before.facts.n) for (const field of ["i", "j"]) complain(field, "");
    if (showsLucas && (facts !== before.facts || !before.showsLucas)) void this.#addUpLucas(facts.n);
    showScene(this.#scene);
    this.map.show(this.#scene);
    this.#trail.amendSoon();
  }

  /** Shows what the address says, and names whatever in it cannot be shown. */
  followAddress(): void {
    this.#trail.cancel();
    const link = new URL(location.href);
    const evaluate = async (text: string): Promise<bigint | undefined> => {
      const value = await this.evaluate(text);
      return typeof value === "bigint" ? value : undefined;
    };
    this.#inTurn(async () => {
      const { address, complaints } = await readAddress(link, evaluate);
      const { expression, kind, colouring, showsLucas } = address;
      const facts = await this.#factsOf(expression);
      this.#field.value = expression;
      if (typeof facts === "string") {
        complaints.unshift(`In the link, n is “${shortened(expression)}”. ${facts}`);
        this.update({});
      } else {
        const { view, cell } = placesWithin(address, facts.n, complaints);
        this.#expression = expression;
        this.update({ facts, kind, colouring, showsLucas, cell });
        this.map.open(view ? this.map.completed(view, cell) : cell && this.map.viewAround(cell));
      }
      this.fieldChanged();
      write("n-error", complaints.join(" "));
      this.#field.setAttribute("aria-invalid", String(typeof facts === "string"));
      this.#hasLinkError = complaints.length > 0;
      revealMap();
      // The address stays as it came, so that a mistake in it can be mended there.
      this.#trail.cancel();
    });
  }

  /** Opens the address `hash` afresh, even if it is the present one. */
  openLink(hash: string): void {
    this.#trail.lead(hash);
    this.followAddress();
  }

  /** Takes away the error, which was about another text. */
  fieldChanged(): void {
    complain("n", "");
    this.#hasLinkError = false;
    showSteps(this.#isFieldEdited ? undefined : this.#scene.facts);
  }

  /** Opens the N in the field. */
  submit(): void {
    const expression = this.#field.value.trim();
    this.#inTurn(() => this.#changeN(expression, false));
  }

  /** Goes to a neighbour of the N in the field, if it has one. From the N that is open, it keeps the view. */
  step(neighbour: (facts: Facts) => bigint | undefined): void {
    this.#inTurn(async () => {
      const [typed, isEdited] = [this.#field.value.trim(), this.#isFieldEdited];
      const from = isEdited ? await this.#factsOf(typed) : this.#scene.facts;
      const n = typeof from === "string" ? undefined : neighbour(from);
      if (n !== undefined) this.#field.value = String(n);
      if (n !== undefined || isEdited) await this.#changeN(String(n ?? typed), !isEdited);
    });
  }

  /** Keeps `cell`, and flies to it. */
  visit(cell: Position, kind = this.#scene.kind): void {
    this.#jump(() => {
      this.update({ cell, kind });
      this.map.flyTo(cell);
    });
  }

  showWhole(): void {
    this.#jump(() => this.map.showWhole());
  }

  showCorner(): void {
    this.#jump(() => this.map.showCorner());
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

  /** The whole address of what is shown. */
  link(): string {
    this.#trail.amend();
    return location.href;
  }

  /** The value of an expression, or why it has none. */
  evaluate(expression: string): Promise<bigint | string> {
    return this.pool.quick.ask("evaluate", expression).catch(causeOf);
  }

  get #isFieldEdited(): boolean {
    return this.#field.value.trim() !== this.#expression.trim();
  }

  #describe(): string {
    // A link with a cell and no view would open on that cell.
    const view = this.map.view ?? (this.#scene.cell && this.map.camera.view);
    return writeAddress({ ...this.#scene, expression: this.#expression, view });
  }

  #dropLinkError(): void {
    if (!this.#hasLinkError) return;
    this.#field.value = this.#expression;
    this.fieldChanged();
  }

  #jump(change: () => void): void {
    this.#trail.jump(change);
    revealMap();
  }

  #inTurn(change: () => Promise<void>): void {
    this.#changes = this.#changes.then(change);
  }

  /** The facts, or why there are none. */
  async #factsOf(expression: string): Promise<Facts | string> {
    if (expression.trim() === "") return "Type a number, such as 91 or 10^6+3.";
    const n = await this.evaluate(expression);
    return typeof n === "string" ? n : this.pool.quick.ask("facts", n).catch(causeOf);
  }

  async #changeN(expression: string, keepsView: boolean): Promise<void> {
    const facts = await this.#factsOf(expression);
    this.#hasLinkError = false;
    if (typeof facts === "string") {
      complain("n", facts);
      revealMap();
      return;
    }
    this.#jump(() => {
      this.#expression = expression;
      this.update({ facts, cell: undefined });
      this.map.open(keepsView ? this.map.view : undefined);
    });
    this.fieldChanged();
  }

  async #addUpLucas(n: bigint): Promise<void> {
    const sum = await this.pool.quick.ask("lucasSum", n);
    if (n === this.#scene.facts.n) showLucasSum(n, sum);
  }

  #inspect(): void {
    const { camera } = this.map;
    const { facts, kind, cell } = this.#scene;
    const under = this.#pointer && camera.cellAt(this.#pointer);
    const at = under ?? cell;
    this.#inspector.show(at && { n: facts.n, kind, level: under ? camera.level : 0, at, isSpoken: !under });
  }
}
