/** The map: it keeps the camera, asks for the tiles in view, and paints them as they come. */

import { Camera, type Screen, type View } from "./camera";
import { paintCells, placesInView } from "./cells";
import { blank, byId, element } from "./dom";
import type { Facts, Kind, Position } from "./engine";
import { flight } from "./flight";
import { markCell, markLucasDiagonal } from "./marks";
import type { Colouring } from "./palette";
import type { Pool } from "./pool";
import { paintRuler } from "./rulers";
import { type Outcome, Tiles } from "./tiles";
import { cellName } from "./words";

/** In milliseconds. The last picture stays this long for tiles that are on their way, to spare a flicker. */
const PATIENCE = 80;
const FLIGHT_TIME = 450;
/** The cells across the view of the corner, on which a matrix opens if the whole is too costly. */
const CORNER_SPAN = 48;
/** The cells across a view that is close enough to read them. */
const CLOSE_SPAN = 24;
/** In CSS pixels. With this much to the left of column 0, a cell's label hides no other cell. */
const LABEL_ROOM = 104;
const CORNER = { i: 0n, j: 0n };

export interface Scene {
  facts: Facts;
  kind: Kind;
  colouring: Colouring;
  showsLucas: boolean;
  cell: Position | undefined;
}

/** What the picture on the screen holds. Its caption is made from this, and so cannot be that of another. */
export interface Painting {
  scene: Scene;
  camera: Camera;
  /** What the cells do not show by themselves. */
  remark: "drawing" | "computing" | "too costly" | "all zero" | undefined;
}

export interface Listener {
  moved(): void;
  painted(painting: Painting): void;
}

function remarkOn(outcomes: Outcome[]): Painting["remark"] {
  if (outcomes.includes("slow")) return "computing";
  if (outcomes.includes(undefined)) return "drawing";
  if (outcomes.includes("costly")) return "too costly";
  const isAllZero = outcomes.every((tile) => typeof tile === "object" && tile.isAllZero);
  return isAllZero ? "all zero" : undefined;
}

export class MapView {
  readonly canvas = element("map", HTMLCanvasElement);
  readonly rulers = {
    i: element("row-ruler", HTMLCanvasElement),
    j: element("column-ruler", HTMLCanvasElement),
  };
  #scene: Scene;
  #tiles: Tiles;
  #camera: Camera;
  /** None while the view is the one that N opens with, which follows the size of the screen. */
  #view: View | undefined;
  #flight: { at(time: number): Camera; start: number } | undefined;
  #waitingSince: number | undefined;
  #isFrameDue = false;
  /** The first scene only stands in until the address has been read, and is never painted. */
  #isStandIn = true;
  #awaitingRest: ((painting: Painting) => void)[] = [];

  constructor(
    private readonly pool: Pool,
    scene: Scene,
    private readonly listener: Listener,
  ) {
    this.#scene = scene;
    this.#tiles = this.#newTiles();
    this.#camera = this.#cameraFor(undefined);
    const refit = (): void => this.#use(this.#cameraFor(this.#view));
    new ResizeObserver(refit).observe(byId("stage"));
    addEventListener("resize", refit);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#redraw());
  }

  get camera(): Camera {
    return this.#camera;
  }

  /** Where the camera is, or will be when it lands. */
  get view(): View | undefined {
    return this.#view;
  }

  show(scene: Scene): void {
    const isNewN = scene.facts.n !== this.#tiles.n;
    this.#scene = scene;
    this.#isStandIn = false;
    if (isNewN || scene.kind !== this.#tiles.kind) {
      this.#tiles.want([]);
      if (isNewN && this.pool.patient.load > 0) this.pool.patient.stop();
      this.#tiles = this.#newTiles();
      this.#waitingSince = undefined;
    }
    if (isNewN) this.#use(this.#cameraFor(this.#view));
    else this.#redraw();
  }

  /** Jumps to `view`, or to the one that N opens with. */
  open(view: View | undefined): void {
    const camera = this.#cameraFor(view);
    this.#view = view && camera.view;
    this.#use(camera);
    this.listener.moved();
  }

  move(camera: Camera): void {
    this.#view = camera.view;
    this.#use(camera);
    this.listener.moved();
  }

  showWhole(): void {
    if (this.#scene.facts.isWithinReach) this.open(undefined);
    else this.move(Camera.whole(this.#camera.n, this.#screen));
  }

  showCorner(): void {
    this.move(this.#camera.framing(CORNER, CORNER_SPAN));
  }

  /** Close enough to read `cell`, and on a small screen closer. */
  viewAround(cell: Position): View {
    const { shorterSide, screen } = this.#camera;
    const margin = screen.width > 5 * LABEL_ROOM ? LABEL_ROOM : undefined;
    return this.#camera.framing(cell, Math.min(CLOSE_SPAN, shorterSide / 24), margin).view;
  }

  /** Fills in what a link leaves out, so that the screen is full and shows `cell`, or else the corner. */
  completed({ i, j, span = CLOSE_SPAN }: Partial<View>, cell: Position | undefined): View {
    const framed = this.#camera.framing(cell ?? CORNER, span);
    return { i: i ?? framed.i, j: j ?? framed.j, span };
  }

  /** The next painting that is neither part of a flight nor waiting for tiles. */
  atRest(): Promise<Painting> {
    this.#redraw();
    return new Promise((resolve) => this.#awaitingRest.push(resolve));
  }

  flyTo(cell: Position): void {
    const [from, to] = [this.#camera, this.#cameraFor(this.viewAround(cell))];
    this.move(to);
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    this.#flight = { at: flight(from, to), start: performance.now() };
    this.#camera = from;
  }

  /** In whole device pixels. A canvas that was stretched by even one would have uneven cells. */
  get #screen(): Screen {
    const { width, height } = byId("stage").getBoundingClientRect();
    const density = devicePixelRatio;
    const whole = (length: number): number => Math.max(Math.floor(length * density), 1) / density;
    return { width: whole(width), height: whole(height), density };
  }

  #cameraFor(view: View | undefined): Camera {
    const { n, isWithinReach } = this.#scene.facts;
    if (view) return Camera.at(n, this.#screen, view);
    const whole = Camera.whole(n, this.#screen);
    return isWithinReach ? whole : whole.framing(CORNER, CORNER_SPAN);
  }

  #newTiles(): Tiles {
    return new Tiles(this.pool, this.#scene.facts.n, this.#scene.kind, () => this.#redraw());
  }

  #use(camera: Camera): void {
    this.#flight = undefined;
    this.#camera = camera;
    this.#tiles.want(placesInView(camera));
    this.#redraw();
  }

  #redraw(): void {
    this.canvas.setAttribute("aria-busy", "true");
    if (this.#isFrameDue || this.#isStandIn) return;
    this.#isFrameDue = true;
    requestAnimationFrame(() => {
      this.#isFrameDue = false;
      this.#frame();
    });
  }

  #frame(): void {
    const places = placesInView(this.#camera);
    this.#tiles.want(places);
    const remark = remarkOn(places.map((place) => this.#tiles.get(place)));
    const isComplete = remark !== "drawing" && remark !== "computing";
    const now = performance.now();
    this.#waitingSince = isComplete ? undefined : (this.#waitingSince ?? now);
    if (this.#waitingSince !== undefined && now - this.#waitingSince < PATIENCE) {
      this.#redraw();
      return;
    }

    this.#paint();
    const painting = { scene: this.#scene, camera: this.#camera, remark };
    this.listener.painted(painting);
    if (this.#flight) {
      const time = (now - this.#flight.start) / FLIGHT_TIME;
      this.#camera = this.#flight.at(time);
      if (time >= 1) this.#flight = undefined;
      this.#waitingSince = undefined;
      this.#tiles.want(placesInView(this.#camera));
      this.#redraw();
      return;
    }
    this.canvas.setAttribute("aria-busy", String(!isComplete));
    if (isComplete) for (const resolve of this.#awaitingRest.splice(0)) resolve(painting);
  }

  #paint(): void {
    const [camera, { facts, kind, colouring, showsLucas, cell }] = [this.#camera, this.#scene];
    const { width, height, density } = camera.screen;
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = blank(this.canvas, width, height, density);
    paintCells(pen, camera, this.#tiles, colouring);
    if (showsLucas) markLucasDiagonal(pen, camera);
    if (cell) markCell(pen, camera, cell, cellName(facts, kind, cell));
    paintRuler(this.rulers.i, camera, "i");
    paintRuler(this.rulers.j, camera, "j");
  }
}
