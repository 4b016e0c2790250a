// The built explorer's size, and how long its pictures take: node tests/bench.js [LINK…]
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { launch } from "./browser.js";
import { SITE, serve } from "./site.js";

const RUNS = 5;
const VIEWPORT = { width: 1920, height: 1080 };
const LINKS = [
  "kind=S&n=35",
  "kind=S&n=10^6+3",
  "kind=S&n=3825123056546413051&cell=149491,0",
  // The most cells that a screen holds: two pixels each.
  "kind=S&n=3825123056546413051&i=149491&j=340&span=420",
];

/** Runs in the page before its own script. `painted` is when the next whole picture has been shown. */
function watchMap() {
  globalThis.watch = (oldTitle) => {
    globalThis.painted = new Promise((done) => {
      const observer = new MutationObserver(([{ target }]) => {
        if (target.ariaBusy !== "false" || document.title === oldTitle) return;
        observer.disconnect();
        // After the frame in which it was painted.
        setTimeout(() => done(performance.now()));
      });
      observer.observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
    });
  };
  watch();
}

/** Milliseconds in a new page with an empty cache: to load `link`, or to follow it from the opening picture. */
async function time(link, isLoaded) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport(VIEWPORT);
  await page.evaluateOnNewDocument(watchMap);
  await page.goto(`${site.url}#${isLoaded ? link : "n=36"}`);
  const load = await page.evaluate(() => painted);
  const follow = async (link) => {
    watch(document.title);
    const start = performance.now();
    location.hash = link;
    return (await painted) - start;
  };
  const milliseconds = isLoaded ? load : await page.evaluate(follow, link);
  await context.close();
  return Math.round(milliseconds);
}

const [site, browser] = await Promise.all([serve(), launch()]);
const bytes = readdirSync(SITE).reduce(
  (sum, name) => sum + gzipSync(readFileSync(join(SITE, name))).length,
  0,
);
console.log(
  `${await browser.version()} at ${VIEWPORT.width} × ${VIEWPORT.height}, on ${cpus().length} × ${cpus()[0].model}`,
);
console.log(`All files, gzipped: ${Math.round(bytes / 1000)} kB`);
console.log(`Milliseconds to the whole picture: the median of ${RUNS}, and the range`);
for (const link of process.argv.length > 2 ? process.argv.slice(2) : LINKS) {
  console.log(link);
  for (const [name, isLoaded] of [
    ["loading the page", true],
    ["within the page", false],
  ]) {
    const times = [];
    for (let run = 0; run < RUNS; run++) times.push(await time(link, isLoaded));
    times.sort((a, b) => a - b);
    console.log(`  ${name}: ${times[RUNS >> 1]} (${times[0]} to ${times.at(-1)})`);
  }
}
await browser.close();
site.close();
