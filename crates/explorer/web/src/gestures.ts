/** Mouse, touch and keyboard on the map. */

import { centreOf, clamp, type Point } from "./camera";
import type { Position } from "./engine";
import type { MapView } from "./map";

/** In pixels. A press that wanders less than this is a click. */
const CLICK_RADIUS = 5;
const KEY_PAN = 72;
/** The pixels of scrolling that double the scale. A pinch on a touchpad comes as small scrolls with Ctrl. */
const SCROLL_PER_DOUBLING = 240;
const PINCH_PER_DOUBLING = 70;
const PIXELS_PER_LINE = 33;

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export interface Pointing {
  kept(): Position | undefined;
  /** Keeps `cell`, or the one that is drawn for it at `level`. */
  keep(cell: Position | undefined, level: number): void;
  hover(point: Point | undefined): void;
  showWhole(): void;
}

function middleAndSpread(points: Iterable<Point>): [Point, number] {
  const [a = { x: 0, y: 0 }, b = a] = points;
  return [{ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, Math.hypot(a.x - b.x, a.y - b.y)];
}

export function followPointers(map: MapView, pointing: Pointing): void {
  const { canvas } = map;
  const pressed = new Map<number, Point>();
  let isDragging = false;
  const pointOf = (event: MouseEvent): Point => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    isDragging = pressed.size > 1;
  });

  canvas.addEventListener("pointermove", (event) => {
    const [point, last] = [pointOf(event), pressed.get(event.pointerId)];
    if (event.pointerType !== "touch") pointing.hover(point);
    if (!last) return;
    isDragging ||= Math.hypot(point.x - last.x, point.y - last.y) > CLICK_RADIUS;
    if (!isDragging) return;
    canvas.classList.add("dragging");
    const [from, spreadBefore] = middleAndSpread(pressed.values());
    pressed.set(event.pointerId, point);
    const [to, spread] = middleAndSpread(pressed.values());
    const panned = map.camera.panned(to.x - from.x, to.y - from.y);
    map.move(spread && spreadBefore ? panned.zoomed(spread / spreadBefore, to) : panned);
  });

  const release = (event: PointerEvent): void => {
    const isClick = pressed.delete(event.pointerId) && !isDragging && event.type === "pointerup";
    canvas.classList.remove("dragging");
    if (isClick) pointing.keep(map.camera.cellAt(pointOf(event)), map.camera.level);
  };
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("pointerleave", () => pointing.hover(undefined));
  canvas.addEventListener("dblclick", (event) =>
    map.move(map.camera.zoomed(event.shiftKey ? 1 / 2 : 2, pointOf(event))),
  );

  const scroll = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    const doublings = -pixels / (event.ctrlKey ? PINCH_PER_DOUBLING : SCROLL_PER_DOUBLING);
    map.move(map.camera.zoomed(2 ** clamp(doublings, -2, 2), pointOf(event)));
  };
  canvas.addEventListener("wheel", scroll, { passive: false });
}

/** Keeps the next cell in this direction, or the one at the centre if none is kept in view. */
function stepCell(map: MapView, pointing: Pointing, { x, y }: Point): void {
  const { camera } = map;
  const kept = pointing.kept();
  if (!kept || !camera.shows(kept)) {
    pointing.keep(camera.nearestCell(camera.centre), camera.level);
    return;
  }
  const step = (index: bigint, by: number): bigint =>
    clamp(index + (BigInt(by) << BigInt(camera.level)), 0n, camera.n - 1n);
  const cell = { i: step(kept.i, y), j: step(kept.j, x) };
  const overhang = (at: number, side: number): number => {
    const margin = Math.min(camera.sampleSide, side / 2);
    return clamp(at, margin, side - margin) - at;
  };
  const dx = overhang(camera.x(centreOf(cell.j)), camera.screen.width);
  const dy = overhang(camera.y(centreOf(cell.i)), camera.screen.height);
  if (dx || dy) map.move(camera.panned(dx, dy));
  pointing.keep(cell, camera.level);
}

/** Whether the key is the map's. It is, wherever the focus lies, unless a control there has a use for it. */
function isForMap({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent, map: MapView): boolean {
  if (ctrlKey || metaKey || altKey) return false;
  if (target === map.canvas) return true;
  // Out of sight of the map, the arrows must scroll the page.
  if (map.canvas.getBoundingClientRect().bottom < 0) return false;
  if (target instanceof HTMLInputElement && target.type === "text") return false;
  if (target instanceof HTMLInputElement && target.type === "radio" && key in ARROWS) return false;
  return key !== "Enter" || target === document.body;
}

export function followKeys(map: MapView, pointing: Pointing): void {
  addEventListener("keydown", (event) => {
    if (!isForMap(event, map)) return;
    const { key } = event;
    const arrow = ARROWS[key];
    if (arrow && event.shiftKey) stepCell(map, pointing, arrow);
    else if (arrow) map.move(map.camera.panned(-arrow.x * KEY_PAN, -arrow.y * KEY_PAN));
    else if (key === "+" || key === "=") map.move(map.camera.zoomed(2));
    else if (key === "-" || key === "_") map.move(map.camera.zoomed(1 / 2));
    else if (key === "0" || key === "Home") pointing.showWhole();
    else if (key === "Enter") stepCell(map, pointing, { x: 0, y: 0 });
    else if (key === "Escape") pointing.keep(undefined, 0);
    else return;
    pointing.hover(undefined);
    event.preventDefault();
  });
}
