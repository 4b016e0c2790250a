/**
 * Which part of the matrix is on the screen.
 *
 * A float cannot tell rows apart above 2^53. So a place in the matrix is a bigint, in `UNIT`s from the top
 * left corner, and only a distance from the centre of the screen ever becomes a float.
 *
 * Every square is drawn a whole number of device pixels wide. With a fraction, some would be a pixel wider
 * than others, and a perfect checkerboard would show a plaid that is not there.
 */

import type { Position } from "./engine";

/** The steps across one cell. */
export const UNIT = 10_000n;

/** In CSS pixels. Any smaller, and a checkerboard would look grey. */
const SMALLEST_CELL = 2;
const SMALLEST_SAMPLE = 3;
const LARGEST_CELL = 200;
const MARGIN = 8;
/** Rounding must not tip a scale that sits on a bound between two levels. */
const SLACK = 1.0001;

/** In CSS pixels, from the map's top left corner. */
export interface Point {
  x: number;
  y: number;
}

/** A camera as a link holds it, for a screen of any size: its centre, and the cells across its shorter side. */
export interface View {
  i: bigint;
  j: bigint;
  span: number;
}

export interface Screen {
  width: number;
  height: number;
  /** Device pixels to a CSS pixel. */
  density: number;
}

export const centreOf = (index: bigint): bigint => index * UNIT + UNIT / 2n;

export function clamp<T extends number | bigint>(value: T, low: T, high: T): T {
  return value < low ? low : value > high ? high : value;
}

function levelAt(scale: number): number {
  return scale * SLACK >= SMALLEST_CELL ? 0 : Math.ceil(Math.log2(SMALLEST_SAMPLE / SLACK / scale));
}

export class Camera {
  /** The centre, in `UNIT`s. It stays on the matrix. */
  readonly i: bigint;
  readonly j: bigint;

  /** One row and one column in every 2^level is drawn. */
  readonly level: number;
  /** The side of a cell as it is drawn, in CSS pixels. */
  readonly scale: number;

  /** `zoom` is the side that was asked for. It is kept unrounded, so that many small changes add up. */
  private constructor(
    readonly n: bigint,
    readonly screen: Screen,
    centre: Position,
    readonly zoom: number,
    round = Math.round,
  ) {
    this.i = clamp(centre.i, 0n, n * UNIT);
    this.j = clamp(centre.j, 0n, n * UNIT);
    this.level = levelAt(zoom);
    const pixelsPerScale = 2 ** this.level * screen.density;
    this.scale = Math.max(round(zoom * pixelsPerScale * SLACK), 1) / pixelsPerScale;
  }

  static whole(n: bigint, screen: Screen): Camera {
    const room = Math.max(Math.min(screen.width, screen.height) - 2 * MARGIN, 4 * MARGIN);
    const middle = { i: (n * UNIT) / 2n, j: (n * UNIT) / 2n };
    const fitted = new Camera(n, screen, middle, room / Number(n), Math.floor);
    return fitted.placed(middle, fitted.scale);
  }

  static at(n: bigint, screen: Screen, view: View): Camera {
    const whole = Camera.whole(n, screen);
    return whole.placed(view, whole.#allowed(whole.shorterSide / view.span));
  }

  get view(): View {
    return { i: this.i, j: this.j, span: this.shorterSide / this.zoom };
  }

  get shorterSide(): number {
    return Math.min(this.screen.width, this.screen.height);
  }

  get centre(): Point {
    return { x: this.screen.width / 2, y: this.screen.height / 2 };
  }

  /** The side of what is drawn for one cell, in CSS pixels. */
  get sampleSide(): number {
    return this.scale * 2 ** this.level;
  }

  /** Where a place in `UNIT`s is on the screen. */
  x(j: bigint): number {
    return this.centre.x + (Number(j - this.j) / Number(UNIT)) * this.scale;
  }

  y(i: bigint): number {
    return this.centre.y + (Number(i - this.i) / Number(UNIT)) * this.scale;
  }

  /** The place in `UNIT`s that is at `point`. It may be off the matrix. */
  placeAt({ x, y }: Point): Position {
    return { i: this.i + this.#units(y - this.centre.y), j: this.j + this.#units(x - this.centre.x) };
  }

  cellAt(point: Point): Position | undefined {
    const { i, j } = this.placeAt(point);
    const isInside = [i, j].every((place) => place >= 0n && place < this.n * UNIT);
    return isInside ? { i: i / UNIT, j: j / UNIT } : undefined;
  }

  nearestCell(point: Point): Position {
    const { i, j } = this.placeAt(point);
    return { i: clamp(i / UNIT, 0n, this.n - 1n), j: clamp(j / UNIT, 0n, this.n - 1n) };
  }

  /** The cells in view at the top left and at the bottom right. */
  get corners(): [Position, Position] {
    return [
      this.nearestCell({ x: 0, y: 0 }),
      this.nearestCell({ x: this.screen.width, y: this.screen.height }),
    ];
  }

  shows(cell: Position): boolean {
    const [first, last] = this.corners;
    return cell.i === clamp(cell.i, first.i, last.i) && cell.j === clamp(cell.j, first.j, last.j);
  }

  placed(centre: Position, zoom: number = this.zoom): Camera {
    return new Camera(this.n, this.screen, centre, zoom);
  }

  /** After the picture is dragged by so many pixels. */
  panned(dx: number, dy: number): Camera {
    return this.placed({ i: this.i - this.#units(dy), j: this.j - this.#units(dx) });
  }

  /** What is at `anchor` stays there. */
  zoomed(factor: number, anchor: Point = this.centre): Camera {
    const onAnchor = this.placed(this.placeAt(anchor), this.#allowed(this.zoom * factor));
    // Off the matrix the anchor is its nearest edge, so that zooming in never loses the picture.
    return onAnchor.panned(this.x(onAnchor.j) - this.centre.x, this.y(onAnchor.i) - this.centre.y);
  }

  /** About `span` cells around `cell`, moved off its centre as far as fills the screen but for `leftMargin`. */
  framing(cell: Position, span: number, leftMargin = 3 * MARGIN): Camera {
    const zoom = Math.max(this.shorterSide / span, Camera.whole(this.n, this.screen).zoom);
    const close = this.placed(this, this.#allowed(zoom));
    const side = this.n * UNIT;
    const within = (index: bigint, pixels: number, margin: number): bigint => {
      const [low, high] = [close.#units(pixels / 2 - margin), side - close.#units(pixels / 2 - 3 * MARGIN)];
      return low >= high ? side / 2n : clamp(centreOf(index), low, high);
    };
    const { width, height } = this.screen;
    return close.placed({ i: within(cell.i, height, 3 * MARGIN), j: within(cell.j, width, leftMargin) });
  }

  #units(pixels: number): bigint {
    return BigInt(Math.round((pixels / this.scale) * Number(UNIT)));
  }

  #allowed(zoom: number): number {
    const whole = Camera.whole(this.n, this.screen).zoom;
    return clamp(zoom, whole / 2, Math.max(LARGEST_CELL, 2 * whole));
  }
}
