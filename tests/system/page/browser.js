import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

const AXE = readFileSync(new URL("node_modules/axe-core/axe.min.js", import.meta.url), "utf8");

const onPath = (program) => execFileSync("which", [program]).toString().trim();

/** Starts the Chromium that is on PATH, or that CHROMIUM names. */
export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath("chromium"),
    args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
      "--disable-component-update", "--disable-sync"],
  });
}

/** Starts the Firefox ESR that is on PATH, or the one that FIREFOX names. Playwright needs a Firefox of its own. */
export function launchFirefox() {
  return puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? onPath("firefox-esr") });
}

/** What axe-core finds serious or critical in a page, in the light theme and in the dark. */
export async function accessibilityFaults(page) {
  await page.evaluate(AXE);
  const faults = [];
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
    faults.push(...violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).flatMap(({ id, nodes }) => (
      nodes.map(({ target, failureSummary }) => `${colorScheme} ${id} ${target}: ${failureSummary}`))));
  }
  return faults;
}
