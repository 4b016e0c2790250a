/** The map: it keeps the camera, asks for the tiles in view, and paints them as they come. */

import { CLOSE_SPAN } from "./address";
import { Camera, type Screen, type View } from "./camera";
import { paintCells, placesInView } from "./cells";
import { blank, element } from "./dom";
import type { Facts, Kind, Position } from "./engine";
import { flight } from "./flight";
import { markCell, markLucasDiagonal } from "./marks";
import type { Colouring } from "./palette";
import type { Pool } from "./pool";
import { paintRuler } from "./rulers";
import { Tiles } from "./tiles";

/** In milliseconds. The last picture stays this long for tiles that are on their way, to spare a flicker. */
const PATIENCE = 80;
const FLIGHT_TIME = 450;
/** The cells across the view of a matrix that is too costly to open whole. */
const CORNER_SPAN = 48;

export interface Scene {
  facts: Facts;
  kind: Kind;
  colouring: Colouring;
  showsLucas: boolean;
  cell: Position | undefined;
}

/** What the picture on the screen holds. */
export interface Progress {
  level: number;
  isComplete: boolean;
  hasSlowTiles: boolean;
  hasCostlyTiles: boolean;
}

export interface Listener {
  moved(): void;
  painted(progress: Progress): void;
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

  constructor(
    private readonly pool: Pool,
    scene: Scene,
    private readonly listener: Listener,
  ) {
    this.#scene = scene;
    this.#tiles = this.#newTiles();
    this.#camera = this.#cameraFor(undefined);
    const refit = (): void => this.#use(this.#cameraFor(this.#view));
    new ResizeObserver(refit).observe(this.canvas);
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

  /** Close enough to read `cell`, and on a small screen closer. */
  viewAround(cell: Position): View {
    return this.#camera.framing(cell, Math.min(CLOSE_SPAN, this.#camera.shorterSide / 24)).view;
  }

  flyTo(cell: Position): void {
    const [from, to] = [this.#camera, this.#cameraFor(this.viewAround(cell))];
    this.move(to);
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    this.#flight = { at: flight(from, to), start: performance.now() };
    this.#camera = from;
  }

  get #screen(): Screen {
    const { width, height } = this.canvas.getBoundingClientRect();
    return { width: Math.max(width, 1), height: Math.max(height, 1), density: devicePixelRatio };
  }

  #cameraFor(view: View | undefined): Camera {
    const { n, isWithinReach } = this.#scene.facts;
    if (view) return Camera.at(n, this.#screen, view);
    const whole = Camera.whole(n, this.#screen);
    return isWithinReach ? whole : whole.framing({ i: 0n, j: 0n }, CORNER_SPAN);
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
    const outcomes = places.map((place) => this.#tiles.get(place));
    const hasSlowTiles = outcomes.includes("slow");
    const isComplete = !hasSlowTiles && !outcomes.includes(undefined);
    const now = performance.now();
    this.#waitingSince = isComplete ? undefined : (this.#waitingSince ?? now);
    if (this.#waitingSince !== undefined && now - this.#waitingSince < PATIENCE) {
      this.#redraw();
      return;
    }

    this.#paint();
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
    const hasCostlyTiles = outcomes.includes("costly");
    this.listener.painted({ level: this.#camera.level, isComplete, hasSlowTiles, hasCostlyTiles });
  }

  #paint(): void {
    const [camera, { facts, colouring, showsLucas, cell }] = [this.#camera, this.#scene];
    const pen = blank(this.canvas, camera.screen.width, camera.screen.height, camera.screen.density);
    paintCells(pen, camera, this.#tiles, colouring);
    if (showsLucas) markLucasDiagonal(pen, camera);
    if (cell) {
      const isWitness = cell.i === facts.witness?.i && cell.j === facts.witness.j;
      markCell(pen, camera, cell, isWitness ? "witness" : "");
    }
    paintRuler(this.rulers.i, camera, "i");
    paintRuler(this.rulers.j, camera, "j");
  }
}
