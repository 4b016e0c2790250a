/** The cells' colours. They mean the same on a light page and a dark one. */

import { interpolateViridis } from "d3-scale-chromatic";
import type { Tile } from "./engine";

export const COLOURINGS = ["zeros", "residues", "breaks"] as const;
export type Colouring = (typeof COLOURINGS)[number];

export const DARK = "#141a24";
export const LIGHT = "#faf8f2";
/** These two, and the ramp, stay apart under the common kinds of colour blindness. */
const STRAY_NONZERO = "#f26b1d";
const STRAY_ZERO = "#2b8ce6";
export const LUCAS = "#ff6ee0";
/** The frame of the kept cell. Black or white would be lost on a checkerboard. */
export const KEPT = "#ffd60a";
/** Without the darkest quarter, which is hard to tell from the colour of 0. */
const RAMP = Array.from({ length: 128 }, (_, step) => interpolateViridis((step + 40) / 167));

/** One line of the legend. Several colours are a ramp. */
export interface Key {
  colours: string[];
  meaning: string;
}

export function legend(colouring: Colouring, n: bigint, showsLucas: boolean): Key[] {
  const key = (colour: string, meaning: string): Key => ({ colours: [colour], meaning });
  const others = {
    zeros: [key(LIGHT, "not 0")],
    residues: [{ colours: n === 2n ? RAMP.slice(0, 1) : RAMP, meaning: "1 to N − 1" }],
    breaks: [
      key(LIGHT, "not 0"),
      key(STRAY_ZERO, "0, unlike an odd prime"),
      key(STRAY_NONZERO, "not 0, unlike an odd prime"),
    ],
  };
  return [key(DARK, "0 mod N"), ...others[colouring], ...(showsLucas ? [key(LUCAS, "Lucas diagonal")] : [])];
}

/** As a pixel of an `ImageData`. */
function pixel(colour: string): number {
  const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.from([...channels, 255]).buffer)[0] ?? 0;
}

const ZERO_PIXELS = [pixel(STRAY_ZERO), pixel(DARK)];
const NONZERO_PIXELS = [pixel(LIGHT), pixel(STRAY_NONZERO)];
const RAMP_PIXELS = RAMP.map(pixel);

/** A pixel for each cell of `tile`. */
export function colour(tile: Tile, n: bigint, colouring: Colouring): Uint32Array {
  const pixels = new Uint32Array(tile.residues.length);
  const stepsPerResidue = (RAMP.length - 1) / Math.max(Number(n) - 2, 1);
  tile.residues.forEach((residue, at) => {
    const isZero = residue === 0n;
    const parity = (Math.floor(at / tile.width) + (at % tile.width)) % 2;
    const expectsZero = colouring === "breaks" ? tile.zeroForPrimes[parity] : isZero;
    const flat = (isZero ? ZERO_PIXELS : NONZERO_PIXELS)[Number(expectsZero)];
    const isOnRamp = colouring === "residues" && !isZero;
    pixels[at] = (isOnRamp ? RAMP_PIXELS[Math.round((Number(residue) - 1) * stepsPerResidue)] : flat) ?? 0;
  });
  return pixels;
}

/** A colour that can be read on a pixel with these channels. */
export function inkOn([red = 0, green = 0, blue = 0]: Iterable<number>): string {
  return 0.3 * red + 0.59 * green + 0.11 * blue > 110 ? DARK : LIGHT;
}
