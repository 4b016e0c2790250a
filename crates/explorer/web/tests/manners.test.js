// What people expect of a map: its history, its links, its buttons, its errors and its keys.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PSEUDOPRIME, visits } from "./visitor.js";

const visit = visits();

test("every jump is a step in the history, and a pan is not", async () => {
  const visitor = await visit("#kind=S&n=1009*1013", { reducedMotion: "reduce" });
  const { page } = visitor;
  const steps = [];
  const length = await page.evaluate(() => history.length);
  await page.click("text/Go to a cell");
  // A jump can scroll the page and move its buttons, so each is pressed wherever it then is.
  const activate = async (selector) => {
    const button = await page.waitForSelector(selector, { visible: true });
    await button.evaluate((it) => it.click());
  };
  for (const jump of [
    () => visitor.goToCell("500000", "1234"),
    () => visitor.goToCell("7", "3"),
    () => activate("#witness"),
    () => activate("#whole"),
    () => activate("#corner"),
    () => activate("#to-cell"),
    () => activate("text/Prime 37"),
    () => visitor.enter("91"),
  ]) {
    if (steps.length === 1) await visitor.addressAfter(() => visitor.press("ArrowDown", "#map"));
    const [hash, status] = [await visitor.hash(), await visitor.text("status")];
    steps.push({ hash, status });
    await jump();
    await visitor.leaves(hash);
    await visitor.settled();
  }
  assert.equal(await page.evaluate(() => history.length), length + steps.length);
  for (const { hash, status } of steps.reverse()) {
    await page.goBack();
    assert.equal(await visitor.hash(), hash);
    await visitor.sees("status", status);
  }
  await page.goForward();
  await visitor.sees("cell-spoken", "i = 500000, j = 1234");
});

test("a link may be spelt in the obvious ways, and any other field is named", async () => {
  const visitor = await visit("?N=91&utm_source=mail#Matrix=x&color=zeros&lucas");
  const tidied = await visitor.addressAfter(() => visitor.press("Escape"));
  assert.deepEqual(tidied, { kind: "X", n: "91", colour: "zeros", lucas: "1" });
  assert.equal(await visitor.page.evaluate(() => location.search), "");

  for (const [link, error] of [
    ["N=91", /^$/],
    ["91", /^$/],
    ["n=91&zoom=3&constructor", /does not know “zoom”, “constructor”\. The fields are n, kind/],
    ["n=91&N=93", /n is repeated/],
  ]) {
    await visitor.go(link);
    await visitor.sees("verdict", "91 is composite");
    assert.match(await visitor.text("n-error"), error);
  }

  await visitor.go("n=3^40&row=1.5e18&j=1e6&span=2*10&cell=(1.5e18,10^6)");
  const { width, height } = await visitor.box();
  await visitor.sees("cell-spoken", "i = 1500000000000000000, j = 1000000");
  assert.ok((await visitor.written("row-ruler")).includes("1.5e18"));
  const { i, j } = await visitor.pointAt({ x: width / 2, y: height / 2 });
  assert.deepEqual([i, j], [15n * 10n ** 17n, 10n ** 6n]);
});

test("a link with part of a view fills the map, and a cell out of view is pointed to", async () => {
  const visitor = await visit("");
  for (const [link, part] of [
    ["span=40", "rows 0 to"],
    ["i=500", "columns 0 to"],
    ["span=40&cell=500,300", "rows 48"],
  ]) {
    await visitor.go(`n=1001&${link}`);
    await visitor.sees("status", part);
    const { width, height } = await visitor.box();
    const corners = [
      { x: 30, y: 30 },
      { x: width - 1, y: height - 1 },
    ];
    assert.ok(!(await visitor.colours(corners)).includes("0,0,0"), `${link} leaves a corner empty`);
    assert.ok(await visitor.isHidden("#to-cell"));
  }
  await visitor.go("n=1001&i=500&j=500&cell=900,3");
  assert.equal(await visitor.text("to-cell"), "↙ Kept cell");
  assert.ok(await visitor.isOnScreen("#to-cell"));
  assert.equal((await visitor.addressAfter(() => visitor.page.click("#to-cell"))).i, "900");
  assert.ok(await visitor.isHidden("#to-cell"));
});

test("the steps start from the number in the field, however it is printed", async () => {
  const visitor = await visit("#n=2");
  for (const [typed, button, verdict] of [
    ["100", "#next-prime", "101 is prime"],
    ["1 000 003", "#previous", "1000002 is composite"],
    ["1\u202f000\u202f003", "[type=submit]", "1000003 is prime"],
    ["3⁴", "#next", "82 is composite"],
    ["2¹²⁺¹ − 1", "[type=submit]", "8191 is prime"],
    ["2", "#previous-prime", "2 is prime"],
  ]) {
    await visitor.fill("#n", typed);
    assert.equal(await visitor.page.$("[aria-disabled=true]"), null);
    await visitor.page.click(button);
    await visitor.sees("verdict", verdict);
  }
  await visitor.fill("#n", "10 03");
  await visitor.page.click("#next");
  await visitor.sees("n-error", "Unexpected");
  await visitor.sees("verdict", "2 is prime");
});

test("an error goes as soon as it is no longer true", async () => {
  const visitor = await visit("#kind=S&n=37");
  const { page } = visitor;
  const isCleared = (field) =>
    page.waitForFunction(
      (id) =>
        !document.getElementById(`${id}-error`).textContent &&
        document.getElementById(id).ariaInvalid === "false",
      {},
      field,
    );
  const [badN, badLink] = [() => visitor.enter("x"), () => visitor.go("n=y")];
  for (const [mistake, remedy, text] of [
    [badN, () => page.click("text/Prime 37"), "37"],
    [badN, () => visitor.fill("#n", "4"), "4"],
    [badN, () => page.click("#dismiss"), "x"],
    [badLink, () => page.click("[value=W]"), "37"],
    [badLink, () => page.goBack(), "37"],
  ]) {
    await mistake();
    await visitor.sees("n-error", "Unexpected");
    await remedy();
    await isCleared("n");
    assert.equal(await page.$eval("#n", (it) => it.value), text);
  }

  await page.click("text/Go to a cell");
  await visitor.goToCell("50", "50");
  await visitor.sees("j-error", "The last is N − 1 = 36");
  await visitor.fill("#j", "5");
  await isCleared("j");
  await visitor.sees("i-error", "The last is N − 1 = 36");
  await visitor.enter("91");
  await isCleared("i");
});

test("keys work before the map is clicked, but leave a field and a button their own", async () => {
  const visitor = await visit("#kind=S&n=1001&i=500&j=500&span=40");
  const after = (key, selector) => visitor.addressAfter(() => visitor.press(key, selector));
  assert.equal((await after("+")).span, "20");
  await visitor.addressAfter(() => visitor.page.click("[value=W]"));
  const panned = await after("ArrowRight");
  assert.ok(panned.kind === "W" && panned.j > 500);
  assert.deepEqual(await after("ArrowRight", "[value=W]"), { ...panned, kind: "X" });
  await visitor.press("0", "#n");
  assert.deepEqual(await after("Enter", "#zoom-out"), { ...panned, kind: "X", span: "40" });
  assert.equal((await visitor.page.$eval("#n", (it) => it.value)).length, 5);
});

test("a PNG that is asked for during a flight has the picture and the caption of its end", async () => {
  const visitor = await visit(`#kind=S&n=${PSEUDOPRIME}`);
  const clickBoth = () => {
    for (const id of ["witness", "save"]) document.getElementById(id).click();
  };
  await visitor.download(`pascal-X-${PSEUDOPRIME}.png`, () => visitor.page.evaluate(clickBoth));
  const status = await visitor.text("status");
  assert.match(status, /^Only a part: rows 1494\d\d to/);
  const caption = (await visitor.page.evaluate(() => savedWords)).join(" ");
  assert.ok(caption.includes(status) && caption.includes(await visitor.text("verdict")), caption);
});

test("once it has opened, it needs nothing more from the server", async () => {
  const visitor = await visit("");
  visitor.site.withheld.add("worker.js").add("explorer.wasm");
  // This N's table is built by a worker that has not yet been started.
  await visitor.go("n=10^8+7");
  await visitor.sees("status", "Only a sample");
  assert.ok(await visitor.isHidden("#failure"));
});
