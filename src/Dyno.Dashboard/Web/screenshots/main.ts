// Takes the manual's pictures. scripts/screenshots runs it.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { Dyno } from "./dyno";
import { DURATION_S, detectionSignal, LABELS } from "./signal";

const [program, images] = process.argv.slice(2);
if (!program || !images) throw new Error("Give the path of dyno, and the folder for the images.");

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-gpu",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const imageFile = (name: string) => ({ path: join(images, `${name}.png`) });

async function open(page: Page, url: string, ready: string): Promise<void> {
  await page.goto(url);
  await page.locator(ready).first().waitFor();
  await page
    .getByText(/Loading|Fitting/)
    .first()
    .waitFor({ state: "detached" });
  // The plots ask for their data again once they know their size.
  await page.waitForTimeout(1500);
}

async function live(page: Page, url: string): Promise<void> {
  await open(page, url, ".uplot");
  await page.getByRole("button", { name: "30 s" }).click();
  await page.getByRole("link", { name: "Cut 4" }).waitFor();
  await page.getByText("Simulator cutting").waitFor();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2000);
  await page.screenshot(imageFile("live"));
}

async function stored(page: Page, url: string): Promise<void> {
  // The simulator's true chip thickness at this cut's feed.
  await page.request.patch(`${url}/api/cuts/3`, { data: { chip: 0.4 }, failOnStatusCode: true });
  await open(page, `${url}/cuts/3`, ".uplot");
  await page.screenshot(imageFile("cut"));
  await open(page, `${url}/recordings/1?cut=3&from=0&to=36`, ".uplot");
  await page.screenshot(imageFile("recording"));
  await open(page, `${url}/series?name=steel`, ".point");
  await page.screenshot(imageFile("series"));
}

async function detection(page: Page, url: string): Promise<void> {
  await page.setViewportSize({ width: 1366, height: 620 });
  await open(page, `${url}/recordings/1?raw=true`, ".uplot");
  const labels = LABELS.map((label) => ({ ...label, share: label.timeS / DURATION_S }));
  await page.locator(".overlay").evaluate((overlay, all) => {
    for (const { text, share, height } of all) {
      const label = overlay.appendChild(document.createElement("em"));
      label.textContent = text;
      label.style.cssText = `position: absolute; left: ${100 * share}%; bottom: ${100 * height}%; translate: -50%`;
    }
  }, labels);
  await page.locator(".signal").screenshot(imageFile("detection"));
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: OFFLINE });
const dyno = new Dyno(program, mkdtempSync(join(tmpdir(), "dyno-screenshots-")));
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, colorScheme: "light" });
  page.setDefaultTimeout(120_000);

  await dyno.serve("run --seed 1 --series steel --data live", (url) => live(page, url));

  dyno.call("plan --feeds 0.1,0.15,0.2,0.25,0.3 --repeats 2 -o plan.csv");
  const run = "run --seed 1 --plan plan.csv --series steel --pace 10 --data series";
  await dyno.serve(run, async (url) => {
    await page.goto(url);
    await page.getByText("All 10 done").waitFor();
  });
  await dyno.serve("serve --data series", (url) => stored(page, url));

  writeFileSync(join(dyno.folder, "signal.csv"), detectionSignal());
  dyno.call("import signal.csv --data detection");
  await dyno.serve("serve --data detection", (url) => detection(page, url));
} finally {
  await browser.close();
  rmSync(dyno.folder, { recursive: true });
}
