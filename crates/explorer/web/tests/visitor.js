// The page as a visitor sees it: its text, its pixels and its address.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { launch, PATIENCE, prefer, watch } from "./browser.js";
import { serve } from "./site.js";

export const DARK = "20,26,36";
export const LIGHT = "250,248,242";
export const ORANGE = "242,107,29";
export const BLUE = "43,140,230";
export const PSEUDOPRIME = 3825123056546413051n;
export const LAST_PRIME = 2n ** 64n - 59n;
export const PHONE = { hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

/** Runs in the page. Each canvas keeps the `words` that are on it, and those of a saved one become `savedWords`. */
function keepWords() {
  const before = ({ prototype }, name, note) => {
    const original = prototype[name];
    prototype[name] = function (...parameters) {
      note(this, ...parameters);
      return original.apply(this, parameters);
    };
  };
  before(CanvasRenderingContext2D, "clearRect", ({ canvas }) => Object.assign(canvas, { words: [] }));
  before(CanvasRenderingContext2D, "fillText", ({ canvas }, text) => canvas.words.push(text));
  before(HTMLCanvasElement, "toBlob", ({ words }) => Object.assign(globalThis, { savedWords: words }));
}

let shared;

/** Returns `visit`, for the one browser of this process. A test fails on any error or request for outside. */
export function visits(browserName) {
  shared ??= startVisits(browserName);
  return shared;
}

function startVisits(browserName) {
  let site, browser;
  const downloads = mkdtempSync(join(tmpdir(), "explorer-"));
  const visitors = [];
  before(async () => {
    site = await serve();
    browser = await launch(browserName, downloads);
  });
  afterEach(async () => {
    const faults = [];
    for (const visitor of visitors.splice(0)) faults.push(...(await visitor.leave()));
    site.withheld.clear();
    assert.deepEqual(faults, []);
  });
  after(async () => {
    await browser?.close();
    site?.close();
    rmSync(downloads, { recursive: true });
  });

  return async (hash, { colorScheme, reducedMotion, ...screen } = {}) => {
    const page = await browser.newPage({ type: "window" });
    const visitor = new Visitor(page, site, downloads);
    visitors.push(visitor);
    await page.setViewport({ width: 1100, height: 720, ...screen });
    await prefer(page, { colorScheme, reducedMotion });
    await page.evaluateOnNewDocument(keepWords);
    await page.goto(site.url + hash);
    await visitor.settled();
    return visitor;
  };
}

class Visitor {
  #faults;
  #expected = [];

  constructor(page, site, downloads) {
    Object.assign(this, { page, site, downloads });
    const folder = new URL(".", site.url);
    // Firefox loads its own font for a list's markers as data.
    const allowed = [folder.href, `blob:${folder.origin}/`, "data:font/"];
    this.#faults = watch(page, (url) => allowed.some((start) => url.startsWith(start)));
  }

  /** Faults that match `pattern` are the test's own doing. */
  expects(pattern) {
    this.#expected.push(pattern);
  }

  /** Closes the page, and returns its faults. */
  async leave() {
    await this.page.close();
    return this.#faults.filter((fault) => !this.#expected.some((pattern) => pattern.test(fault)));
  }

  /** Waits until the picture is complete, and has the size that the text around it leaves. */
  settled() {
    return this.page.waitForFunction(() => {
      const map = document.getElementById("map");
      const [drawn, room] = [map, map.parentElement].map((it) => it.getBoundingClientRect());
      return map.ariaBusy === "false" && Math.abs(room.height - drawn.height) < 1;
    });
  }

  text(id) {
    return this.page.$eval(`#${id}`, (it) => it.textContent);
  }

  isHidden(selector) {
    return this.page.$eval(selector, (it) => !it.checkVisibility({ visibilityProperty: true }));
  }

  /** Whether all of the element is in the window, with nothing over its middle but what is part of it. */
  isOnScreen(selector) {
    return this.page.$eval(selector, (it) => {
      const { left, top, right, bottom } = it.getBoundingClientRect();
      const isInside = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
      return isInside && it.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
    });
  }

  /** The words and numbers on a canvas. */
  written(id) {
    return this.page.$eval(`#${id}`, (canvas) => canvas.words);
  }

  /** Waits until the address is no longer `hash`. */
  leaves(hash) {
    return this.page.waitForFunction((hash) => location.hash !== hash, {}, hash);
  }

  hash() {
    return this.page.evaluate(() => location.hash);
  }

  /** Waits until the address matches `pattern`. */
  reaches(pattern) {
    return this.page.waitForFunction((source) => RegExp(source).test(location.hash), {}, pattern.source);
  }

  /** Presses a key such as `Shift+ArrowDown`, on the element if one is named. */
  async press(key, selector) {
    const { keyboard } = this.page;
    const [, held, last] = /^(?:(\w+)\+)?(.+)$/.exec(key);
    if (selector) await this.page.focus(selector);
    if (held) await keyboard.down(held);
    await keyboard.press(last);
    if (held) await keyboard.up(held);
  }

  /** Pastes `text` over what the field holds. */
  fill(selector, text) {
    const paste = (field, text) => {
      field.focus();
      field.select();
      document.execCommand("insertText", false, text);
    };
    return this.page.$eval(selector, paste, text);
  }

  /** The bytes of the file `name`, which `action` saves. */
  async download(name, action) {
    const path = join(this.downloads, name);
    await action();
    for (const start = Date.now(); !statSync(path, { throwIfNoEntry: false })?.size; await pause(20)) {
      assert.ok(Date.now() - start < PATIENCE, `no ${name} among ${readdirSync(this.downloads)}`);
    }
    const bytes = readFileSync(path);
    rmSync(path);
    return bytes;
  }

  /** Waits until the element's text holds `part`. */
  async sees(id, part) {
    const holds = ([id, part]) => document.getElementById(id).textContent.includes(part);
    await this.page.waitForFunction(holds, {}, [id, part]).catch(async () => {
      assert.fail(`#${id} says “${await this.text(id)}”, without “${part}”`);
    });
  }

  /** Follows a link within the page. */
  async go(hash) {
    await this.page.evaluate((hash) => {
      document.getElementById("map").setAttribute("aria-busy", "unknown");
      location.hash = hash;
    }, hash);
    await this.page.waitForFunction(() => document.getElementById("map").ariaBusy !== "unknown");
    await this.settled();
  }

  async enter(expression) {
    await this.fill("#n", expression);
    await this.press("Enter");
  }

  async goToCell(i, j) {
    await this.fill("#i", i);
    await this.fill("#j", j);
    await this.press("Enter");
  }

  /** The address's fields, once `action` has changed them and they have come to rest. */
  async addressAfter(action) {
    const before = await this.hash();
    await action();
    await this.leaves(before);
    await this.settled();
    // The page's own timer for the address is shorter, and timers fire in order.
    const hash = await this.page.evaluate(
      () => new Promise((done) => setTimeout(() => done(location.hash), 150)),
    );
    return Object.fromEntries(new URLSearchParams(hash.slice(1)));
  }

  box() {
    return this.page.$eval("#map", (map) => map.getBoundingClientRect().toJSON());
  }

  /** The side of a cell in a view with this span: the nearest whole number of the screen's pixels. */
  async side(span) {
    const { width, height } = await this.box();
    const density = this.page.viewport().deviceScaleFactor ?? 1;
    return Math.round((Math.min(width, height) / span) * density) / density;
  }

  /** The sizes of the runs of one colour, across and down a map that is full of cells, as the screen shows them. */
  async squareSizes() {
    const png = await this.page.screenshot({
      encoding: "base64",
      captureBeyondViewport: false,
    });
    return this.page.evaluate(async (png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (it) => it.charCodeAt(0))]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d", {
        willReadFrequently: true,
      });
      pen.drawImage(image, 0, 0);
      const box = document.getElementById("map").getBoundingClientRect();
      const [x, y, width, height] = [box.x + 2, box.y + 2, box.width - 4, box.height - 4].map(
        (it) => it * devicePixelRatio,
      );
      const sizes = [pen.getImageData(x, y, width, 1), pen.getImageData(x, y, 1, height)].flatMap(
        ({ data }) => {
          const pixels = [...new Uint32Array(data.buffer)];
          const edges = pixels.flatMap((pixel, at) => (at > 0 && pixel !== pixels[at - 1] ? [at] : []));
          return edges.slice(1).map((edge, at) => edge - edges[at]);
        },
      );
      return [...new Set(sizes)];
    }, png);
  }

  /** Where cell (i, j) must be on the map, in a view whose link has this centre and span. */
  async locate(view, i, j) {
    const { width, height } = await this.box();
    const side = await this.side(view.span);
    return { x: width / 2 + Number(j - view.j) * side, y: height / 2 + Number(i - view.i) * side };
  }

  /** The colours at these points of the map. */
  colours(points) {
    return this.page.evaluate((points) => {
      const { width, height } = document.getElementById("map");
      const copy = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
      copy.drawImage(document.getElementById("map"), 0, 0);
      return points.map(({ x, y }) =>
        copy
          .getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1)
          .data.slice(0, 3)
          .join(),
      );
    }, points);
  }

  /** The cell that the lines under the map give. */
  async cell() {
    await this.sees("cell-residue", "≡");
    const [, residue, i, j] = /≡ (\d+) at i = (\d+), j = (\d+)/.exec(await this.text("cell-residue"));
    const [a, b] = await Promise.all(
      ["cell-a", "cell-b"].map(async (id) => /≡ (\d+)/.exec(await this.text(id))[1]),
    );
    return { i: BigInt(i), j: BigInt(j), a: BigInt(a), b: BigInt(b), residue: BigInt(residue) };
  }

  async hover({ x, y }) {
    const box = await this.box();
    await this.page.mouse.move(0, 0);
    await this.page.mouse.move(box.x + x, box.y + y);
  }

  async pointAt(point) {
    await this.hover(point);
    return this.cell();
  }
}
