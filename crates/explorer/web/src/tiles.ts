/** The tiles of one matrix: those that are wanted, those under way, and the last few hundred made. */

import type { Kind, Place, Tile } from "./engine";
import { Abandoned, type Lane, type Pool } from "./pool";

/** Beyond those in view. Each takes about 50 kB. */
const SPARE_TILES = 400;
/** With a second question waiting, a worker is not idle while the page takes in its answer. */
const QUICK_LOAD = 2;

/** A tile is `slow` once a quick worker has refused it, and `costly` once the patient one has. */
export type Outcome = Tile | "slow" | "costly" | undefined;

const keyOf = ({ level, row, column }: Place): string => `${level}/${row}/${column}`;

export class Tiles {
  /** Least recently wanted first. */
  readonly #outcomes = new Map<string, Outcome>();
  readonly #underWay = new Set<string>();
  #wanted: Place[] = [];

  constructor(
    private readonly pool: Pool,
    readonly n: bigint,
    readonly kind: Kind,
    private readonly onArrival: () => void,
  ) {}

  get(place: Place): Outcome {
    return this.#outcomes.get(keyOf(place));
  }

  /** Asks for these, in this order, and for no others. */
  want(places: Place[]): void {
    this.#wanted = places;
    for (const key of places.map(keyOf)) {
      const outcome = this.#outcomes.get(key);
      if (this.#outcomes.delete(key)) this.#outcomes.set(key, outcome);
    }
    for (const key of this.#outcomes.keys()) {
      if (this.#outcomes.size <= places.length + SPARE_TILES) break;
      this.#outcomes.delete(key);
    }
    this.#handOut();
  }

  /** A lane's load counts other questions too, so one tile may always be under way. */
  #handOut(): void {
    for (const place of this.#wanted) {
      const outcome = this.get(place);
      if (this.#underWay.has(keyOf(place)) || (outcome !== undefined && outcome !== "slow")) continue;
      const [lane, most] = outcome === "slow" ? [this.pool.patient, 1] : [this.pool.quick, QUICK_LOAD];
      if (lane.load < most || this.#underWay.size === 0) void this.#fetch(lane, place, outcome === "slow");
    }
  }

  async #fetch(lane: Lane, place: Place, isPatient: boolean): Promise<void> {
    const key = keyOf(place);
    this.#underWay.add(key);
    try {
      const tile = await lane.ask("tile", this.n, this.kind, place, isPatient);
      this.#outcomes.set(key, tile ?? (isPatient ? "costly" : "slow"));
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
    }
    this.#underWay.delete(key);
    this.#handOut();
    this.onArrival();
  }
}
