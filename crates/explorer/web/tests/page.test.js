// The opening, bad input, saving, size, and access for everyone.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { SITE } from "./site.js";
import { BLUE, DARK, LIGHT, ORANGE, PSEUDOPRIME, visits } from "./visitor.js";

const visit = visits();
const MARKUP = "<img src=x onerror=alert(1)>";

test("the site is under 250 kB compressed", () => {
  const sizes = readdirSync(SITE).map((name) => gzipSync(readFileSync(join(SITE, name))).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) < 250_000, sizes.join(" + "));
});

test("it opens on 35, and each example draws", async () => {
  const visitor = await visit("");
  await visitor.sees("verdict", "35 is composite");
  const links = await visitor.page.$$("#examples a");
  assert.ok(links.length >= 3);
  for (const link of links) {
    const before = await visitor.text("verdict");
    await link.click();
    await visitor.page.waitForFunction(
      (text) => document.getElementById("verdict").textContent !== text,
      {},
      before,
    );
    await visitor.settled();
    assert.equal(await visitor.text("n-error"), "");
    const line = await visitor.colours(
      Array.from({ length: 400 }, (_, at) => ({ x: 280 + at / 3, y: 60 + at })),
    );
    assert.ok(line.includes(DARK) && new Set(line).size > 1);
  }
});

test("a bad N is explained, and the picture stays", async () => {
  const visitor = await visit("#kind=S&n=91");
  const refusals = [
    ["2^64", "above the limit of 2^64-1"],
    ["1", "N must be at least 2, not 1"],
    ["0-7", "negative"],
    ["7/2", "fractional"],
    ["  ", "Type a number"],
    ["9^9^9^9", "Too large"],
    ["1/0", "Division by zero"],
    ["9".repeat(3000), "Too long"],
    ["(".repeat(999), "Nested too deeply"],
    ["π", "Unexpected 'π'"],
    [MARKUP, "Unexpected '<'"],
  ];
  for (const [typed, cause] of refusals) {
    await visitor.enter(typed);
    await visitor.sees("n-error", cause);
    assert.equal(await visitor.page.$eval("#n", (it) => it.ariaInvalid), "true");
    await visitor.sees("verdict", "91 is composite");
  }
  await visitor.enter("5!+7");
  await visitor.sees("verdict", "127 is prime");
  assert.equal(await visitor.text("n-error"), "");
  await visitor.reaches(/n=5!\+7$/);
  await visitor.page.reload();
  await visitor.sees("verdict", "127 is prime");
});

test("a bad link is explained, and its text stays text", async () => {
  const visitor = await visit(`#kind=${MARKUP}&n=${MARKUP}&colour=${MARKUP}&i=${MARKUP}&cell=${MARKUP}`);
  assert.equal((await visitor.text("n-error")).split(MARKUP).length - 1, 5);
  assert.equal(await visitor.page.$eval("#n", (it) => it.value), MARKUP);
  assert.equal(await visitor.page.$("img[src=x]"), null);

  const links = [
    ["n=%E0%A4%A", "Unexpected"],
    ["n=35&span=0", "span must be a number above 0"],
    ["n=35&span=1e999", "span must be a number above 0"],
    ["n=35&i=35", "i and j must be from 0 to N − 1"],
    [`n=35&j=${"9".repeat(99)}`, "j must be a column, such as"],
    ["n=35&cell=0,35", "a row and a column below N"],
    ["n=35&kind=constructor", "kind must be one of A, B, S, W, X, Y"],
  ];
  for (const [hash, cause] of links) {
    await visitor.go(hash);
    await visitor.sees("n-error", cause);
  }
  for (const span of ["1e-320", "1e300"]) {
    await visitor.go(`n=35&i=17&j=17&span=${span}`);
    const { width, height } = await visitor.box();
    assert.equal((await visitor.pointAt({ x: width / 2, y: height / 2 })).i, 17n);
  }
});

test("a cell can be typed, and a bad one is explained beside its field", async () => {
  const visitor = await visit("#kind=S&n=2^60");
  await visitor.page.click("text/Go to a cell");
  await visitor.goToCell("2^60", "1.5");
  await visitor.sees("i-error", `The last is N − 1 = ${2n ** 60n - 1n}`);
  await visitor.sees("j-error", "fractional");
  await visitor.goToCell("2^59+1", "3");
  await visitor.sees("cell-spoken", `i = ${2n ** 59n + 1n}, j = 3`);
  assert.equal((await visitor.text("i-error")) + (await visitor.text("j-error")), "");
});

test("the PNG holds the picture", async () => {
  const visitor = await visit("#kind=S&n=35");
  const { page } = visitor;
  const png = await visitor.download("pascal-S-35.png", () => page.click("#save"));
  assert.equal(png.toString("latin1", 1, 4), "PNG");
  const counts = await page.evaluate(
    async (bytes) => {
      const count = (image) => {
        const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
        pen.drawImage(image, 0, 0);
        const { data } = pen.getImageData(0, 0, image.width, image.height);
        const counts = {};
        for (let at = 0; at < data.length; at += 4) {
          const colour = `${data[at]},${data[at + 1]},${data[at + 2]}`;
          counts[colour] = (counts[colour] ?? 0) + 1;
        }
        return counts;
      };
      const saved = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      return { saved: count(saved), shown: count(document.getElementById("map")) };
    },
    [...png],
  );
  for (const colour of [DARK, LIGHT, ORANGE, BLUE]) {
    // The caption and the legend add a little of each.
    const ratio = counts.saved[colour] / counts.shown[colour];
    assert.ok(ratio >= 1 && ratio < 1.05, `${colour}: ${ratio}`);
  }
});

for (const [width, colorScheme] of [
  [1280, "light"],
  [320, "dark"],
]) {
  test(`at ${width} px and ${colorScheme}, nothing overflows and axe finds no fault`, async () => {
    const hash = `#kind=X&n=${PSEUDOPRIME}&colour=grey&cell=${PSEUDOPRIME - 9n},${PSEUDOPRIME / 3n}`;
    const visitor = await visit(hash, { width, colorScheme });
    await visitor.cell();
    const { page } = visitor;
    for (const summary of await page.$$("summary")) await summary.click();
    assert.equal(await page.$eval("html", (it) => it.scrollWidth > it.clientWidth), false);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => axe.run({ preload: false }));
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes.map((it) => it.target)}`),
      [],
    );
  });
}

test("opened from a file, it says how to serve it", async () => {
  const visitor = await visit("");
  visitor.expects(/a request for file:/);
  await visitor.page.goto(pathToFileURL(join(SITE, "index.html")).href);
  await visitor.sees("failure", "python3 -m http.server");
  assert.ok(await visitor.isHidden("#explorer"));
});

test("without its module, it says what is missing", async () => {
  const visitor = await visit("");
  visitor.expects(/404/);
  visitor.site.withheld.add("explorer.wasm");
  await visitor.page.reload();
  await visitor.sees("failure", "explorer.wasm gave status 404");
});
