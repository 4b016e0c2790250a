/** What is drawn over the cells: the Lucas diagonal, the witness, and the cell that is kept. */

import { type Camera, centreOf, clamp, UNIT } from "./camera";
import { font } from "./dom";
import type { Position } from "./engine";
import { DARK, KEPT, LIGHT, LUCAS } from "./palette";

/** Below this many pixels a cell is too small to frame. */
const SMALLEST_FRAME = 10;
const KEPT_FRAME_WIDTH = 4;

/** Strokes the path with a dark rim, so that it shows on any cell. */
function strokeRimmed(pen: CanvasRenderingContext2D, colour: string, width: number): void {
  Object.assign(pen, { strokeStyle: DARK, lineWidth: width + 2.5 });
  pen.stroke();
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.stroke();
}

/** The cells with j ≤ i and i + j = N − 2. */
export function markLucasDiagonal(pen: CanvasRenderingContext2D, camera: Camera): void {
  const sum = camera.n - 2n;
  const [first, last] = camera.corners;
  const low = first.j > sum - last.i ? first.j : sum - last.i;
  const high = [last.j, sum - first.i, sum / 2n].reduce((a, b) => (a < b ? a : b));
  if (low > high) return;
  pen.beginPath();
  if (camera.scale >= SMALLEST_FRAME) {
    for (let j = low; j <= high; j++) {
      pen.rect(camera.x(j * UNIT), camera.y((sum - j) * UNIT), camera.scale, camera.scale);
    }
  } else {
    // A line on either side, which leaves the diagonal's own cells in sight.
    const aside = camera.scale / 2 + 3;
    for (const shift of [-aside, aside]) {
      pen.moveTo(camera.x(centreOf(low)) + shift, camera.y(centreOf(sum - low)) + shift);
      pen.lineTo(camera.x(centreOf(high)) + shift, camera.y(centreOf(sum - high)) + shift);
    }
  }
  strokeRimmed(pen, LUCAS, 2);
}

/** Frames `cell` if it is in view, and sets `label` beside it. */
export function markCell(pen: CanvasRenderingContext2D, camera: Camera, cell: Position, label = ""): void {
  // The frame lies round the cell, so that it hides neither its colour nor its number.
  const side = Math.max(camera.scale, SMALLEST_FRAME) + KEPT_FRAME_WIDTH;
  const [x, y] = [camera.x(centreOf(cell.j)), camera.y(centreOf(cell.i))];
  const { width, height } = camera.screen;
  if (x !== clamp(x, -side / 2, width + side / 2) || y !== clamp(y, -side / 2, height + side / 2)) return;
  pen.beginPath();
  pen.rect(x - side / 2, y - side / 2, side, side);
  strokeRimmed(pen, KEPT, KEPT_FRAME_WIDTH);
  if (!label) return;

  Object.assign(pen, { font: font(13, 600), textAlign: "center", textBaseline: "middle" });
  const length = pen.measureText(label).width + 14;
  // To the left, the witness has no cells to hide.
  const onTheLeft = x - side / 2 - 6 - length;
  const left = onTheLeft >= 0 ? onTheLeft : x + side / 2 + 6;
  pen.beginPath();
  pen.roundRect(left, y - 11, length, 22, 11);
  Object.assign(pen, { fillStyle: DARK, strokeStyle: LIGHT, lineWidth: 1 });
  pen.fill();
  pen.stroke();
  pen.fillStyle = LIGHT;
  pen.fillText(label, left + length / 2, y + 1);
}
