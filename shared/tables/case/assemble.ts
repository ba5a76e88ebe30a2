import type { Draft } from "../../case/draft.js";
import { PHASE_KEYS, PHASES, SITE_LISTS } from "../../case/schema.js";
import { placeIn } from "../files/sheet.js";
import type { TableName } from "../layout/names.js";
import { LAYOUTS } from "../layout/tables.js";
import { readMatrix } from "../rows/matrix.js";
import type { Reading, Row } from "../rows/row.js";
import { Table } from "../rows/table.js";
import { CaseDraft, ensure } from "./draft.js";
import { Links, linksInMatrix, type Placed } from "./links.js";
import { Sites, statedPhases } from "./phases.js";
import { readSettings } from "./settings.js";
import type { CaseSheet, CaseSheets } from "./sheets.js";

const SITE_REFERENCES = ["from", "to", "site", "base"];
const MATRIX_FIELDS: Partial<Record<TableName, string>> = { links: "distanceKm", populations: "population" };

/** Puts a case's tables together into its JSON form. What the schema can check is left to the schema. */
export class Assembly {
  readonly draft = new CaseDraft();
  /** False once a table or a column is missing, after which the case's own checks would only echo that. */
  isWhole = true;
  private readonly sites: Sites;

  constructor(
    private readonly sheets: CaseSheets,
    private readonly reading: Reading,
  ) {
    for (const list of SITE_LISTS) this.readSites(list);
    this.sites = new Sites(this.draft.root);
    this.readFleet();
    if (!this.isWhole) return;
    const links = new Links(this.draft, reading.findings);
    for (const [phase, row] of this.placed("links")) links.add(phase, row);
    for (const [phase, row] of this.placed("linkRates")) links.addRates(phase, row);
    this.readLists();
    for (const { sheet } of sheets.settings)
      readSettings(new Table(sheet, LAYOUTS.settings, reading), this.draft, reading);
    // After the settings, which say whether unlisted links exist.
    for (const [phase, row] of this.placed("populations")) {
      links.addPopulation(phase, row, this.sites.fit(phase, row.values.from, row.values.to) === 2);
    }
  }

  private readSites(list: (typeof SITE_LISTS)[number]): void {
    const [part] = this.sheets[list];
    if (!part) {
      this.isWhole = false;
      return;
    }
    const table = new Table(part.sheet, LAYOUTS[list], this.reading);
    this.draft.root[list] = table.read().map((row) => this.draft.entryOf(row));
    this.draft.setPlace([list], placeIn(part.sheet));
    const needs = [
      ...(list === "sources" ? [["wasteTonnes", "beds"]] : []),
      ...(this.sheets.links.length === 0 && this.sheets.settings.length === 0 ? [["lat"], ["lon"]] : []),
    ];
    if (!needs.map((names) => table.require(...names)).every(Boolean) || !table.isComplete) this.isWhole = false;
  }

  private readFleet(): void {
    const [first] = this.sheets.fleet;
    if (!first) this.isWhole = false;
    for (const [phase, row] of this.placed("fleet"))
      (this.draft.phase(phase).fleet as Draft[]).push(this.draft.entryOf(row));
    for (const phase of first ? PHASES : []) {
      this.draft.setPlace(
        [PHASE_KEYS[phase].settings, "fleet"],
        `${placeIn(first!.sheet)}, the rows of phase ${phase}`,
      );
    }
  }

  private readLists(): void {
    const { draft, sites, reading } = this;
    for (const [phase, row] of this.placed("committed"))
      ensure<Draft[]>(draft.phase(phase), "committed", []).push(draft.entryOf(row));
    for (const [phase, row] of this.placed("roads")) {
      ensure<Draft[]>(ensure<Draft>(draft.phase(phase), "dispatch", {}), "roads", []).push(draft.entryOf(row));
    }
    for (const [phase, row] of this.placed("backlog")) {
      const id = row.values.site as string;
      const site = sites.origin(phase, id);
      if (site) ensure<Draft[]>(site, "backlog", []).push(draft.entryOf(row, "site"));
      else
        reading.findings.fail(
          row.placeOf("site"),
          `found "${id}"; expected an id from ${PHASE_KEYS[phase].origins}.${sites.matcher.suggest(id)}`,
        );
    }
  }

  /** The rows of all parts of a table, each with its phase. */
  private placed(name: TableName): Placed[] {
    return this.sheets[name].flatMap((part) => {
      const table = new Table(part.sheet, LAYOUTS[name], this.reading);
      const field = table.layout.fields.find((each) => each.name === MATRIX_FIELDS[name]);
      const isList = table.has("from") && table.has("to");
      const cells = field && !isList && readMatrix(part.sheet, field, this.sites.matcher, this.reading);
      return cells ? this.placedCells(cells, part) : this.placedRows(table, part);
    });
  }

  private placedCells(cells: Row[], { sheet, phase }: CaseSheet): Placed[] {
    for (const cell of cells) if (phase) cell.values.phase = phase;
    const links = linksInMatrix(cells, this.sites);
    const unused = cells.length - links.length;
    if (unused > 0)
      this.reading.findings.note(
        placeIn(sheet),
        `${unused} of its cells are not used, as they are no link of a phase, or its way back.`,
      );
    return links;
  }

  private placedRows(table: Table, part: CaseSheet): Placed[] {
    const { findings } = this.reading;
    const rows = table.read();
    if (!table.isComplete) {
      this.isWhole = false;
      return [];
    }
    const holdsForBoth = table.layout.name === "fleet" || table.layout.name === "roads";
    const needed = table.layout.fields.filter(({ required }) => required).map(({ name }) => name);
    // An empty phase among filled ones may be a merged cell, so it is not taken for "both".
    if (holdsForBoth && rows.some(({ values }) => "phase" in values)) needed.push("phase");
    return rows.flatMap((row) => {
      if (part.phase) row.values.phase ??= part.phase;
      const absent = needed.filter((field) => !(field in row.values));
      for (const field of absent) findings.fail(row.placeOf(field), `found ${row.blank(field)}; expected a value.`);
      if (absent.length > 0 && !holdsForBoth) return [];
      for (const field of SITE_REFERENCES) this.sites.matcher.resolve(row, field, findings);
      return (holdsForBoth ? statedPhases(row) : this.sites.phasesOf(row, findings)).map(
        (phase): Placed => [phase, row],
      );
    });
  }
}
