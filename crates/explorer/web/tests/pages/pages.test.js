// Every kind of report page, and the dashboard: offline, wide and narrow, light and dark.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch, prefer, watch } from "../browser.js";
import { command, ROOT, run, xtask } from "../programs.js";
import { faultsOfLayout } from "./faults.js";

/** The command of each page's report. A list of commands gives one page of several reports. */
const REPORTS = [
  "sweep --to 1e6",
  "sweep --to 1e8 --exact-rows all --check none",
  "sweep --from 1e17 --dist 1e4",
  ["sweep --to 1e7", "sweep --from 1e12 --dist 1e7 --check none", "sweep --from 1e17 --dist 1e4"],
  "census --to 300",
  "census --from 9998 --dist 3",
  "census 97",
  "census 705 --lines",
  "compare --to 3000",
  "compare --from 1e18 --dist 1e3",
  "compare --sizes --tests column,miller-rabin,strong",
  "pseudoprimes --test fibonacci --to 1e6",
  "pseudoprimes --test fermat --from 1e9 --dist 1e7",
  "pseudoprimes --test bpsw --to 1e4",
  "lucas 705",
  "claims --to 9",
  "audit --from 24 --to 28 -- sed s/.*/0/",
];

const MARKUP = "<img src=x onerror=alert(1)>";
const SCREENS = [
  [1280, "light"],
  [360, "dark"],
  [1280, "dark"],
  [360, "light"],
];

const folder = mkdtempSync(join(tmpdir(), "pages-"));
const html = join(folder, "index.html");
const url = pathToFileURL(html).href;
let browser, page, events;

before(async () => {
  browser = await launch();
  page = await browser.newPage();
  events = watch(page, (asked) => asked === url || asked.startsWith("data:"));
});
after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** Opens the file `html`, and returns what is wrong with it. */
async function faults() {
  await page.goto(url);
  const found = [];
  for (const [width, colorScheme] of SCREENS) {
    await page.setViewport({ width, height: 900 });
    await prefer(page, { colorScheme });
    for (const fault of await page.evaluate(faultsOfLayout))
      found.push(`${width} px, ${colorScheme}: ${fault}`);
  }
  return [...events.splice(0), ...found];
}

for (const lines of REPORTS.map((it) => [it].flat())) {
  test(lines.join(", beside "), async () => {
    const reports = lines.map((line, at) => {
      const json = join(folder, `${MARKUP}${at}`);
      const [name, ...words] = line.split(" ");
      command(name, "--out", json, ...words);
      return json;
    });
    command("report", ...reports, "--out", html);
    const hasOnlyTables = /^(claims|audit) /.test(lines[0]);
    const isExpected = (fault) => hasOnlyTables && fault.endsWith("there is no plot");
    const unexpected = (await faults()).filter((fault) => !isExpected(fault));
    assert.deepEqual(unexpected, []);
    // biome-ignore lint/performance/useDomNodeTextContent: only text that is shown counts
    assert.ok((await page.$eval("body", (body) => body.innerText)).includes(MARKUP));
  });
}

/** One case of the project's newest run, as if it took `seconds` on that day, with markup for names. */
function benchRun(day, cpu, seconds) {
  const newest = JSON.parse(readFileSync(join(ROOT, "results/bench.json"), "utf8"));
  const first = newest.cases.find((it) => it.peer);
  const timed = (timing, median) => ({ ...timing, seconds: [median, median, median], median, spread: 0 });
  const [ours, peer] = [timed(first.ours, seconds), timed({ ...first.peer, program: MARKUP }, 2)];
  return {
    ...newest,
    date: `2026-01-0${day}T00:00:00Z`,
    commit: { ...newest.commit, id: `c0ffee${day}`, subject: MARKUP },
    machine: { ...newest.machine, cpu },
    cases: [{ ...first, title: MARKUP, ours, peer, ratio: seconds / 2 }],
    criterion: [{ name: "column", median_ns: 50, low_ns: 49, high_ns: 51 }],
  };
}

test("a dashboard with two machines, a regression, and markup for names", async () => {
  const repository = join(folder, "repository");
  const settings = ["user.name=Test", "user.email=test@example.org", "commit.gpgsign=false"];
  const git = (...words) => run("git", "-C", repository, ...settings.flatMap((it) => ["-c", it]), ...words);
  mkdirSync(join(repository, "results"), { recursive: true });
  git("init");
  for (const measured of [benchRun(1, "A", 1), benchRun(2, MARKUP, 3), benchRun(3, "A", 1.5)]) {
    writeFileSync(join(repository, "results/bench.json"), JSON.stringify(measured));
    git("add", ".");
    git("commit", "--message", MARKUP);
  }
  xtask("dashboard", "--repository", repository, "--out", folder);
  assert.deepEqual(await faults(), []);
});

test("the dashboard of the project's own runs, which have the most cases and the longest names", async () => {
  xtask("dashboard", "--repository", ROOT, "--out", folder);
  assert.deepEqual(await faults(), []);
});

test("the checks can fail", async () => {
  writeFileSync(html, "<img src='absent.png'><script>console.log('noise'); broken()</script>");
  const found = (await faults()).join("\n");
  const planted = [
    "a request for",
    "noise",
    "broken is not defined",
    "there is no plot",
    "there is no answer",
    "text has become markup",
  ];
  for (const fault of planted) assert.ok(found.includes(fault), `${fault} is not in ${found}`);
});
