/**
 * Which part of the matrix is on the screen.
 *
 * A float cannot tell rows apart above 2^53. So a place in the matrix is a bigint, in `UNIT`s from the top
 * left corner, and only a distance from the centre of the screen ever becomes a float.
 */

import type { Position } from "./engine";

/** The steps across one cell. */
export const UNIT = 10_000n;

/** In CSS pixels. Any smaller, and a checkerboard would look grey. */
const SMALLEST_CELL = 2;
const SMALLEST_SAMPLE = 3;
const LARGEST_CELL = 200;
const MARGIN = 8;
/** In device pixels. Among larger cells, one that is a pixel wider does not show. */
const LARGEST_UNEVEN = 14;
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

  /** `scale` is the side of a cell, in CSS pixels. */
  private constructor(
    readonly n: bigint,
    readonly screen: Screen,
    centre: Position,
    readonly scale: number,
  ) {
    this.i = clamp(centre.i, 0n, n * UNIT);
    this.j = clamp(centre.j, 0n, n * UNIT);
  }

  static whole(n: bigint, screen: Screen): Camera {
    const room = Math.max(Math.min(screen.width, screen.height) - 2 * MARGIN, 4 * MARGIN);
    const middle = (n * UNIT) / 2n;
    return new Camera(n, screen, { i: middle, j: middle }, room / Number(n)).#crisp(Math.floor);
  }

  static at(n: bigint, screen: Screen, view: View): Camera {
    const whole = Camera.whole(n, screen);
    return whole.placed(view, whole.#allowed(whole.shorterSide / view.span));
  }

  get view(): View {
    return { i: this.i, j: this.j, span: this.shorterSide / this.scale };
  }

  get shorterSide(): number {
    return Math.min(this.screen.width, this.screen.height);
  }

  get centre(): Point {
    return { x: this.screen.width / 2, y: this.screen.height / 2 };
  }

  /** One row and one column in every 2^level is drawn. */
  get level(): number {
    return levelAt(this.scale);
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

  placed(centre: Position, scale: number = this.scale): Camera {
    return new Camera(this.n, this.screen, centre, scale);
  }

  /** After the picture is dragged by so many pixels. */
  panned(dx: number, dy: number): Camera {
    return this.placed({ i: this.i - this.#units(dy), j: this.j - this.#units(dx) });
  }

  /** What is at `anchor` stays there. */
  zoomed(factor: number, anchor: Point = this.centre): Camera {
    const onAnchor = new Camera(
      this.n,
      this.screen,
      this.placeAt(anchor),
      this.#allowed(this.scale * factor),
    );
    // Off the matrix the anchor is its nearest edge, so that zooming in never loses the picture.
    return onAnchor.panned(this.x(onAnchor.j) - this.centre.x, this.y(onAnchor.i) - this.centre.y);
  }

  /** Twice as close or as far, with cells of even size. */
  stepped(direction: 1 | -1, anchor: Point = this.centre): Camera {
    return this.zoomed(this.zoomed(2 ** direction).#crisp(Math.round).scale / this.scale, anchor);
  }

  /** About `span` cells around `cell`, moved off its centre as far as fills the screen. */
  framing(cell: Position, span: number): Camera {
    const scale = Math.max(this.shorterSide / span, Camera.whole(this.n, this.screen).scale);
    const close = this.placed(this, scale).#crisp(Math.round);
    const within = (index: bigint, pixels: number): bigint => {
      const [half, side] = [close.#units(pixels / 2 - 3 * MARGIN), this.n * UNIT];
      return 2n * half >= side ? side / 2n : clamp(centreOf(index), half, side - half);
    };
    return close.placed({ i: within(cell.i, this.screen.height), j: within(cell.j, this.screen.width) });
  }

  #units(pixels: number): bigint {
    return BigInt(Math.round((pixels / this.scale) * Number(UNIT)));
  }

  #allowed(scale: number): number {
    const whole = Camera.whole(this.n, this.screen).scale;
    return clamp(scale, whole / 2, Math.max(LARGEST_CELL, 2 * whole));
  }

  /** With a whole number of device pixels to a sample. A fraction gives a small checkerboard false stripes. */
  #crisp(round: (pixels: number) => number): Camera {
    const pixels = this.sampleSide * this.screen.density;
    if (pixels > LARGEST_UNEVEN) return this;
    return this.placed(this, (this.scale * Math.max(round(pixels * SLACK), 1)) / pixels);
  }
}
