// Wide screens and phones, light and dark.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DARK, LAST_PRIME, PHONE, visits } from "./visitor.js";

const visit = visits();
const [I, J] = [2n ** 63n + 1234567n, 2n ** 60n + 7654321n];
const SCREENS = {
  "a wide screen": {},
  "an upright phone": { ...PHONE, width: 390, height: 720 },
  "a phone on its side": { ...PHONE, width: 844, height: 390 },
};

/** The box of each element that `selector` finds and that is shown, measured from the top of the page. */
const boxes = (page, selector) =>
  page.$$eval(selector, (all) =>
    all
      .filter((it) => it.checkVisibility())
      .map((it) => {
        const { x, y, width, height } = it.getBoundingClientRect();
        return { name: it.id || it.textContent, x, y: y + scrollY, width, height };
      }),
  );

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`on ${name}, a choice moves no control and does not resize the map`, async () => {
    const visitor = await visit("#n=1001&i=500&j=500&colour=grey", screen);
    const { page } = visitor;
    const places = () =>
      boxes(page, ".question :is(button, label), .zoom button, #stage, .tick, #examples a");
    const before = await places();
    for (const value of [..."ABWXY", "zeros", "residues"]) {
      await page.click(`[value=${value}]`);
      assert.deepEqual(await places(), before, value);
    }
    for (const key of ["Enter", "0"]) await visitor.addressAfter(() => visitor.press(key));
    assert.deepEqual(await places(), before);
  });

  if (!screen.hasTouch) continue;
  test(`on ${name}, all that goes with the map is on the screen with it, and is large enough`, async () => {
    const visitor = await visit(`#n=3^40&i=${I}&j=${J}&span=20&colour=grey`, screen);
    const { page } = visitor;
    const assertOnScreen = async (...more) => {
      for (const selector of [
        "#n",
        "#kind",
        "#colour",
        "#verdict",
        "#column-ruler",
        "#stage",
        "#status",
        ...more,
      ])
        assert.ok(await visitor.isOnScreen(selector), `${selector} at ${await visitor.hash()}`);
    };
    await assertOnScreen("#n-error");
    const { x, y, width, height } = await visitor.box();
    assert.ok(Math.min(width, height) >= (screen.width > screen.height ? 250 : 195), `${width} × ${height}`);
    await page.touchscreen.tap(x + width / 2, y + height - 20);
    await visitor.cell();
    await assertOnScreen("#cell-residue");

    // At some of these places, no round number has room on a ruler.
    for (const shift of [0n, 6n, 12n]) {
      await visitor.go(`n=3^40&i=${I + shift}&j=${J + shift}&span=9`);
      for (const ruler of ["row-ruler", "column-ruler"])
        assert.match((await visitor.written(ruler))[0], /^\d{19}$/);
    }

    await visitor.go(`n=${LAST_PRIME}&i=1e19&j=1e18`);
    await visitor.sees("status", "too costly");
    await assertOnScreen("#corner");

    for (const summary of await page.$$("summary")) await summary.tap();
    const targets = await boxes(page, "button, a, summary, .choice label, .tick, input:not([type])");
    assert.deepEqual(
      targets.filter(({ width, height }) => height < 44 || width < 36),
      [],
    );

    await page.tap("text/Power 3⁴");
    await visitor.sees("verdict", "81 is composite");
    await visitor.settled();
    assert.ok((await visitor.isOnScreen("#stage")) && (await visitor.isOnScreen("#verdict")));
  });
}

test("in the dark, a view of zeros is plainly a picture, and a kept cell stands out", async () => {
  const visitor = await visit("#kind=X&n=10^6+3", { colorScheme: "dark" });
  await visitor.sees("status", "Every cell drawn is 0.");
  const { width, height } = await visitor.box();
  const brightness = (colour) => Math.min(...colour.match(/\d+/g));
  const line = await visitor.colours(Array.from({ length: width / 2 }, (_, x) => ({ x, y: height / 2 })));
  assert.ok(brightness(line[line.indexOf(DARK) - 1]) > 150, "a light line goes round the matrix");
  const page = await visitor.page.$eval("body", (it) => getComputedStyle(it).backgroundColor);
  assert.ok(brightness(page) >= 2 * brightness(DARK), page);

  // The frame has a colour that no cell of a checkerboard has, however small the cells are.
  for (const span of [20, 200]) {
    await visitor.go(`kind=S&n=10^6+3&i=5000&j=5000&span=${span}&cell=5000,5000`);
    const box = await visitor.box();
    const across = Array.from({ length: 60 }, (_, at) => ({ x: box.width / 2 - 30 + at, y: box.height / 2 }));
    assert.ok((await visitor.colours(across)).filter((it) => it === "255,214,10").length >= 6);
  }
});
