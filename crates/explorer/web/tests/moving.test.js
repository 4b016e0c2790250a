// Pan, zoom and flight, and the links that hold them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, PSEUDOPRIME, visits } from "./visitor.js";

const visit = visits();
/** Floats are 2048 apart here. */
const [I, J] = [2n ** 63n + 1234567n, 2n ** 60n + 7654321n];
const FAR = `#kind=A&n=3^40&i=${I}&j=${J}&span=20`;
const placeOf = ({ i, j }) => [i, j];

async function farView(options) {
  const visitor = await visit(FAR, options);
  const box = await visitor.box();
  const side = await visitor.side(20);
  return { visitor, page: visitor.page, side, x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Whether a place in the address is within a tenth of a cell of `expected`. */
function assertAt(text, expected) {
  const [whole, fraction = "0"] = text.split(".");
  assert.ok(
    Math.abs(Number(BigInt(whole) - expected) + Number(`0.${fraction}`)) < 0.1,
    `${text} is not ${expected}`,
  );
}

test("the mouse drags, and zooms about the pointer", async () => {
  const { visitor, page, side, x, y } = await farView();
  const dragged = await visitor.addressAfter(async () => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 3 * side, y - 5 * side, { steps: 4 });
    await page.mouse.up();
  });
  assertAt(dragged.i, I + 5n);
  assertAt(dragged.j, J - 3n);
  assert.equal(dragged.cell, undefined, "a drag is no click");

  for (const [scroll, span] of [
    [480, 80],
    [-240, 40],
  ]) {
    const zoomed = await visitor.addressAfter(() => page.mouse.wheel({ deltaY: scroll }));
    assert.equal(Number(zoomed.span), span);
    assert.deepEqual(placeOf(await visitor.cell()), [I, J]);
  }
  const closer = await visitor.addressAfter(() => page.mouse.click(x + 3 * side, y - 5 * side, { count: 2 }));
  assert.deepEqual([closer.span, closer.cell], ["20", `${I},${J}`]);
});

test("fingers pinch, drag and tap", async () => {
  const { visitor, page, x, y } = await farView({ ...PHONE, width: 360, height: 760 });
  const screen = await page.createCDPSession();
  async function touch(...moves) {
    for (const [at, fingers] of [...moves, []].entries()) {
      const type = at === 0 ? "touchStart" : fingers.length ? "touchMove" : "touchEnd";
      await screen.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: fingers.map((dx, id) => ({ x: x + dx, y, id })),
      });
    }
  }
  const pinched = await visitor.addressAfter(() => touch([-40, 40], [-60, 60], [-80, 80]));
  assert.ok(Math.abs(pinched.span - 10) < 0.01, pinched.span);
  assertAt(pinched.j, J);
  const side = await visitor.side(10);
  assertAt((await visitor.addressAfter(() => touch([0], [side], [2 * side]))).j, J - 2n);
  assert.equal((await visitor.addressAfter(() => touch([0]))).cell, `${I},${J - 2n}`);
  assert.deepEqual(placeOf(await visitor.cell()), [I, J - 2n]);
});

test("keys pan, zoom and step from cell to cell, and lose no digit", async () => {
  const { visitor } = await farView();
  const press = (...keys) =>
    visitor.addressAfter(async () => {
      for (const key of keys) await visitor.press(key, "#map");
    });
  const panned = await press("ArrowDown", "ArrowLeft");
  assert.ok(BigInt(panned.i.split(".")[0]) > I && BigInt(panned.j.split(".")[0]) < J);
  const back = await press("ArrowUp", "ArrowRight", "+");
  assert.deepEqual([back.i, back.j, back.span], [String(I), String(J), "10"]);

  assert.ok((await press(..."-".repeat(20))).span > 1e6);
  await visitor.sees("status", "Only a sample");
  const again = await press(..."+".repeat(20), "Enter", "Shift+ArrowDown", "Shift+ArrowLeft");
  assert.deepEqual([again.i, again.j, again.cell], [String(I), String(J), `${I + 1n},${J - 1n}`]);
  await visitor.sees("cell-spoken", `i = ${I + 1n}, j = ${J - 1n}`);
  assert.deepEqual(await press("Escape", "0"), { kind: "A", n: "3^40" });
});

test("a link opens the same picture", async () => {
  const { visitor, page } = await farView();
  await visitor.addressAfter(async () => {
    await page.click("[value=W]");
    await page.click("[value=residues]");
    await page.click("#zoom-out");
    for (const key of ["ArrowDown", "Enter"]) await visitor.press(key, "#map");
  });
  const other = await visit(await visitor.hash());
  assert.deepEqual(await other.cell(), await visitor.cell());
  const points = Array.from({ length: 400 }, (_, at) => ({ x: 100 + at, y: 50 + at }));
  assert.deepEqual(await other.colours(points), await visitor.colours(points));
  assert.ok(await other.page.$("[value=residues]:checked"));
});

for (const reducedMotion of ["no-preference", "reduce"]) {
  test(`the button reaches the witness, with motion set to ${reducedMotion}`, async () => {
    const visitor = await visit(`#kind=X&n=${PSEUDOPRIME}`, { reducedMotion });
    await visitor.sees("witness-note", "X(149491,\u00a00) ≡ 25587647795161");
    assert.equal((await visitor.addressAfter(() => visitor.page.click("#witness"))).cell, "149491,0");
    const { height } = await visitor.box();
    const { i, j, residue } = await visitor.pointAt({ x: 114, y: height / 2 });
    assert.deepEqual([i, j, residue], [149491n, 0n, PSEUDOPRIME / 149491n]);
  });
}

test("steps go through numbers and primes, stop at the ends, and can be undone", async () => {
  const visitor = await visit("#kind=S&n=35");
  const { page } = visitor;
  // All at once, before the first has been answered.
  const clickAll = (ids) => {
    for (const id of ids) document.getElementById(id).click();
  };
  await page.evaluate(clickAll, ["next", "next-prime", "next-prime"]);
  await visitor.reaches(/n=41$/);
  assert.equal((await visitor.addressAfter(() => page.click("#previous"))).n, "40");
  await visitor.sees("verdict", "40 is composite");
  await page.goBack();
  await visitor.sees("verdict", "41 is prime");
  assert.ok(await visitor.isHidden("#witness"));
  await page.click("#previous-prime");
  await visitor.sees("verdict", "37 is prime");

  const blocked = () => page.$$eval("[aria-disabled=true]", (buttons) => buttons.map((it) => it.id));
  await visitor.go("n=2");
  assert.deepEqual(await blocked(), ["previous-prime", "previous"]);
  await visitor.go("n=2^64-1");
  assert.deepEqual(await blocked(), ["next", "next-prime"]);
});
