// The main path, in a second browser. All the other tests run in Chromium.
import assert from "node:assert/strict";
import { test } from "node:test";
import { entry } from "./programs.js";
import { DARK, LIGHT, ORANGE, PSEUDOPRIME, visits } from "./visitor.js";

const visit = visits("firefox");

test("in Firefox, a visitor opens a link, types N, zooms, flies to the witness, saves it and goes back", async () => {
  const visitor = await visit("#n=35&i=17&j=17&span=40");
  const { page } = visitor;
  await visitor.sees("verdict", "35 is composite");
  const view = { i: 17n, j: 17n, span: 40 };
  const points = await Promise.all([0n, 1n, 5n].map((i) => visitor.locate(view, i, 0n)));
  assert.deepEqual(await visitor.colours(points), [LIGHT, DARK, ORANGE]);
  assert.equal((await visitor.pointAt(points[2])).residue, entry("S", 35, 5, 0));

  // This N needs the worker that builds tables.
  await visitor.addressAfter(() => visitor.enter("100 000 007"));
  await visitor.sees("verdict", "100000007 is prime");
  const { width, height } = await visitor.box();
  await visitor.hover({ x: width / 2, y: height / 2 });
  await visitor.addressAfter(() => page.mouse.wheel({ deltaY: -300 }));
  assert.equal((await visitor.squareSizes()).length, 1);

  await visitor.addressAfter(() => visitor.enter(String(PSEUDOPRIME)));
  assert.equal((await visitor.addressAfter(() => page.click("#witness"))).cell, "149491,0");
  await visitor.sees("cell-spoken", `X ≡ ${entry("X", PSEUDOPRIME, 149491, 0)} at i = 149491, j = 0`);
  const png = await visitor.download(`pascal-X-${PSEUDOPRIME}.png`, () => page.click("#save"));
  assert.equal(png.toString("latin1", 1, 4), "PNG");

  await page.evaluate(() => history.go(-2));
  await visitor.sees("verdict", "100000007 is prime");
  const { j } = await visitor.addressAfter(() => page.click("[value=W]"));
  const panned = await visitor.addressAfter(() => visitor.press("ArrowRight"));
  assert.ok(panned.kind === "W" && Number(panned.j) > Number(j));
});
