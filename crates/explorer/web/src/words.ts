/** The page's sentences. Where there are two parts, the first is set in bold. */

import type { Cell, Facts, Kind } from "./engine";
import type { Progress } from "./map";
import type { Colouring } from "./palette";

export const FORMULAS: Record<Kind, string> = {
  A: "C(i, j)",
  B: "C(N−1−j, N−1−i)",
  S: "A + B",
  W: "A − B",
  X: "A − (−1)^(i+j) B",
  Y: "A + (−1)^(i+j) B",
};

const CHECKERBOARD = "An N above 2 is prime exactly when the zeros make a perfect checkerboard.";
const NO_ZERO = "A prime has no zero.";

const MATRICES: Record<Kind, [recipe: string, pattern: string]> = {
  A: ["is an entry of Pascal’s triangle, folded out into a square", NO_ZERO],
  B: ["is an entry of Pascal’s triangle, mirrored to start at the far corner", NO_ZERO],
  S: ["adds an entry of Pascal’s triangle to one of its mirror image", CHECKERBOARD],
  W: ["is an entry of Pascal’s triangle less one of its mirror image", CHECKERBOARD],
  X: [
    "subtracts or adds, in turn, entries of Pascal’s triangle and its mirror image",
    "Every cell is 0 exactly when N is prime.",
  ],
  Y: [
    "adds or subtracts, in turn, entries of Pascal’s triangle and its mirror image",
    "An odd prime has no zero, and nor has any power of one.",
  ],
};

const COLOURS: Record<Colouring, string> = {
  zeros: "Zeros are dark, and all other cells are light.",
  residues: "Zeros are black, and the rest run from blue for 1 to yellow for N\u00a0−\u00a01.",
  breaks: "Zeros are dark and the rest light, but cells that break the pattern are blue and orange.",
};

export function explanation(kind: Kind, colouring: Colouring): string {
  const [recipe, pattern] = MATRICES[kind];
  return `Each cell ${recipe}, mod N. ${pattern} ${COLOURS[colouring]}`;
}

export function verdict({ n, witness }: Facts): [string, string] {
  if (!witness) return [`${n} is prime`, ": every cell of X is 0 mod N, so it has no witness."];
  const { i, j, residue } = witness;
  return [
    `${n} is composite`,
    `: its witness, the first cell of X that is not 0, is X(${i},\u00a0${j}) ≡ ${residue}, and ${i} is its least factor.`,
  ];
}

export function status({ level, isComplete, hasSlowTiles, hasCostlyTiles }: Progress): [string, string] {
  const stride = (1n << BigInt(level)).toLocaleString("en");
  const sampling = `one row and column in every ${level > 20 ? `2^${level}` : stride}.`;
  if (hasSlowTiles) return ["Computing:", " with a prime factor this large, it can take some seconds."];
  if (hasCostlyTiles) return ["Too costly", ` where hatched.${level > 0 ? ` Sampled: ${sampling}` : ""}`];
  return level > 0
    ? ["Sampled:", ` ${sampling}`]
    : ["", isComplete ? "Every cell in view is drawn." : "Drawing…"];
}

/** A cell's value, its place, and its two binomials. `missing` says why it has no value, if it has none. */
export function cellLines(
  n: bigint,
  kind: Kind,
  { i, j, values }: Cell,
  isSample: boolean,
  missing: string,
): [string, string, string, string] {
  const [row, column] = i >= j ? [i, j] : [j, i];
  const congruent = (value: bigint | undefined): string => (value === undefined ? "" : ` ≡ ${value}`);
  return [
    `${kind} ${values ? `≡ ${values.residue}` : missing}`,
    ` at i = ${i}, j = ${j}${isSample ? " (a sample)" : ""}`,
    `A = C(${row}, ${column})${congruent(values?.a)}`,
    `B = C(${n - 1n - column}, ${n - 1n - row})${congruent(values?.b)}`,
  ];
}
