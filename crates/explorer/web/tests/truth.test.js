// The page must not teach the wrong thing, even where every cell is right.
import assert from "node:assert/strict";
import { test } from "node:test";
import { command, entry } from "./programs.js";
import { visits } from "./visitor.js";

const visit = visits();

test("a part of the matrix says which part it is, and where the first break lies", async () => {
  const visitor = await visit("#n=2^59-1");
  const { width, height } = await visitor.box();
  const last = await visitor.pointAt({ x: width - 0.5, y: height - 0.5 });
  const [, rows, columns] = /^Only a part: rows 0 to (\d+) and columns 0 to (\d+)\./.exec(
    await visitor.text("status"),
  );
  // The edge of the map may cut off less than a pixel of one more.
  assert.ok([0n, 1n].includes(BigInt(rows) - last.i) && [0n, 1n].includes(BigInt(columns) - last.j));
  await visitor.sees("status", "The first break in S is at (179951,\u00a00), out of view.");

  for (const [link, sentence] of [
    ["kind=W&n=2^59-1", /The first break in W is at \(179952,.0\), out of view\.$/],
    ["kind=Y&n=2^59-1", /The first break in X is at \(179951,.0\), out of view\.$/],
    ["kind=S&n=2^61-1", /^Only a part: rows 0 to \d+ and columns 0 to \d+\.$/],
    ["kind=S&n=1009*1013", /^Only a sample: .* The first break in S is at \(1009,.0\)\.$/],
    ["kind=S&n=91&span=10", /^Only a part: .* The first break in S is at \(7,.0\)\.$/],
    ["kind=S&n=91", /^The whole matrix is in view\.$/],
  ]) {
    await visitor.go(link);
    assert.match(await visitor.text("status"), sentence);
  }
});

test("the witness is shown in X, and no cell of another matrix has its name", async () => {
  const visitor = await visit("", { reducedMotion: "reduce" });
  for (const [kind, n, q, name] of [
    ["S", 36n, 2n, undefined],
    ["S", 4n, 2n, "first break"],
    ["A", 91n, 7n, undefined],
    ["W", 91n, 7n, undefined],
  ]) {
    await visitor.go(`kind=${kind}&n=${n}&cell=${q},0`);
    const names = async () => (await visitor.written("map")).find((text) => /[a-z]/.test(text));
    assert.equal(await names(), name);
    assert.equal((await visitor.addressAfter(() => visitor.page.click("#witness"))).kind, "X");
    const residue = entry("X", n, q, 0);
    await visitor.sees("cell-spoken", `X ≡ ${residue} at i = ${q}, j = 0`);
    await visitor.sees("witness-note", `X(${q},\u00a00) ≡ ${residue}.`);
    assert.equal(await names(), "witness");
  }
});

for (const deviceScaleFactor of [1, 1.25]) {
  test(`a checkerboard's squares have one size at any zoom, at ${deviceScaleFactor} pixels to a point`, async () => {
    const visitor = await visit("#n=10^6+3&i=5000&j=5000&span=284", {
      width: 901,
      height: 563,
      deviceScaleFactor,
    });
    const side = async () => {
      const sizes = await visitor.squareSizes();
      assert.equal(sizes.length, 1, `squares of ${sizes} pixels at ${await visitor.hash()}`);
      return sizes[0];
    };
    await side();
    const span = (await visitor.box()).height / 2.7;
    await visitor.go(`n=10^6+3&i=5000&j=5000&span=${span}`);
    assert.equal(await side(), 3);
    await visitor.hover({ x: 101, y: 77 });
    // Each of these is too small to change the size alone.
    await visitor.addressAfter(async () => {
      for (let turn = 0; turn < 9; turn++) await visitor.page.mouse.wheel({ deltaY: -20 });
    });
    assert.ok((await side()) > 3);
  });
}

test("each term is explained before it is used, and N = 2 has its own sentence", async () => {
  const visitor = await visit("#n=35&cell=2,9");
  assert.equal(await visitor.text("verdict"), "35 is composite: its least prime factor is 5.");
  assert.match(await visitor.text("definitions"), /j ≤ i; above the diagonal, the picture is a mirror image/);
  await visitor.sees("cell-spoken", "at i = 2, j = 9 (mirrored). A = C(9, 2)");
  assert.match(
    await visitor.text("witness-meaning"),
    /^The matrix X = .*“column”, which goes down column 0/s,
  );
  await visitor.go("n=2^59-1");
  await visitor.sees("witness-note", "“factor”, which factors N");

  await visitor.go("n=2");
  await visitor.sees("verdict", "2 is prime, but makes no checkerboard");
  await visitor.sees("status", "Every cell drawn is 0.");
  await visitor.go("n=3");
  await visitor.sees("verdict", "3 is prime: no cell breaks the pattern.");
});

test("the Lucas diagonal is added up as the command does, and shows why 705 is a pseudoprime", async () => {
  const { terms } = JSON.parse(command("lucas", 705, "--json")).results;
  const residues = terms.map(({ residue }) => residue).filter(Boolean);
  const total = residues.reduce((sum, residue) => sum + residue);
  const visitor = await visit("");
  await visitor.page.click("text/Pseudoprime 705");
  await visitor.sees(
    "lucas-sum",
    `${residues.length} of its ${terms.length} cells are not 0, yet their sum is ` +
      `${residues.slice(0, 3).join(" + ")} + … = ${total} = ${total / 705} × 705 ≡ 0.`,
  );
  assert.ok(await visitor.isOnScreen("#lucas-sum"));

  for (const [n, sentence] of [
    [9, "1 of its 4 cells is not 0, and nor is the sum, 3."],
    [37, "every cell is 0"],
    [35, `≡ ${JSON.parse(command("lucas", 35, "--json")).results.sum}.`],
    ["10^6+3", "too long to add up here"],
  ]) {
    await visitor.go(`n=${n}&lucas=1&span=9`);
    await visitor.sees("lucas-sum", sentence);
  }
});
