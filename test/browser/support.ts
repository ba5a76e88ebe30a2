import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.js";

export const DESKTOP = { viewport: { width: 1280, height: 900 } };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

/** A resize is noticed in one frame, and the map is drawn in the next. */
export const settled = (page: Page) =>
  page.evaluate(async () => {
    for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
  });

/** Gives a way to open a page from disk. Its test fails if the page complains, opens a dialog or asks for anything. */
export function useChromium() {
  let browser: Browser;
  let folder: string;
  beforeAll(async () => {
    [browser, folder] = await Promise.all([launchChromium(), mkdtemp(join(tmpdir(), "medhaul-"))]);
  });
  afterAll(() => Promise.all([browser?.close(), rm(folder, { recursive: true })]));

  return async (source: string, options: BrowserContextOptions = DESKTOP): Promise<Page> => {
    const path = join(folder, "page.html");
    const url = pathToFileURL(path).href;
    await writeFile(path, source);
    const page = await browser.newPage({ ...options, offline: true });
    const complaints: string[] = [];
    page.on("console", (message) => complaints.push(`console: ${message.text()}`));
    page.on("pageerror", (error) => complaints.push(`error: ${error.message}`));
    page.on("dialog", (dialog) => complaints.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    page.on("request", (request) => request.url() !== url && complaints.push(`request: ${request.url()}`));
    onTestFinished(async () => {
      await page.close();
      expect(complaints).toEqual([]);
    });
    await page.goto(url);
    if (options.javaScriptEnabled !== false) await settled(page);
    return page;
  };
}

/** How far the page can be scrolled sideways, in pixels. */
export const overflowOf = (page: Page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

/** Each pair of labels that overlap, as the browser has laid them out. Line spacing is not ink. */
export const collisionsIn = (page: Page) =>
  page.evaluate(() =>
    [...document.querySelectorAll(".panel svg[role=img]")].flatMap((drawing) => {
      const boxes = [...drawing.querySelectorAll("text")].map((label) => {
        const { left, right, top, bottom, height } = label.getBoundingClientRect();
        return { text: label.textContent, left, right, top: top + height / 6, bottom: bottom - height / 6 };
      });
      return boxes.flatMap((a, at) =>
        boxes
          .slice(at + 1)
          .filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
          .map((b) => [a.text, b.text]),
      );
    }),
  );

export const pagesInPrint = async (page: Page) =>
  (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)!.length;
