/** The page's sentences. Where there are two parts, the first is set in bold. */

import type { Cell, Facts, Kind, LucasSum, Position } from "./engine";
import type { Painting } from "./map";
import type { Colouring } from "./palette";

const CHECKERBOARD = "An N above 2 is prime exactly when its zeros make a perfect checkerboard.";
const NO_ZERO = "For a prime, it has no zero.";

const MATRICES: Record<Kind, [formula: string, pattern: string]> = {
  A: ["A is Pascal’s triangle itself.", NO_ZERO],
  B: ["B is the triangle turned round.", NO_ZERO],
  S: ["S = A + B.", CHECKERBOARD],
  W: ["W = A − B.", CHECKERBOARD],
  X: ["X is A − B where i + j is even, and A + B where it is odd.", "For a prime, every cell is 0."],
  Y: [
    "Y is A + B where i + j is even, and A − B where it is odd.",
    "For an odd prime, or a power of one, it has no zero.",
  ],
};

const COLOURS: Record<Colouring, string> = {
  zeros: "Zeros are dark, and all other cells are light.",
  residues: "Zeros are black, and the rest run from blue for 1 to yellow for N\u00a0−\u00a01.",
  breaks:
    "Zeros are dark and the rest light, but cells that break an odd prime’s pattern are blue or orange.",
};

/** How each of the library's methods reaches its verdict. */
const METHODS: Record<string, string> = {
  column: "goes down column 0 of X to row √N, asking of each row whether it divides N",
  factor: "factors N, since the least prime factor gives the witness",
};

export function explanation(kind: Kind, colouring: Colouring): [string, string] {
  const [formula, pattern] = MATRICES[kind];
  return [formula, ` ${pattern} ${COLOURS[colouring]}`];
}

export function verdict({ n, witness }: Facts): [string, string] {
  if (witness) return [`${n} is composite`, `: its least prime factor is ${witness.i}.`];
  if (n > 2n) return [`${n} is prime`, ": no cell breaks the pattern."];
  return ["2 is prime", ", but makes no checkerboard: 1 and −1 are equal mod 2, so S, W, X and Y are all 0."];
}

export function witnessNote({ n, witness, method }: Facts): string {
  const found = witness
    ? `For ${n} it is X(${witness.i},\u00a0${witness.j}) ≡ ${witness.residue}. Its row is the least prime factor of N.`
    : `${n} has none.`;
  const how = METHODS[method];
  return `${found} The verdict comes from the method “${method}”${how ? `, which ${how}` : ""}.`;
}

export function lucasNote(n: bigint, sum: LucasSum | undefined): [string, string] {
  const lead = "Lucas diagonal of S:";
  if (!sum) return [lead, ` too long to add up here. The command “pascal-tiling lucas ${n}” goes further.`];
  const { cells, nonzero, leading, total } = sum;
  if (nonzero === 0n) return [lead, " every cell is 0, and so is their sum."];
  const terms = [...leading, ...(nonzero > leading.length ? ["…"] : [])];
  const addition = terms.length > 1 ? `${terms.join(" + ")} = ${total}` : total;
  const count = `${nonzero} of its ${cells} cells ${nonzero > 1n ? "are" : "is"} not 0`;
  return total % n === 0n
    ? [
        lead,
        ` ${count}, yet their sum is ${addition} = ${total / n} × ${n} ≡ 0. So ${n} is a Fibonacci pseudoprime.`,
      ]
    : [lead, ` ${count}, and nor is the sum, ${addition}${total > n ? ` ≡ ${total % n}` : ""}.`];
}

/** The label of a kept cell. Only X has a witness: the same cell of another matrix has another value. */
export function cellName({ firstBreaks }: Facts, kind: Kind, { i, j }: Position): string {
  if (firstBreaks[kind]?.i !== i || firstBreaks[kind].j !== j) return "";
  return kind === "X" ? "witness" : "first break";
}

const REMARKS = {
  drawing: "Drawing…",
  computing: "Computing can take some seconds…",
  "too costly": "Hatched cells are too costly to compute.",
  "all zero": "Every cell drawn is 0.",
};

/** Which part of the matrix is drawn. There is no lead if all of it is. */
function extent(n: bigint, [first, last]: [Position, Position], level: number): [string, string] {
  const isWhole = first.i === 0n && first.j === 0n && last.i === n - 1n && last.j === n - 1n;
  const part = `rows ${first.i} to ${last.i} and columns ${first.j} to ${last.j}`;
  if (level === 0) return isWhole ? ["", "The whole matrix is in view."] : ["Only a part:", ` ${part}.`];
  const stride = level > 20 ? `2^${level}` : (1n << BigInt(level)).toLocaleString("en");
  return ["Only a sample:", ` one in every ${stride} of ${isWhole ? "the rows and columns" : part}.`];
}

function breakAt({ i, j }: Position, kind: Kind, isInView: boolean): string {
  return `The first break in ${kind} is at (${i},\u00a0${j})${isInView ? "" : ", out of view"}.`;
}

/** What is in view. A part of a composite's matrix can look like a prime's, so it comes with the first break. */
export function status({ scene: { facts, kind }, camera, remark }: Painting): [string, string] {
  const [lead, part] = extent(facts.n, camera.corners, camera.level);
  const telling = facts.firstBreaks[kind] ? kind : "X";
  const first = facts.firstBreaks[telling];
  const where = lead && first && breakAt(first, telling, camera.shows(first));
  return [lead, [part, where, remark && REMARKS[remark]].filter(Boolean).join(" ")];
}

/** As long as any status of `n`. */
export function longestStatus({ n, isWithinReach }: Facts): [string, string] {
  const end = { i: n, j: n };
  // A map is never so small that fewer rows than this are sampled.
  const level = n > 32n ? Math.min(n.toString(2).length, 20) : 0;
  const [lead, part] = extent(n, [end, end], level);
  const root = { i: BigInt(Math.ceil(Math.sqrt(Number(n)))), j: 0n };
  const remark = isWithinReach && n < 10n ** 6n ? "all zero" : "too costly";
  return [lead, `${part} ${breakAt(root, "W", false)} ${REMARKS[remark]}`];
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
  const notes = [...(isSample ? ["a sample"] : []), ...(j > i ? ["mirrored"] : [])];
  return [
    `${kind} ${values ? `≡ ${values.residue}` : missing}`,
    ` at i = ${i}, j = ${j}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`,
    `A = C(${row}, ${column})${congruent(values?.a)}`,
    `B = C(${n - 1n - column}, ${n - 1n - row})${congruent(values?.b)}`,
  ];
}
