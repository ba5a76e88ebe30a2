import type { Case } from "../case/schema.js";
import type { OutputFile } from "../files.js";
import type { ProvinceSummary } from "../plan/province-schema.js";
import type { Plan } from "../plan/schema.js";
import type { Study } from "../studies/schema.js";

export { parseOutline } from "./map/outline.js";

export interface ReportOptions {
  language?: "en" | "zh";
  /** Parsed GeoJSON to draw under the map. */
  outline?: unknown;
}

function jsonFile(name: string, value: unknown): OutputFile {
  const bytes = new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`);
  return { name, contentType: "application/json", bytes };
}

export async function planFiles(_standing: Case, plan: Plan, _options: ReportOptions = {}): Promise<OutputFile[]> {
  return [jsonFile("plan.json", plan)];
}

export async function studyFiles(study: Study, _options: ReportOptions = {}): Promise<OutputFile[]> {
  return [jsonFile("study.json", study)];
}

export async function provinceFiles(summary: ProvinceSummary, _options: ReportOptions = {}): Promise<OutputFile[]> {
  return [jsonFile("summary.json", summary)];
}
