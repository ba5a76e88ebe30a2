import { expect, it } from "vitest";
import { CLEAN_CASE, readFolder, refusalOf } from "./support.js";

const link = (from, to, distanceKm, population?) => ({ from, to, distanceKm, ...(population && { population }) });
const LINKS = [link("007", "T1", 1.5), link("007", "T2", 2), link("S2", "T1", 0), link("S3", "T2", 6)];
const MATRIX = ",T1,T2\n007,1.5,2\nS2,0,\nS3,N/A,6";

const inOrder = (links) => links.toSorted((a, b) => (a.from + a.to).localeCompare(b.from + b.to));

it.each([
  ["a list", "from,to,distanceKm\n007,T1,1.5\n007,T2,2\nS2,T1,0\nS3,T2,6"],
  ["a list in metres", "起点,终点,距离(米)\n007,T1,1500\n007,T2,2000\nS2,T1,0\nS3,T2,6000"],
  ["a list whose ids a spreadsheet has altered", "from,to,km\n7,T1,1.5\n7,t2,2\nS2,T1,0\nＳ３,T2,6"],
  ["a matrix", MATRIX],
  ["a matrix with its origins along the top", "km,007,S2,S3\nT1,1.5,0,-\nT2,2,,6"],
  [
    "a matrix with a title, names and totals",
    "Unit: m\n\nid,name,T1,T2,Total\n007,East,1500,2000,3500\nS2,West,0,,0\nS3,North,,6000,6000\nTotal,,1500,8000,",
  ],
  ["half a square matrix", ",007,S2,S3,T1,T2\n007,0\nS2,9,0\nS3,9,9,0\nT1,1.5,0,,0\nT2,2,,6,9,0"],
])("reads distances as %s", async (_, distances) => {
  const { case: read } = await readFolder({ distances });
  expect(inOrder(read.phase1.links)).toStrictEqual(LINKS);
  expect(read.phase2).toStrictEqual(CLEAN_CASE.phase2);
});

it("sorts links into phases by their sites", async () => {
  const { case: read } = await readFolder({ links: "from,to,km\nT1,D1,30\nS2,T1,5" });
  expect([read.phase1.links, read.phase2.links]).toEqual([[link("S2", "T1", 5)], [link("T1", "D1", 30)]]);
});

it.each([
  ["a list", "from,to,population\n007,T1,9000\n007,T2,12000\nS2,T1,500\nS3,T2,1000000"],
  ["a matrix", ',T1,T2\n007,"9,000","12,000"\nS2,500,\nS3,,"1,000,000"'],
  ["a matrix in ten thousands", "万人,T1,T2\n007,0.9,1.2\nS2,0.05,\nS3,,100"],
])("reads populations as %s", async (_, populations) => {
  const { case: read } = await readFolder({ distances: MATRIX, populations });
  const people = [9000, 12000, 500, 1e6];
  expect(read.phase1.links).toStrictEqual(LINKS.map((each, at) => ({ ...each, population: people[at] })));
});

it("does not let a population close the other links, or open one", async () => {
  const populations = "from,to,population\nS2,T2,500";
  expect((await readFolder({ populations })).case.phase1).toMatchObject({ unlistedLinks: "estimate" });
  const { case: read, notes } = await readFolder({ distances: MATRIX, populations });
  expect(read.phase1.links).toStrictEqual(LINKS);
  expect(notes).toContain("populations.csv, row 2: not used: the case has no such link.");
});

it.each([
  [",T1,T2\n007,1,far\nS2,1,2", 'links.csv, row 2, column C: found "far"; expected a number.'],
  [",T1,T2\n007,1,2\nS22,1,2", `links.csv, row 3, column A: found "S22"; expected a site's id. Did you mean "S2"?`],
  [",T1,T2\n007,1,-2", "links.csv, row 2, column C: found -2; expected 0 or more."],
  [
    "from,to,km\nS2,T1,5\nS2,T1,6",
    'links.csv, row 3, column C "km": this link has another distanceKm at links.csv, row 2, column C "km".',
  ],
])("refuses the links %j", async (links, message) => {
  expect(await refusalOf(readFolder({ links }))).toEqual([message]);
});
