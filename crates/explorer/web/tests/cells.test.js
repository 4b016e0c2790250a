// What is drawn and said of each cell, against the command.
import assert from "node:assert/strict";
import { test } from "node:test";
import { command, entry } from "./programs.js";
import { BLUE, DARK, LAST_PRIME, LIGHT, ORANGE, PSEUDOPRIME, visits } from "./visitor.js";

const visit = visits();
const range = (count) => Array.from({ length: count }, (_, at) => at);

function breakColour(kind, i, j, residue) {
  const isOdd = (i + j) % 2n === 1n;
  const primesHaveZero = { X: true, S: isOdd, W: !isOdd }[kind] ?? false;
  if (residue === 0n) return primesHaveZero ? DARK : BLUE;
  return primesHaveZero ? ORANGE : LIGHT;
}

test("every cell of all six matrices has its colour, over several tiles", async () => {
  const visitor = await visit("");
  const [n, view] = [75, { i: 37n, j: 37n, span: 80 }];
  const [origin, next] = [await visitor.locate(view, 0n, 0n), await visitor.locate(view, 0n, 1n)];
  const side = next.x - origin.x;
  const cells = range(n * n).map((at) => [Math.floor(at / n), at % n]);
  const points = cells.map(([i, j]) => ({ x: origin.x + j * side, y: origin.y + i * side }));
  for (const kind of "ABSWXY") {
    const { rows } = JSON.parse(command("matrix", kind, n, "--json")).results;
    const residue = (i, j) => BigInt(rows[Math.max(i, j)][Math.min(i, j)]);
    await visitor.go(`kind=${kind}&n=${n}&i=37&j=37&span=80`);
    const breaks = cells.map(([i, j]) => breakColour(kind, BigInt(i), BigInt(j), residue(i, j)));
    assert.deepEqual(await visitor.colours(points), breaks, kind);

    await visitor.page.click("[value=zeros]");
    await visitor.settled();
    assert.deepEqual(
      await visitor.colours(points),
      cells.map(([i, j]) => (residue(i, j) ? LIGHT : DARK)),
      kind,
    );

    await visitor.page.click("[value=residues]");
    await visitor.settled();
    const colours = await visitor.colours(points);
    const pairs = new Set(cells.map(([i, j], at) => `${residue(i, j)} ${colours[at]}`));
    const residues = new Set(cells.map(([i, j]) => residue(i, j)));
    assert.deepEqual(
      [pairs.size, new Set(colours).size],
      [residues.size, residues.size],
      "one colour to a residue",
    );
  }
});

const CLOSE_VIEWS = [
  ["a prime", "S", 1000003n, 700000n, 123456n],
  ["a deep witness", "X", PSEUDOPRIME, 149497n, 10n],
  ["the middle of three large factors", "W", PSEUDOPRIME, 2n ** 60n + 1n, 2n ** 57n + 7n],
  ["the last rows of the last prime", "S", LAST_PRIME, LAST_PRIME - 20n, LAST_PRIME - 30n],
  ["an edge of the last prime, above the diagonal", "B", LAST_PRIME, 70n, 2n ** 63n + 12345n],
  ["the witness of a large square", "X", 4294967291n ** 2n, 4294967297n, 10n],
  ["a high power", "A", 3n ** 40n, 3n ** 39n + 3n ** 35n + 5n, 3n ** 39n],
  ["a power of two", "Y", 2n ** 63n, 2n ** 62n + 9n, 2n ** 55n],
  ["the largest N", "S", 2n ** 64n - 1n, 2n ** 64n - 99n, 2n ** 53n + 1n],
];

test("pixels and the pointer agree with entry, exactly above 2^53", async () => {
  const visitor = await visit("");
  for (const [name, kind, n, i, j] of CLOSE_VIEWS) {
    const view = { i, j, span: 64 };
    await visitor.go(`kind=${kind}&n=${n}&i=${i}&j=${j}&span=64`);
    const cells = range(8).map((at) => [i - 7n + BigInt(at * 3), j - 10n + BigInt((at * at) % 11)]);
    const points = await Promise.all(cells.map((cell) => visitor.locate(view, ...cell)));
    const expected = cells.map((cell) => breakColour(kind, ...cell, entry(kind, n, ...cell)));
    assert.deepEqual(await visitor.colours(points), expected, name);

    const [a, b, residue] = ["A", "B", kind].map((it) => entry(it, n, ...cells[3]));
    assert.deepEqual(
      await visitor.pointAt(points[3]),
      { i: cells[3][0], j: cells[3][1], a, b, residue },
      name,
    );
  }
});

test("a sampled view says so, keeps the checkerboard, and draws the cells that it names", async () => {
  const visitor = await visit("#kind=S&n=10^6+3");
  await visitor.sees("status", "Only a sample: one in every");
  const { width, height } = await visitor.box();
  const line = await visitor.colours(range(240).map((at) => ({ x: width / 2 - 120 + at, y: height / 2 })));
  assert.deepEqual(new Set(line), new Set([DARK, LIGHT]));
  const changes = line.filter((colour, at) => at > 0 && colour !== line[at - 1]).length;
  assert.ok(changes >= 39 && changes <= 80, `squares of 3 to 6 pixels, not ${240 / changes}`);

  for (const n of [1000003n, 1009n * 1013n, PSEUDOPRIME]) {
    // Squares of exactly 4 pixels, with a corner at the centre, so that the pointer is well inside one.
    const stride = 2n ** BigInt(n.toString(2).length - 7);
    await visitor.go(`n=${n}`);
    const { width, height } = await visitor.box();
    const centre = `${40n * stride - 1n}.5`;
    await visitor.go(
      `kind=S&n=${n}&i=${centre}&j=${centre}&span=${(Math.min(width, height) / 4) * Number(stride)}`,
    );
    for (const at of range(4)) {
      const point = { x: width / 2 - 98 + 28 * at, y: height / 2 + 2 + 40 * at };
      const { i, j, residue } = await visitor.pointAt(point);
      assert.deepEqual([i / stride, j / stride], [BigInt(40 + 10 * at), BigInt(15 + 7 * at)]);
      assert.equal((await visitor.box()).height, height, "long numbers must not move the map");
      assert.equal(residue, entry("S", n, i, j));
      assert.deepEqual(await visitor.colours([point]), [breakColour("S", i, j, residue)]);
    }
  }
});

test("a costly region is hatched, with a way out", async () => {
  const visitor = await visit(`#kind=X&n=${LAST_PRIME}`);
  await visitor.sees("status", "Every cell drawn is 0");
  await visitor.page.click("#whole");
  await visitor.sees("status", "Hatched cells are too costly");
  const { width, height } = await visitor.box();
  const colours = await visitor.colours(
    range(100).map((at) => ({ x: width / 2 - 50 + at, y: height / 2 + 30 })),
  );
  assert.ok(new Set(colours).size > 1);
  for (const colour of [DARK, LIGHT, ORANGE, BLUE]) assert.ok(!colours.includes(colour));
  await visitor.hover({ x: width / 2 - 50, y: height / 2 + 30 });
  await visitor.sees("cell-residue", "X is too costly");

  await visitor.page.click("#corner");
  await visitor.sees("status", "Every cell drawn is 0");
});

test("a long table leaves the page free, and is dropped for another N", async () => {
  const visitor = await visit("");
  await visitor.enter("2^31-1");
  await visitor.sees("status", "Computing");
  await visitor.enter("10^8+7");
  await visitor.sees("verdict", "100000007 is prime");
  await visitor.settled();
  const { i, j, a } = await visitor.pointAt({ x: 300, y: 350 });
  assert.equal(a, entry("A", 100000007, i, j));
});

test("the Lucas diagonal is marked, and no other cell is", async () => {
  const visitor = await visit("");
  for (const [n, i, j] of [
    [35n, 20n, 13n],
    [2n ** 63n, 2n ** 62n + 2n, 2n ** 62n - 4n],
  ]) {
    await visitor.go(`kind=S&n=${n}&i=${i}&j=${j}&span=20`);
    // On the diagonal twice, beside it, and on its mirror image.
    const cells = [
      [i, j],
      [i + 3n, j - 3n],
      [i + 3n, j],
      [j, i],
    ];
    const marked = async () => {
      const half = (await visitor.side(20)) / 2;
      const centres = await Promise.all(cells.map((cell) => visitor.locate({ i, j, span: 20 }, ...cell)));
      const colours = await visitor.colours(centres.map(({ x, y }) => ({ x: x - half, y })));
      return colours.map((it) => it === "255,110,224");
    };
    assert.deepEqual(await marked(), [false, false, false, false]);
    assert.equal((await visitor.addressAfter(() => visitor.page.click("#lucas"))).lucas, "1");
    await visitor.sees("lucas-sum", n === 35n ? "of its 17 cells" : "too long");
    await visitor.settled();
    assert.deepEqual(await marked(), [true, true, false, false]);
  }
});
