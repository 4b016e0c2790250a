/** Paints the tiles in view. A tile that is not there is left blank or hatched, never filled in. */

import { type Camera, UNIT } from "./camera";
import { blank, font, themed } from "./dom";
import { type Place, TILE_SIDE, type Tile } from "./engine";
import { type Colouring, colour, inkOn } from "./palette";
import type { Tiles } from "./tiles";

const SIDE = BigInt(TILE_SIDE);
const SMALLEST_FONT = 9;
const HATCH_SPACING = 12;
/** In CSS pixels. Lines between smaller cells would hide their colours. */
const SMALLEST_RULED = 6;

/** The tiles in view, from the centre outwards. */
export function placesInView(camera: Camera): Place[] {
  const level = camera.level;
  const tileOf = (index: bigint): bigint => (index >> BigInt(level)) / SIDE;
  const [first, last] = camera.corners;
  const places: Place[] = [];
  for (let row = tileOf(first.i); row <= tileOf(last.i); row++) {
    for (let column = tileOf(first.j); column <= tileOf(last.j); column++)
      places.push({ level, row, column });
  }
  const [row, column] = [tileOf(camera.i / UNIT), tileOf(camera.j / UNIT)];
  const distance = (place: Place): number =>
    Math.hypot(Number(place.row - row), Number(place.column - column));
  return places.sort((a, b) => distance(a) - distance(b));
}

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Where a tile is on the screen. Its edges lie on device pixels, so that no seam shows. */
function boxOf(camera: Camera, { level, row, column }: Place): Box {
  const { density } = camera.screen;
  const samples = ((camera.n - 1n) >> BigInt(level)) + 1n;
  const edge = (tile: bigint): bigint =>
    ((tile * SIDE < samples ? tile * SIDE : samples) << BigInt(level)) * UNIT;
  // The nudge makes all edges that fall on half a pixel round the same way.
  const onPixel = (at: number): number => Math.round(at * density + 0.01) / density;
  const [x, y] = [onPixel(camera.x(edge(column))), onPixel(camera.y(edge(row)))];
  return {
    x,
    y,
    width: onPixel(camera.x(edge(column + 1n))) - x,
    height: onPixel(camera.y(edge(row + 1n))) - y,
  };
}

interface Picture {
  colouring: Colouring;
  image: ImageData;
  canvas: HTMLCanvasElement;
}

const pictures = new WeakMap<Tile, Picture>();

function pictureOf(tile: Tile, n: bigint, colouring: Colouring): Picture {
  const kept = pictures.get(tile);
  if (kept?.colouring === colouring) return kept;
  const image = new ImageData(tile.width, tile.height);
  new Uint32Array(image.data.buffer).set(colour(tile, n, colouring));
  const picture = { colouring, image, canvas: kept?.canvas ?? document.createElement("canvas") };
  blank(picture.canvas, tile.width, tile.height, 1).putImageData(image, 0, 0);
  pictures.set(tile, picture);
  return picture;
}

function hatching(pen: CanvasRenderingContext2D): CanvasPattern | string {
  const canvas = document.createElement("canvas");
  const stripe = blank(canvas, HATCH_SPACING, HATCH_SPACING, 1);
  stripe.fillStyle = themed("page");
  stripe.fillRect(0, 0, HATCH_SPACING, HATCH_SPACING);
  stripe.fillStyle = themed("line");
  stripe.fillRect(0, 0, 3, HATCH_SPACING);
  const pattern = pen.createPattern(canvas, "repeat");
  pattern?.setTransform(new DOMMatrix().rotate(45));
  return pattern ?? stripe.fillStyle;
}

/** Writes each residue in its cell, and rules lines between the cells, if they are large enough. */
function annotate(
  pen: CanvasRenderingContext2D,
  camera: Camera,
  box: Box,
  tile: Tile,
  image: ImageData,
): void {
  const side = camera.scale;
  const inView = (start: number, count: number, limit: number): number[] =>
    Array.from({ length: count }, (_, at) => at).filter(
      (at) => start + (at + 1) * side > 0 && start + at * side < limit,
    );
  const rows = inView(box.y, tile.height, camera.screen.height);
  const columns = inView(box.x, tile.width, camera.screen.width);
  const hair = 1 / camera.screen.density;
  pen.fillStyle = "#80889459";
  for (const row of rows)
    pen.fillRect(box.x, Math.round((box.y + row * side) / hair) * hair, box.width, hair);
  for (const column of columns)
    pen.fillRect(Math.round((box.x + column * side) / hair) * hair, box.y, hair, box.height);

  const size = Math.min(side * 0.42, (side * 1.35) / String(camera.n - 1n).length);
  if (size < SMALLEST_FONT) return;
  Object.assign(pen, { font: font(size), textAlign: "center", textBaseline: "middle" });
  for (const row of rows) {
    for (const column of columns) {
      const at = row * tile.width + column;
      pen.fillStyle = inkOn(image.data.subarray(4 * at, 4 * at + 3));
      pen.fillText(String(tile.residues[at]), box.x + (column + 0.5) * side, box.y + (row + 0.53) * side);
    }
  }
}

/** A line round the matrix, whose edge would be lost wherever its cells have the page's colour. */
function outline(pen: CanvasRenderingContext2D, camera: Camera, boxes: Box[]): void {
  const [left, top] = [Math.min(...boxes.map(({ x }) => x)), Math.min(...boxes.map(({ y }) => y))];
  const right = Math.max(...boxes.map(({ x, width }) => x + width));
  const bottom = Math.max(...boxes.map(({ y, height }) => y + height));
  // Where the matrix goes on past these tiles, the line is off the screen.
  const line = Math.ceil(camera.screen.density) / camera.screen.density;
  Object.assign(pen, { strokeStyle: themed("quiet"), lineWidth: line });
  pen.strokeRect(left - line / 2, top - line / 2, right - left + line, bottom - top + line);
}

export function paintCells(
  pen: CanvasRenderingContext2D,
  camera: Camera,
  tiles: Tiles,
  colouring: Colouring,
): void {
  let hatch: CanvasPattern | string | undefined;
  const inView = placesInView(camera).map((place) => ({ tile: tiles.get(place), box: boxOf(camera, place) }));
  outline(
    pen,
    camera,
    inView.map(({ box }) => box),
  );
  for (const { tile, box } of inView) {
    if (typeof tile === "object") {
      const { canvas, image } = pictureOf(tile, camera.n, colouring);
      pen.imageSmoothingEnabled = false;
      pen.drawImage(canvas, box.x, box.y, box.width, box.height);
      if (camera.scale >= SMALLEST_RULED) annotate(pen, camera, box, tile, image);
    } else if (tile === "costly") {
      hatch ??= hatching(pen);
      pen.imageSmoothingEnabled = true;
      pen.fillStyle = hatch;
      pen.fillRect(box.x, box.y, box.width, box.height);
    }
  }
}
