/** The numbers of the rows and columns, along the map's edges. */

import { type Camera, centreOf, clamp } from "./camera";
import { blank, font, themed } from "./dom";

/** The least of 1, 2, 5, 10, 20, … that is at least `cells`. */
function roundStep(cells: number): bigint {
  for (let power = 1n; ; power *= 10n) {
    const step = [power, 2n * power, 5n * power].find((it) => it >= cells);
    if (step) return step;
  }
}

/** Exact, and with a power of ten if that is much shorter. */
function label(index: bigint): string {
  const digits = String(index);
  const leading = digits.replace(/0+$/, "");
  if (digits.length - leading.length < 6) return digits;
  return `${leading[0]}${leading.length > 1 ? "." : ""}${leading.slice(1)}e${digits.length - 1}`;
}

export function paintRuler(canvas: HTMLCanvasElement, camera: Camera, axis: "i" | "j"): void {
  const { width, height, density } = camera.screen;
  const isUpright = axis === "i";
  const [length, depth] = isUpright ? [height, canvas.clientWidth] : [width, canvas.clientHeight];
  const pen = isUpright ? blank(canvas, depth, length, density) : blank(canvas, length, depth, density);
  if (isUpright) pen.transform(0, -1, 1, 0, 0, length);
  Object.assign(pen, {
    font: font(depth * 0.64),
    fillStyle: themed("quiet"),
    textAlign: "center",
    textBaseline: "top",
  });

  const [first, last] = [camera.corners[0][axis], camera.corners[1][axis]];
  const ticks = (step: bigint): bigint[] => {
    const start = ((first + step - 1n) / step) * step;
    const count = start > last ? 0 : Number((last - start) / step) + 1;
    return Array.from({ length: count }, (_, at) => start + BigInt(at) * step);
  };
  const lengthOf = (index: bigint): number => pen.measureText(label(index)).width;
  let step = roundStep(36 / camera.scale);
  while (ticks(step).some((index) => lengthOf(index) + 16 > Number(step) * camera.scale)) {
    step = roundStep(Number(step) * 1.5);
  }
  const placeOf = (index: bigint): number =>
    isUpright ? length - camera.y(centreOf(index)) : camera.x(centreOf(index));
  // Half of a number would read as another.
  const fits = (index: bigint): boolean =>
    Math.min(placeOf(index), length - placeOf(index)) >= lengthOf(index) / 2;
  const mark = (index: bigint): void => pen.fillRect(placeOf(index) - 0.5, depth - 4, 1, 4);

  const round = ticks(step);
  if (round.some(fits)) {
    for (const index of round) mark(index);
    for (const index of round.filter(fits)) pen.fillText(label(index), placeOf(index), 1);
  } else {
    // With long numbers on a short ruler, no round one may have room. The middle one always does.
    const middle = camera.nearestCell(camera.centre)[axis];
    const half = Math.min(lengthOf(middle), length) / 2;
    mark(middle);
    pen.fillText(label(middle), clamp(placeOf(middle), half, length - half), 1, length);
  }
}
