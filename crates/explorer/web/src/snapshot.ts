/** The view as a PNG file, with all that is needed to read it. */

import { blank, byId, font, themed } from "./dom";
import type { MapView, Scene } from "./map";
import { legend } from "./palette";

const MARGIN = 12;
const LINE = 20;
/** Room for the longest line, whatever the width of the map. */
const LEAST_WIDTH = 720;

export async function savePng(map: MapView, { facts, kind, colouring, showsLucas }: Scene): Promise<void> {
  const { width, height, density } = map.camera.screen;
  const [first, last] = map.camera.corners;
  const notes = [
    `Rows ${first.i} to ${last.i}`,
    `Columns ${first.j} to ${last.j}`,
    byId("status").textContent ?? "",
  ];
  const keys = legend(colouring, facts.n, showsLucas);
  const ruler = map.rulers.i.width / density;
  const onPixel = (at: number): number => Math.round(at * density) / density;
  const [left, top] = [onPixel(MARGIN + ruler), onPixel(2 * MARGIN + LINE + ruler)];
  const bottom = top + height + MARGIN;

  const sheet = document.createElement("canvas");
  const size = [
    Math.max(left + width + MARGIN, LEAST_WIDTH),
    bottom + (notes.length + 1) * LINE + MARGIN,
  ] as const;
  const pen = blank(sheet, ...size, density);
  pen.fillStyle = themed("page");
  pen.fillRect(0, 0, ...size);
  pen.fillStyle = themed("ground");
  pen.fillRect(left, top, width, height);
  const copy = (canvas: HTMLCanvasElement, x: number, y: number): void =>
    pen.drawImage(canvas, x, y, canvas.width / density, canvas.height / density);
  copy(map.canvas, left, top);
  copy(map.rulers.i, left - ruler, top);
  copy(map.rulers.j, left, top - ruler);

  Object.assign(pen, {
    font: font(17, 600),
    fillStyle: themed("text"),
    strokeStyle: themed("quiet"),
    textBaseline: "top",
  });
  pen.fillText(`${kind} mod ${facts.n}`, left, MARGIN);
  pen.font = font(13);
  for (const [at, note] of notes.entries()) pen.fillText(note, left, bottom + (at + 1) * LINE);
  let x = left;
  for (const { colours, meaning } of keys) {
    const length = colours.length > 1 ? 64 : 13;
    for (const [at, colour] of colours.entries()) {
      const start = (at / colours.length) * length;
      pen.fillStyle = colour;
      pen.fillRect(x + start, bottom, length - start, 13);
    }
    pen.strokeRect(x, bottom, length, 13);
    pen.fillStyle = themed("text");
    pen.fillText(meaning, x + length + 5, bottom);
    x += length + pen.measureText(meaning).width + 20;
  }

  const png = await new Promise<Blob | null>((resolve) => sheet.toBlob(resolve));
  if (!png) throw new Error("this browser made no PNG");
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(png),
    download: `pascal-${kind}-${facts.n}.png`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
