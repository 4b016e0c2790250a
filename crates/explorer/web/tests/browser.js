// The browsers, for the explorer's tests and those of the report pages.
import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import puppeteer from "puppeteer-core";

/** In milliseconds. It is only there so that a hung browser fails the test. */
export const PATIENCE = 90_000;

/** The program that the environment's `variable` names, or else the first of `names` on the PATH. */
function find(variable, ...names) {
  const wanted = process.env[variable] ? [process.env[variable]] : names;
  const folders = process.env.PATH.split(delimiter);
  const found = wanted.flatMap((name) => folders.map((folder) => resolve(folder, name))).find(existsSync);
  if (!found)
    throw new Error(`${wanted[0]} is not on the PATH: install it, or name a browser in ${variable}`);
  return found;
}

const OPTIONS = {
  chromium: (downloads) => ({
    executablePath: find("CHROMIUM", "chromium"),
    pipe: true,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-component-update",
      // Chromium will not start its sandbox as root.
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
    // A scroll bar takes room from the page, as it does for a reader.
    ignoreDefaultArgs: ["--hide-scrollbars"],
    downloadBehavior: downloads && { policy: "allow", downloadPath: downloads },
  }),
  firefox: (downloads) => ({
    browser: "firefox",
    executablePath: find("FIREFOX", "firefox-esr", "firefox"),
    extraPrefsFirefox: downloads && { "browser.download.folderList": 2, "browser.download.dir": downloads },
  }),
};

/** Starts `chromium` or `firefox`, headless. It saves files in the folder `downloads`. */
export const launch = (name = "chromium", downloads = undefined) =>
  puppeteer.launch({ timeout: PATIENCE, ...OPTIONS[name](downloads) });

/** Sets the reader's preferences, in Chromium. */
export async function prefer(page, { colorScheme, reducedMotion }) {
  const features = [
    { name: "prefers-color-scheme", value: colorScheme },
    { name: "prefers-reduced-motion", value: reducedMotion },
  ].filter(({ value }) => value);
  if (features.length > 0) await page.emulateMediaFeatures(features);
}

/** A list that gains each of the page's errors, console messages and requests that it may not make. */
export function watch(page, mayRequest) {
  const faults = [];
  page.setDefaultTimeout(PATIENCE);
  page.on("pageerror", (error) => faults.push(`an error: ${error.message}`));
  page.on("console", (message) => faults.push(`in the console: ${message.text()}`));
  page.on("request", (request) => {
    if (!mayRequest(request.url())) faults.push(`a request for ${request.url()}`);
  });
  return faults;
}
