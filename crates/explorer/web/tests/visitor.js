// The page as a visitor sees it: its text, its pixels and its address.
import assert from "node:assert/strict";
import { after, afterEach, before } from "node:test";
import { launch } from "./site.js";

export const DARK = "20,26,36";
export const LIGHT = "250,248,242";
export const ORANGE = "242,107,29";
export const BLUE = "43,140,230";
export const PSEUDOPRIME = 3825123056546413051n;
export const LAST_PRIME = 2n ** 64n - 59n;

/** Starts one browser for the file, and returns `visit`. A test fails on any error or request for outside. */
export function visits() {
  let site;
  const [pages, faults] = [[], []];
  before(async () => {
    site = await launch();
  });
  afterEach(async () => {
    for (const page of pages.splice(0)) await page.close();
    assert.deepEqual(faults.splice(0), []);
  });
  after(() => site?.close());

  return async (hash, options = {}) => {
    const page = await site.browser.newPage({ viewport: { width: 1100, height: 720 }, ...options });
    pages.push(page);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (!request.url().startsWith(new URL(".", site.url).href)) faults.push(request.url());
    });
    await page.goto(site.url + hash);
    const visitor = new Visitor(page);
    await visitor.settled();
    return visitor;
  };
}

class Visitor {
  constructor(page) {
    this.page = page;
  }

  settled() {
    return this.page.waitForSelector("#map[aria-busy=false]");
  }

  text(id) {
    return this.page.textContent(`#${id}`);
  }

  /** Waits until the element's text holds `part`. */
  async sees(id, part) {
    const holds = ([id, part]) => document.getElementById(id).textContent.includes(part);
    await this.page.waitForFunction(holds, [id, part]).catch(async () => {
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
    await this.page.fill("#n", expression);
    await this.page.press("#n", "Enter");
  }

  /** The address's fields, once `action` has changed them and they have come to rest. */
  async addressAfter(action) {
    const before = this.page.url();
    await action();
    await this.page.waitForURL((url) => url.href !== before);
    await this.settled();
    // The page's own timer for the address is shorter, and timers fire in order.
    const hash = await this.page.evaluate(
      () => new Promise((done) => setTimeout(() => done(location.hash), 150)),
    );
    return Object.fromEntries(new URLSearchParams(hash.slice(1)));
  }

  box() {
    return this.page.locator("#map").boundingBox();
  }

  /** Where cell (i, j) must be on the map, in a view whose link has this centre and span. */
  async locate(view, i, j) {
    const { width, height } = await this.box();
    const side = Math.min(width, height) / view.span;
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
