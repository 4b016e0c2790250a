/** The page's state as the part of its address after `#`. */

import { centreOf, UNIT, type View } from "./camera";
import { KINDS, type Kind, type Position } from "./engine";
import { COLOURINGS, type Colouring } from "./palette";

/** The cells across a view whose link gives a place and no `span`. */
export const CLOSE_SPAN = 24;

export interface Address {
  /** N, as it was typed. */
  expression: string;
  kind: Kind;
  colouring: Colouring;
  showsLucas: boolean;
  /** None for the view that N opens with. */
  view: View | undefined;
  cell: Position | undefined;
}

export const OPENING: Address = {
  expression: "35",
  kind: "S",
  colouring: "breaks",
  showsLucas: false,
  view: undefined,
  cell: undefined,
};

/** In an address, a whole number is the middle of that row or column. */
function readPlace(text: string): bigint | undefined {
  const [, sign, whole, fraction = ""] = /^(-?)(\d{1,20})(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const size = BigInt(whole) * UNIT + BigInt(Math.round(Number(`0.${fraction}`) * Number(UNIT)));
  return centreOf(0n) + (sign ? -size : size);
}

function writePlace(place: bigint): string {
  const offset = place - centreOf(0n);
  const size = offset < 0n ? -offset : offset;
  const fraction = String(Number(size % UNIT) / Number(UNIT)).slice(1);
  return `${offset < 0n ? "-" : ""}${size / UNIT}${fraction}`;
}

function readSpan(text: string): number | undefined {
  const span = Number(text);
  return span > 0 && span < Infinity ? span : undefined;
}

function readCell(text: string): Position | undefined {
  const [, i, j] = /^(\d{1,20}),(\d{1,20})$/.exec(text) ?? [];
  return i && j ? { i: BigInt(i), j: BigInt(j) } : undefined;
}

export const shortened = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** What `hash` says, with the opening's value and a complaint for each field that cannot be read. */
export function readAddress(hash: string): { address: Address; complaints: string[] } {
  // A plus is a plus, as in n=10^6+3.
  const fields = new URLSearchParams(hash.replace(/^#/, "").replaceAll("+", "%2B"));
  const complaints: string[] = [];
  function field<T>(name: string, expected: string, read: (text: string) => T | undefined): T | undefined {
    const text = fields.get(name);
    if (text === null) return undefined;
    const value = read(text);
    if (value === undefined)
      complaints.push(`In the link, ${name} must be ${expected}, not “${shortened(text)}”.`);
    return value;
  }
  const choice = <T extends string>(name: string, names: readonly T[]): T | undefined =>
    field(name, `one of ${names.join(", ")}`, (text) =>
      names.find((it) => it.toLowerCase() === text.toLowerCase()),
    );

  const [i, j] = ["i", "j"].map((name) => field(name, "a number in digits", readPlace));
  const span = field("span", "a number above 0", readSpan);
  const hasView = [i, j, span].some((value) => value !== undefined);
  const address = {
    expression: fields.get("n") ?? OPENING.expression,
    kind: choice("kind", KINDS) ?? OPENING.kind,
    colouring: choice("colour", COLOURINGS) ?? OPENING.colouring,
    showsLucas: choice("lucas", ["0", "1"]) === "1",
    view: hasView ? { i: i ?? centreOf(0n), j: j ?? centreOf(0n), span: span ?? CLOSE_SPAN } : undefined,
    cell: field("cell", "a row and a column, as in 5,0", readCell),
  };
  return { address, complaints };
}

export function writeAddress({ expression, kind, colouring, showsLucas, view, cell }: Address): string {
  const fields = [`kind=${kind}`, `n=${encodeURIComponent(expression).replaceAll("%2B", "+")}`];
  if (colouring !== OPENING.colouring) fields.push(`colour=${colouring}`);
  if (showsLucas) fields.push("lucas=1");
  if (view)
    fields.push(
      `i=${writePlace(view.i)}`,
      `j=${writePlace(view.j)}`,
      `span=${Number(view.span.toPrecision(7))}`,
    );
  if (cell) fields.push(`cell=${cell.i},${cell.j}`);
  return `#${fields.join("&")}`;
}
