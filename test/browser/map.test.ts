import { beforeAll, describe, expect, it } from "vitest";
import { mappedCase, outputsOf, withTours } from "../report/support.js";
import { smallCase } from "../support/small-case.js";
import { PHONE, settled, useChromium } from "./support.js";

const open = useChromium();
const KM_PER_DEGREE = 111.195;

let report: string;
beforeAll(async () => {
  report = (await outputsOf(withTours(mappedCase()))).text("report.html");
});

/** The middles of the markers of one kind, from west to east and then from south to north. */
async function markers(page, kind: string) {
  await page.locator("#flows .live").scrollIntoViewIfNeeded();
  await settled(page);
  const boxes = await Promise.all(
    (await page.locator(`#flows .live .site.${kind}`).all()).map((one) => one.boundingBox()),
  );
  return boxes
    .map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }))
    .sort((a, b) => Math.round(a.x - b.x) || b.y - a.y);
}

const listed = async (page, section = "#flows") =>
  (await page.locator(`${section} .picked li`).allTextContents()).map((text) => text.replace(/\s+/g, " "));

async function kmPerPixel(page) {
  await settled(page);
  const pixels = await page.locator("#flows .live .scale path").evaluate((bar) => bar.getBBox().width);
  return Number.parseFloat(await page.textContent("#flows .live .scale text")) / pixels;
}

describe("the map", () => {
  it("shows a site's flows when it is clicked, and all of them again after a click beside it", async () => {
    const page = await open(report);
    const [t1] = await markers(page, "transfer");
    await page.mouse.click(t1.x, t1.y);
    await settled(page);
    expect(await page.textContent("#flows .picked p")).toBe("Transfer centre · receives 5 t · sends 5 t");
    expect((await listed(page)).sort()).toEqual(["A → T1 4 t", "B → T1 1 t", "T1 → D 5 t"]);
    expect(await page.locator("#flows .live .lit path").count()).toBe(3);

    await page.mouse.click(t1.x + 60, t1.y + 60);
    expect(await listed(page)).toHaveLength(5);
  });

  it("takes a tap on a phone, also in the flow diagram", async () => {
    for (const source of [report, (await outputsOf(smallCase())).text("report.html")]) {
      const page = await open(source, PHONE);
      const [d] = await markers(page, "disposal");
      await page.touchscreen.tap(d.x, d.y);
      expect(await listed(page)).toEqual(["T1 → D 5 t", "T2 → D 2 t"]);
    }
  });

  it("has north up, and a scale bar that is true before and after zooming", async () => {
    const page = await open(report);
    const [[a, b], [d]] = [await markers(page, "source"), await markers(page, "disposal")];
    const whole = await kmPerPixel(page);
    expect((d.x - a.x) * whole).toBeCloseTo(KM_PER_DEGREE, 0);
    expect((a.y - b.y) * whole).toBeCloseTo(0.3 * KM_PER_DEGREE, 0);

    await page.click("#flows [aria-label='Zoom in']");
    expect(whole / (await kmPerPixel(page))).toBeCloseTo(2, 1);
    await page.click("#flows [aria-label='Show the whole map']");
    expect(await kmPerPixel(page)).toBe(whole);
  });

  it("pans only once zoomed in, and takes no drag for a pick", async () => {
    const page = await open(report);
    const dragged = async () => {
      const [before] = await markers(page, "transfer");
      await page.mouse.move(before.x, before.y);
      await page.mouse.down();
      await page.mouse.move(before.x + 40, before.y, { steps: 2 });
      await page.mouse.up();
      return (await markers(page, "transfer"))[0].x - before.x;
    };
    expect(await dragged()).toBe(0);
    await page.click("#flows [aria-label='Zoom in']");
    expect(await dragged()).toBeCloseTo(40, 0);
    expect(await page.textContent("#flows .picked h3")).toBe("Largest flows");
  });

  it("lists a picked truck's legs in order, with the weight on board", async () => {
    const oneTruck = withTours(mappedCase());
    oneTruck.phase2.fleet[0] = { id: "10t", count: 1, capacityTonnes: 10, base: "D" };
    const page = await open((await outputsOf(oneTruck)).text("report.html"));
    await page.selectOption("#tours select", { label: "10t #1, phase 2" });
    const legs = await listed(page, "#tours");
    expect(legs[0]).toMatch(/^D → T\d Empty$/);
    expect(legs.at(-1)).toMatch(/^T\d → D \d t$/);
  });
});
