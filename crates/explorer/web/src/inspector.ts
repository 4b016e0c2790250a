/** The lines under the map, which give one cell in full. */

import { write } from "./dom";
import type { Cell, Kind, Position } from "./engine";
import { Abandoned, type Pool } from "./pool";
import { cellLines } from "./words";

export interface Query {
  n: bigint;
  kind: Kind;
  level: number;
  at: Position;
  /** A screen reader says the cell that is kept, and not each one that the mouse crosses. */
  isSpoken: boolean;
}

const keyOf = (query: Query | undefined): string =>
  query ? [query.n, query.kind, query.level, query.at.i, query.at.j, query.isSpoken].join() : "";

export class Inspector {
  #query: Query | undefined;
  /** Each kind of worker has one question at most, so a fast mouse leaves no queue behind it. */
  readonly #isAsking = { quick: false, patient: false };
  #slowQuery: Query | undefined;

  constructor(private readonly pool: Pool) {
    this.#clear();
  }

  show(query: Query | undefined): void {
    if (keyOf(query) === keyOf(this.#query)) return;
    this.#query = query;
    if (query) void this.#ask("quick");
    else this.#clear();
  }

  async #ask(lane: "quick" | "patient"): Promise<void> {
    const query = this.#query;
    if (!query || this.#isAsking[lane] || (lane === "patient" && query !== this.#slowQuery)) return;
    this.#isAsking[lane] = true;
    const cell = await this.pool[lane]
      .ask("cell", query.n, query.kind, query.level, query.at, lane === "patient")
      .catch((error: unknown) => {
        if (!(error instanceof Abandoned)) throw error;
      });
    this.#isAsking[lane] = false;
    if (!cell || query !== this.#query) return this.#ask(lane);
    const isFinal = cell.values !== undefined || lane === "patient";
    this.#write(query, cell, isFinal);
    if (isFinal) return;
    this.#slowQuery = query;
    return this.#ask("patient");
  }

  #write({ n, kind, level, isSpoken }: Query, cell: Cell, isFinal: boolean): void {
    const missing = isFinal ? "is too costly" : "is on its way";
    const [lead, place, a, b] = cellLines(n, kind, cell, level > 0, missing);
    write("cell-residue", place, lead);
    write("cell-a", a);
    write("cell-b", b);
    if (isSpoken && isFinal) write("cell-spoken", `${lead}${place}. ${a}. ${b}.`);
  }

  #clear(): void {
    write("cell-residue", "Point at a cell, or tap it, to see its value.");
    write("cell-a", "A = C(i, j)");
    write("cell-b", "B = C(N−1−j, N−1−i)");
  }
}
