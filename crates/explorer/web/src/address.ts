/** The page's state as the fields of its address. They are written after `#`, and read after `?` too. */

import { centreOf, UNIT, type View } from "./camera";
import { KINDS, type Kind, type Position } from "./engine";
import { COLOURINGS, type Colouring } from "./palette";

export interface Address {
  /** N, as it was typed. */
  expression: string;
  kind: Kind;
  colouring: Colouring;
  showsLucas: boolean;
  /** None for the view that N opens with. A link may leave out any part of it. */
  view: Partial<View> | undefined;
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

const FIELDS = ["n", "kind", "colour", "lucas", "i", "j", "span", "cell"];
const OTHER_NAMES = new Map([
  ["matrix", "kind"],
  ["color", "colour"],
  ["row", "i"],
  ["column", "j"],
  ["col", "j"],
]);
/** Other sites add these to a link, so they are no mistake of the visitor's. */
const TRACKING = /^utm_|clid$/;
const YES = ["1", "true", "yes", "on", ""];
const NO = ["0", "false", "no", "off"];

/** The value of an expression such as `1e6`, if it is a whole number below 2^64. */
export type Evaluate = (expression: string) => Promise<bigint | undefined>;

/** In an address, a whole number is the middle of that row or column. */
function readDecimalPlace(text: string): bigint | undefined {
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

async function readPlace(text: string, evaluate: Evaluate): Promise<bigint | undefined> {
  return readDecimalPlace(text) ?? readDecimalPlace(String(await evaluate(text)));
}

async function readSpan(text: string, evaluate: Evaluate): Promise<number | undefined> {
  const span = Number(text) || Number(await evaluate(text));
  return span > 0 && span < Infinity ? span : undefined;
}

async function readCell(text: string, evaluate: Evaluate): Promise<Position | undefined> {
  const parts = text.replace(/^\(([^()]*)\)$/, "$1").split(",");
  const [i, j] = parts.length === 2 ? await Promise.all(parts.map(evaluate)) : [];
  return i === undefined || j === undefined ? undefined : { i, j };
}

export const shortened = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** The fields of the part after `?` or `#`, by their usual names. Any that is left out gets a complaint. */
function readFields(part: string, complaints: string[]): Map<string, string> {
  const fields = new Map<string, string>();
  const [unknown, repeated] = [new Set<string>(), new Set<string>()];
  // A plus is a plus, as in n=10^6+3.
  for (const [written, text] of new URLSearchParams(part.slice(1).replaceAll("+", "%2B"))) {
    // A number alone is N, as in #91.
    const [spelling, value] = /^\d/.test(written) && !text ? ["n", written] : [written.toLowerCase(), text];
    const name = OTHER_NAMES.get(spelling) ?? spelling;
    if (fields.has(name)) repeated.add(name);
    else if (FIELDS.includes(name)) fields.set(name, value);
    else if (!TRACKING.test(name)) unknown.add(written);
  }
  if (unknown.size > 0) {
    const names = shortened([...unknown].join("”, “"));
    complaints.push(
      `In the link, the explorer does not know “${names}”. The fields are ${FIELDS.join(", ")}.`,
    );
  }
  for (const name of repeated) complaints.push(`In the link, ${name} is repeated, and the first is used.`);
  return fields;
}

/** What a link says, with the opening's value and a complaint for each field that cannot be read. */
export async function readAddress(
  { search, hash }: URL,
  evaluate: Evaluate,
): Promise<{ address: Address; complaints: string[] }> {
  const complaints: string[] = [];
  const fields = new Map([...readFields(search, complaints), ...readFields(hash, complaints)]);
  async function field<T>(
    name: string,
    expected: string,
    read: (text: string, evaluate: Evaluate) => T | undefined | Promise<T | undefined>,
  ): Promise<T | undefined> {
    const text = fields.get(name);
    if (text === undefined) return undefined;
    const value = await read(text, evaluate);
    if (value === undefined)
      complaints.push(`In the link, ${name} must be ${expected}, not “${shortened(text)}”.`);
    return value;
  }
  const among = <T extends string>(names: readonly T[], text: string): T | undefined =>
    names.find((it) => it.toLowerCase() === text.toLowerCase());
  const choice = <T extends string>(name: string, names: readonly T[]): Promise<T | undefined> =>
    field(name, `one of ${names.join(", ")}`, (text) => among(names, text));

  const view = {
    i: await field("i", "a row, such as 5000 or 1e6", readPlace),
    j: await field("j", "a column, such as 5000 or 1e6", readPlace),
    span: await field("span", "a number above 0", readSpan),
  };
  const lucas = await field("lucas", "1 or 0", (text) => among([...YES, ...NO], text));
  const address = {
    expression: fields.get("n") ?? OPENING.expression,
    kind: (await choice("kind", KINDS)) ?? OPENING.kind,
    colouring: (await choice("colour", COLOURINGS)) ?? OPENING.colouring,
    showsLucas: lucas !== undefined && YES.includes(lucas),
    view: Object.values(view).some((value) => value !== undefined) ? view : undefined,
    cell: await field("cell", "a row and a column, as in 5,0", readCell),
  };
  return { address, complaints };
}

/** Leaves out the address's cell if it is off the matrix, and complains of that or of such a view. */
export function placesWithin(
  { view, cell }: Address,
  n: bigint,
  complaints: string[],
): Pick<Address, "view" | "cell"> {
  const isOutside = (place = 0n): boolean => place < 0n || place > n * UNIT;
  if (isOutside(view?.i) || isOutside(view?.j))
    complaints.push("In the link, i and j must be from 0 to N − 1.");
  if (!cell || (cell.i < n && cell.j < n)) return { view, cell };
  complaints.push("In the link, the cell must have a row and a column below N.");
  return { view, cell: undefined };
}

export function writeAddress(address: Address & { view: View | undefined }): string {
  const { expression, kind, colouring, showsLucas, view, cell } = address;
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
