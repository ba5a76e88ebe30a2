import { describe, expect, it } from "vitest";
import { readCase } from "../../shared/tables/read.js";
import { CLEAN_CASE, CLEAN_TABLES, file, readFolder, refusalOf, rowsOf, workbook } from "./support.js";

const { sources } = CLEAN_TABLES;
const withWaste = (cell) => ({ sources: `id,lat,lon,wasteTonnes\nS1,29.5,106.5,1\nS2,29.7,106.6,${cell}` });
const WASTE_CELL = 'sources.csv, row 3, column D "wasteTonnes"';

it("names file, sheet, row, column and cause for every problem at once", async () => {
  const sheets = Object.fromEntries(Object.entries(CLEAN_TABLES).map(([name, text]) => [name, rowsOf(text)]));
  sheets.sources = [["Returns"], [null], ...rowsOf(sources.replace("800", "many").replace("S3", "S2"))];
  sheets.fleet = rowsOf("id,count,capacityTonnes\n5t,1.5,5");
  expect(await refusalOf(readCase([file("case.xlsx", await workbook(sheets))]))).toEqual([
    'case.xlsx, sheet "sources", row 5, column E "beds": found "many"; expected a number.',
    'case.xlsx, sheet "fleet", row 2, column B "count": found 1.5; expected a whole number.',
    'case.xlsx, sheet "sources", row 6, column A "id": found "S2" a second time; expected each id once in its list.',
  ]);
});

it("refuses files that a program passes in the wrong shape", async () => {
  await expect(readCase(file("case.json", "{}"))).rejects.toThrow("the files: found an object; expected a list.");
  await expect(readCase([{ name: "case.json", bytes: "{}" }])).rejects.toThrow(/bytes: .* as a Uint8Array/);
});

it.each([
  ["<0.1", "expected a number."],
  ["about 2", "expected a number."],
  ["2 bags", "expected a number."],
  ["1-2", "expected a number."],
  ["50%", "expected a number."],
  ["#DIV/0!", "its formula has failed. Mend it."],
])("refuses the waste %j", async (cell, cause) => {
  expect(await refusalOf(readFolder(withWaste(cell)))).toEqual([`${WASTE_CELL}: found "${cell}"; ${cause}`]);
});

it.each([
  [withWaste("1,5"), 'sources.csv, row 3: found 5 cells under 4 headers. Put a value that contains ","'],
  [withWaste('"1'), "sources.csv, row 3: a double quote in this row is never closed."],
  [{ sources: sources.replace("S2", "#N/A") }, 'row 3, column A "id": found "#N/A"; its formula has failed.'],
  [{ sources: sources.replace("wasteTonnes", "wasteTonnes (kg)") }, "it names two units."],
  [
    { sources: "id,lat,lon,waste (t),waste (kg)\nS1,29,106,1,9" },
    'columns D "waste (t)", E "waste (kg)" could each be',
  ],
  [
    { sources: "id,lat,lon,Waste (bags)\nS1,29,106,1" },
    'no column for wasteTonnes or beds. Its other columns are D "Waste (bags)"',
  ],
  [{ fleet: undefined }, "found no table of fleet; expected fleet.csv"],
  [{ hospitals: sources }, "both this and sources.csv could be the sources."],
  [
    { fleet: "phase,id,count,capacity (t)\nboth,a,1,5\n,b,1,5" },
    'fleet.csv, row 3, column A "phase": found an empty cell',
  ],
  [
    { settings: "setting,value\nbugdet,5\n" },
    'settings.csv, row 2, column A "setting": found "bugdet"; expected the name of a setting. Did you mean "budget"?',
  ],
  [
    { settings: "setting,value\ntolerance,20\n" },
    'settings.csv, row 2, column B "value": found 20; expected at most 1. For 20%, write 0.2.',
  ],
  [{ settings: "setting,value\ndate,2021-02-30" }, "expected a real date"],
  [{ settings: "setting,value\ndate,44211" }, "format the cell as a date"],
])("refuses %j", async (tables, message) => {
  expect(await refusalOf(readFolder(tables))).toEqual([expect.stringContaining(message)]);
});

it.each([
  [{ column: ["wastTonnes=A"] }, 'Did you mean "wasteTonnes"?'],
  [{ column: ["wards.id=A"] }, '"wards" is not a table'],
  [{ column: ["wasteTonnes=beds + cots"] }, 'no single header is or starts with "cots"'],
  [{ assume: ["beds=5"] }, "expected its table too"],
  [{ assume: ["sources.beds=some"] }, 'found "some"; expected a number.'],
])("refuses the options %j", async (options, message) => {
  expect(await refusalOf(readFolder({}, options))).toEqual([expect.stringContaining(message)]);
});

describe("what could be read in two ways", () => {
  const capacity = (text, delimiter) => ({
    "disposal-centres": ["id", "lat", "lon", "capacityTonnes\nD1", "30", "106", text].join(delimiter),
  });
  const capacityOf = ({ case: read }) => read.disposalCentres[0].capacityTonnes;

  it.each([
    ['"1,250"', ",", 1250, 1.25],
    ["1,250", ";", 1250, 1.25],
    ["1.250", ";", 1.25, 1250],
  ])("stops at %s between %j, until it is told the decimal mark", async (text, delimiter, point, comma) => {
    const tables = capacity(text, delimiter);
    expect(await refusalOf(readFolder(tables))).toEqual([expect.stringContaining("that is 1.250 or 1250.")]);
    expect(capacityOf(await readFolder(tables, { decimal: "point" }))).toBe(point);
    expect(capacityOf(await readFolder(tables, { decimal: "comma" }))).toBe(comma);
  });

  it("takes 1.250 between tabs for a fraction, and says so", async () => {
    const result = await readFolder(capacity("1.250", "\t"));
    expect([capacityOf(result), result.notes]).toEqual([1.25, [expect.stringContaining("use --decimal comma")]]);
  });

  it("does not take 12.000 people for twelve", async () => {
    const refusal = await refusalOf(readFolder({ populations: "from,to,population\nS2,T1,12.000" }));
    expect(refusal[0]).toContain("that is 12.000 or 12000.");
  });

  it.each([
    ["01/02/2021", "2021-02-01 or 2021-01-02."],
    ["15/01/21", "2021-01-15 or 2015-01-21."],
  ])("stops at the date %s", async (date, readings) => {
    const refusal = await refusalOf(readFolder({ settings: `setting,value\ndate,${date}` }));
    expect(refusal).toEqual([expect.stringContaining(`that is ${readings}`)]);
  });

  it("does not take tonnes an hour for tonnes a day", async () => {
    const tables = { "disposal-centres": "id,lat,lon,Throughput (t/h)\nD1,30,106,2" };
    const refusal = await refusalOf(readFolder(tables, { column: ["capacityTonnes=Throughput"] }));
    expect(refusal).toEqual([expect.stringContaining("a rate that medhaul cannot convert")]);
  });
});

describe("a missing figure", () => {
  it.each(["", "N/A", "Not Applicable", "-999", "-", "无"])("is not zero when written %j", async (cell) => {
    const found = cell ? `"${cell}"` : "an empty cell";
    expect(await refusalOf(readFolder(withWaste(cell)))).toEqual([
      expect.stringContaining(`${WASTE_CELL}: found ${found}; expected wasteTonnes or beds`),
    ]);
  });

  it("is not zero in a sum", async () => {
    const tables = { sources: "id,lat,lon,Sharps (t),Bags (t)\nS1,29.5,106.5,1,N/A" };
    const refusal = await refusalOf(readFolder(tables, { column: ["wasteTonnes=Sharps + Bags"] }));
    expect(refusal).toEqual([expect.stringContaining('found "1" and "N/A"')]);
  });

  it("gives way to the beds, with a note", async () => {
    const { case: read, notes } = await readFolder({ sources: sources.replace("0.5", "-999") });
    expect(read.sources[1]).toStrictEqual({ id: "S2", lat: 29.71, lon: 106.63, beds: 800 });
    expect(notes).toEqual([`${WASTE_CELL}: found "-999"; read as not given, which is not zero.`]);
  });

  it("can be assumed, without touching the figures that are there", async () => {
    const { case: read, notes } = await readFolder(withWaste("N/A"), { assume: ["sources.wasteTonnes kg=200"] });
    expect(read.sources.map(({ wasteTonnes }) => wasteTonnes)).toEqual([1, 0.2]);
    expect(notes).toEqual([`${WASTE_CELL}: found "N/A"; assumed 0.2.`]);
  });

  it("can leave its site out, with the site's links", async () => {
    const tables = { ...withWaste(""), links: "from,to,km\nS1,T1,3\nS2,T1,4" };
    const { case: read, notes } = await readFolder(tables, { skipIncomplete: true });
    expect(read.sources.map(({ id }) => id)).toEqual(["S1"]);
    expect(read.phase1.links).toEqual([{ from: "S1", to: "T1", distanceKm: 3 }]);
    expect(notes).toEqual([`${WASTE_CELL}: left out "S2", which has no wasteTonnes.`]);
  });
});

describe("figures that look wrong", () => {
  it("names swapped columns once, with options that mend them", async () => {
    const tables = { sources: sources.replace("lat,lon", "Long,Lat") };
    expect(await refusalOf(readFolder(tables))).toEqual([
      'sources.csv, row 2, column C "Lat": latitude and longitude look swapped, here (106.56, 29.56) and in 2 more rows. Swap the two headers, or use --column "sources.lat=Long" --column "sources.lon=Lat".',
    ]);
    const column = ["sources.lat=Long", "sources.lon=Lat"];
    expect((await readFolder(tables, { column })).case).toStrictEqual(CLEAN_CASE);
  });

  it("notes a swapped pair that is still a place on earth", async () => {
    const { notes } = await readFolder({
      sources: "id,lat,lon,beds\nPoole,50.7,-2,10\nBath,-2.4,51.4,10",
      "transfer-centres": "id,lat,lon,capacityTonnes\nT,51,-3,5",
      "disposal-centres": "id,lat,lon,capacityTonnes\nD,51.5,-2.7,5",
    });
    expect(notes).toEqual([expect.stringContaining('row 3, column B "lat": latitude and longitude look swapped')]);
  });

  it.each([
    [withWaste("1250"), `${WASTE_CELL}: 1250 t is more than is likely here. Are these kilograms`],
    [{ fleet: "id,count,capacityTonnes\n5t,2,5000" }, 'fleet.csv, row 2, column C "capacityTonnes": 5000 t is more'],
  ])("asks whether tonnes are kilograms in %j", async (tables, note) => {
    expect((await readFolder(tables)).notes).toEqual([expect.stringContaining(note)]);
  });
});

it("stops reading a list that is far beyond its limit", async () => {
  // Read to its end, the file would be refused for the open quote instead.
  const fleet = `${CLEAN_TABLES.fleet}${"van,1,1\n".repeat(5000)}"`;
  expect(await refusalOf(readFolder({ fleet }))).toEqual([
    "fleet.csv: found 1,400 rows or more; the limit is 200 entries.",
  ]);
});
