/** HTML or SVG that is safe to put in a page. Any other string is text. */
export class Markup {
  constructor(readonly source: string) {}
}

/** False and undefined leave nothing, so that a part can hang on a condition. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** An override in a name would turn round the figures that follow it. */
const DIRECTION_CONTROLS = /[\u202A-\u202E\u2066-\u2069]/g;

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(render).join("");
  return String(content)
    .replace(/[&<>"']/g, (character) => ENTITIES[character]!)
    .replace(DIRECTION_CONTROLS, "");
}

/** Escapes every value that is not Markup, and drops the template's own indentation. Quote every attribute. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, at) => part.replace(/\n\s+/g, "\n") + render(values[at])).join(""));
}

/** Data for the page's script. */
export function jsonScript(value: unknown): Markup {
  return new Markup(`<script type="application/json">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`);
}

/** A class attribute with the names whose conditions hold, or nothing. */
export function classes(...names: (string | false | undefined)[]): Content {
  const kept = names.filter(Boolean);
  return kept.length > 0 && html` class="${kept.join(" ")}"`;
}

/** Finer coordinates would only make the page larger. */
export const rounded = (value: number, decimals = 1): number => Number(value.toFixed(decimals));

/** A share from 0 to 1 as a CSS or SVG length. */
export const percent = (share: number): string => `${rounded(100 * share, 2)}%`;
