import { type Draft, rowsOf } from "../../case/draft.js";
import { parseCase } from "../../case/parse.js";
import { type Case, PHASE_KEYS, PHASES, SITE_LISTS } from "../../case/schema.js";
import { InputError, type Problem } from "../../errors.js";
import type { NamedBytes } from "../../files.js";
import type { Findings } from "../findings.js";
import { LAYOUTS } from "../layout/tables.js";
import { noteUnusedMappings } from "../rows/instructions.js";
import type { Reading } from "../rows/row.js";
import { Assembly } from "./assemble.js";
import type { CaseDraft } from "./draft.js";
import { checkSwappedColumns, noteImplausible } from "./plausibility.js";
import { sortSheets } from "./sheets.js";

function attempt(draft: CaseDraft): { parsed?: Case; problems: readonly Problem[] } {
  try {
    return { parsed: parseCase(draft.root, draft.locate), problems: [] };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

/** The site that lacks a value, if that is the problem. */
function incompleteSite(draft: CaseDraft, { path = [] }: Problem): Draft | undefined {
  const [list, index, field] = path;
  if (path.length !== 3 || !SITE_LISTS.some((name) => name === list)) return undefined;
  const site = (draft.root[list!] as Draft[])[index as number]!;
  return site[field!] === undefined ? site : undefined;
}

function leaveOutIncomplete(draft: CaseDraft, findings: Findings): void {
  const incomplete = new Set<Draft>();
  for (const problem of attempt(draft).problems) {
    const site = incompleteSite(draft, problem);
    if (!site || incomplete.has(site)) continue;
    incomplete.add(site);
    findings.note(
      problem.place,
      `left out ${site.id === undefined ? "this row" : `"${site.id}"`}, which has no ${problem.path![2]}.`,
    );
  }
  const idsLeftOut = (list: string): Set<unknown> =>
    new Set(
      rowsOf(draft.root[list])
        .filter((site) => incomplete.has(site))
        .map(({ id }) => id),
    );
  for (const phase of PHASES) {
    const [origins, centres] = [idsLeftOut(PHASE_KEYS[phase].origins), idsLeftOut(PHASE_KEYS[phase].centres)];
    const settings = draft.phase(phase);
    settings.links &&= rowsOf(settings.links).filter(({ from, to }) => !origins.has(from) && !centres.has(to));
  }
  for (const list of SITE_LISTS) draft.root[list] = rowsOf(draft.root[list]).filter((site) => !incomplete.has(site));
}

/** The JSON form only knows that a value is missing. The table knows what stood there, and has ways through. */
function reword(draft: CaseDraft, problem: Problem): string {
  const found = draft.rowAt(problem.path ?? []);
  const blank = found?.row.blank(found.field);
  const message = blank ? problem.message.replace(/^missing;/, () => `found ${blank};`) : problem.message;
  const inTableWords = message
    .replace("text in quotes", "some text")
    .replace(/in phase\d\.links/, "in the links table");
  if (!incompleteSite(draft, problem)) return inTableWords;
  const [list, , field] = problem.path!;
  const assume = String(field).endsWith("Tonnes")
    ? `, or give such rows one value with --assume "${list}.${field}=VALUE"`
    : "";
  return `${inTableWords} Fill it in, or leave such sites out with --skip-incomplete${assume}.`;
}

/** @throws InputError with every problem, each at its file, sheet, row and column. */
export async function readCaseTables(files: readonly NamedBytes[], reading: Reading): Promise<Case> {
  const { findings, options } = reading;
  const { draft, isWhole } = new Assembly(await sortSheets(files, reading), reading);
  if (checkSwappedColumns(draft, findings) || !isWhole) findings.settle();
  if (options.skipIncomplete) leaveOutIncomplete(draft, findings);
  const { parsed, problems } = attempt(draft);
  for (const problem of problems) findings.fail(problem.place, reword(draft, problem), problem.path);
  findings.settle();
  noteUnusedMappings(Object.values(LAYOUTS), reading);
  noteImplausible(draft, findings);
  return parsed!;
}
