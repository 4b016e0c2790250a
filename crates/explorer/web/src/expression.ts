/** Numbers as they are printed in books, rewritten as the library reads them. */

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const LOWERED = "0123456789+-";

/** Turns `1 000 003` into `1000003`, and `3⁴` into `3^(4)`. Spaces go only from between groups of three digits. */
export function plainExpression(text: string): string {
  const lowered = (exponent: string): string =>
    [...exponent].map((it) => LOWERED[RAISED.indexOf(it)]).join("");
  return text
    .replace(/\b\d{1,3}(\s\d{3})+\b/g, (grouped) => grouped.replace(/\s/g, ""))
    .replace(RegExp(`[${RAISED}]+`, "g"), (exponent) => `^(${lowered(exponent)})`);
}
