import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import readExcelFile from "read-excel-file/node";
import { afterAll, expect, it } from "vitest";
import { medhaul } from "../support/command.js";
import { smallCase } from "../support/small-case.js";
import { CLEAN_TABLES } from "./support.js";

const root = mkdtempSync(join(tmpdir(), "medhaul-"));
afterAll(() => rmSync(root, { recursive: true }));

const at = (...names) => join(root, ...names);
const jsonAt = (path) => JSON.parse(readFileSync(path, "utf8"));

function folderOf(name, tables) {
  mkdirSync(at(name));
  for (const [table, text] of Object.entries(tables)) writeFileSync(at(name, `${table}.csv`), text);
  return at(name);
}

writeFileSync(at("small.json"), JSON.stringify(smallCase()));

it("converts JSON to a workbook, to a folder and back, and plans each alike", async () => {
  const forms = ["small.json", "small.xlsx", "small", "again.json"].map((name) => at(name));
  for (const [index, target] of forms.slice(1).entries()) {
    expect(await medhaul("convert", forms[index], target)).toMatchObject({ code: 0 });
    // 360 tonne-km at 2 each, as small-case.ts works out.
    expect(JSON.parse((await medhaul("plan", target, "--json")).stdout).totals.cost).toBeCloseTo(720);
  }
  expect(jsonAt(at("again.json"))).toEqual(smallCase());
});

it("plans the smallest case, and puts its notes on standard error", async () => {
  const folder = folderOf("least", { ...CLEAN_TABLES, contacts: "name\nOffice" });
  const { code, stdout, stderr } = await medhaul("plan", folder, "--json");
  expect({ code, status: JSON.parse(stdout).status }).toEqual({ code: 0, status: "optimal" });
  expect(stderr).toContain("files not used: contacts.csv");
});

it("replaces a case only when told to, and then leaves none of its tables behind", async () => {
  const folder = folderOf("old", { ...CLEAN_TABLES, backlog: "site,since,tonnes", contacts: "name" });
  expect(await medhaul("convert", at("small.json"), folder)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(readFileSync(join(folder, "fleet.csv"), "utf8")).toBe(CLEAN_TABLES.fleet);
  expect(await medhaul("convert", at("small.json"), folder, "--force")).toMatchObject({ code: 0 });
  expect(readdirSync(folder).filter((name) => /backlog|contacts/.test(name))).toEqual(["contacts.csv"]);
});

it.each([
  ["the case itself", "small.json", "this is the case itself"],
  ["an old workbook", "small.xls", "cannot write .xls"],
])("does not convert to %s", async (_, target, cause) => {
  expect(await medhaul("convert", at("small.json"), at(target), "--force")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});

it("writes the example as JSON and as a workbook that explains each column and setting", async () => {
  expect(await medhaul("example", at("example"))).toMatchObject({ code: 0 });
  await medhaul("convert", at("example", "case.xlsx"), at("example.json"));
  expect(jsonAt(at("example.json"))).toEqual(jsonAt(at("example", "case.json")));

  const [guide, ...sheets] = await readExcelFile(at("example", "case.xlsx"));
  const explained = guide.data.filter((row) => row[3]).map(([sheet, column]) => `${sheet}: ${column}`);
  const columns = sheets.flatMap(({ sheet, data }) => data[0].map((column) => `${sheet}: ${column}`));
  expect(columns).toContain("sources: beds");
  expect(columns.filter((column) => !explained.includes(column))).toEqual([]);
  const settings = sheets.find(({ sheet }) => sheet === "settings").data;
  expect(settings.filter((row) => !row[4])).toEqual([]);
});

it("does not write the example over an edited one, or choose between its two forms", async () => {
  await medhaul("example", at("edited"));
  writeFileSync(at("edited", "case.json"), JSON.stringify(smallCase()));
  rmSync(at("edited", "README.md"));
  expect(await medhaul("example", at("edited"))).toMatchObject({ code: 2 });
  expect(existsSync(at("edited", "README.md"))).toBe(false);
  expect(await medhaul("check", at("edited"))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("hold different cases"),
  });
});
