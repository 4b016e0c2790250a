/** The WebAssembly module's functions, with types. ../../src/lib.rs is the other side. */

import { plainExpression } from "./expression";

export const KINDS = ["A", "B", "S", "W", "X", "Y"] as const;
export type Kind = (typeof KINDS)[number];

/** The rows of a whole tile, and its columns. */
export const TILE_SIDE = 64;

export interface Position {
  i: bigint;
  j: bigint;
}

/** Which tile. It has one row and one column in every 2^level; `row` and `column` count tiles. */
export interface Place {
  level: number;
  row: bigint;
  column: bigint;
}

export interface Facts {
  n: bigint;
  /** No tile is too costly. */
  isWithinReach: boolean;
  previousPrime: bigint | undefined;
  nextPrime: bigint | undefined;
  witness: (Position & { residue: bigint }) | undefined;
  /** The first cell that breaks an odd prime's pattern, for each matrix in which that is known. */
  firstBreaks: Partial<Record<Kind, Position>>;
  method: string;
}

/** The residues on the Lucas diagonal of S. */
export interface LucasSum {
  cells: bigint;
  /** How many are not 0. */
  nonzero: bigint;
  /** The first few of those. */
  leading: bigint[];
  /** Their sum, not reduced mod N. */
  total: bigint;
}

export interface Tile {
  height: number;
  width: number;
  /** Whether an odd prime has 0 where i + j is even, and where it is odd. */
  zeroForPrimes: [boolean, boolean];
  residues: BigUint64Array;
  isAllZero: boolean;
}

/** It has no values if it is too costly. */
export interface Cell extends Position {
  values: { a: bigint; b: bigint; residue: bigint } | undefined;
}

/** The library's refusal of a question, with the cause. */
export class Refusal extends Error {}

interface Exports {
  memory: WebAssembly.Memory;
  pascal_text_address(length: number): number;
  pascal_text_length(): number;
  pascal_words_address(): number;
  pascal_evaluate(): number;
  pascal_facts(n: bigint): number;
  pascal_lucas_sum(n: bigint): number;
  pascal_tile(n: bigint, level: number, row: bigint, column: bigint, isPatient: number): number;
  pascal_cell(n: bigint, level: number, i: bigint, j: bigint, isPatient: number): number;
}

export class Engine {
  readonly #wasm: Exports;

  constructor(instance: WebAssembly.Instance) {
    this.#wasm = instance.exports as unknown as Exports;
  }

  evaluate(expression: string): bigint {
    this.#write(plainExpression(expression));
    const [value = 0n] = this.#answer(this.#wasm.pascal_evaluate());
    return value;
  }

  facts(n: bigint): Facts {
    const [reach, before, after, i, j = 0n, residue = 0n, ...rows] = this.#answer(this.#wasm.pascal_facts(n));
    const breaks = KINDS.flatMap((kind, at) => (rows[at] ? [[kind, { i: rows[at], j: 0n }]] : []));
    return {
      n,
      isWithinReach: reach === 1n,
      previousPrime: before || undefined,
      nextPrime: after || undefined,
      witness: i === undefined ? undefined : { i, j, residue },
      firstBreaks: Object.fromEntries(breaks),
      method: this.#read(),
    };
  }

  /** Nothing, if the diagonal is too long to add up at once. */
  lucasSum(n: bigint): LucasSum | undefined {
    const [cells, nonzero = 0n, total = 0n, ...leading] = this.#answer(this.#wasm.pascal_lucas_sum(n));
    return cells === undefined ? undefined : { cells, nonzero, total, leading };
  }

  /** Nothing, if it is too costly. */
  tile(n: bigint, kind: Kind, { level, row, column }: Place, isPatient: boolean): Tile | undefined {
    this.#write(kind);
    const words = this.#answer(this.#wasm.pascal_tile(n, level, row, column, Number(isPatient)));
    if (words.length === 0) return undefined;
    const [height, width, even, odd] = words;
    const residues = words.subarray(4);
    return {
      height: Number(height),
      width: Number(width),
      zeroForPrimes: [even === 1n, odd === 1n],
      residues,
      isAllZero: residues.every((residue) => residue === 0n),
    };
  }

  /** The cell that is drawn for `at`, at this level. */
  cell(n: bigint, kind: Kind, level: number, at: Position, isPatient: boolean): Cell {
    this.#write(kind);
    const words = this.#answer(this.#wasm.pascal_cell(n, level, at.i, at.j, Number(isPatient)));
    const [i = 0n, j = 0n, a, b = 0n, residue = 0n] = words;
    return { i, j, values: a === undefined ? undefined : { a, b, residue } };
  }

  #answer(count: number): BigUint64Array {
    if (count < 0) throw new Refusal(this.#read());
    return new BigUint64Array(this.#wasm.memory.buffer, this.#wasm.pascal_words_address(), count).slice();
  }

  /** Good until the next call, which may move the module's memory. */
  #text(length: number): Uint8Array {
    const address = this.#wasm.pascal_text_address(length);
    return new Uint8Array(this.#wasm.memory.buffer, address, length);
  }

  #write(text: string): void {
    const bytes = new TextEncoder().encode(text);
    this.#text(bytes.length).set(bytes);
  }

  #read(): string {
    return new TextDecoder().decode(this.#text(this.#wasm.pascal_text_length()));
  }
}
