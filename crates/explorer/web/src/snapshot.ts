/** The view as a PNG file, with all that is needed to read it. */

import { blank, font, themed } from "./dom";
import type { MapView } from "./map";
import { legend } from "./palette";
import { status, verdict } from "./words";

const MARGIN = 12;
const LINE = 20;
/** Room for the legend, whatever the width of the map. */
const LEAST_WIDTH = 720;
const TEXT = font(13);

/** Breaks `text` between words, into lines that are at most `width` pixels long. */
function wrapped(text: string, width: number): string[] {
  const pen = Object.assign(blank(document.createElement("canvas"), 1, 1, 1), { font: TEXT });
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Waits until the map has landed and has all its tiles, and saves it as it is then. */
export async function savePng(map: MapView): Promise<void> {
  const painting = await map.atRest();
  const { facts, kind, colouring, showsLucas } = painting.scene;
  const { width, height, density } = painting.camera.screen;
  const keys = legend(colouring, facts.n, showsLucas);
  const ruler = map.rulers.i.width / density;
  const onPixel = (at: number): number => Math.round(at * density) / density;
  const [left, top] = [onPixel(MARGIN + ruler), onPixel(2 * MARGIN + LINE + ruler)];
  const bottom = top + height + MARGIN;

  const across = Math.max(left + width + MARGIN, LEAST_WIDTH);
  const notes = [verdict(facts), status(painting)].flatMap((it) =>
    wrapped(it.join(""), across - left - MARGIN),
  );

  const sheet = document.createElement("canvas");
  const size = [across, bottom + (notes.length + 1) * LINE + MARGIN] as const;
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
  pen.font = TEXT;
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
