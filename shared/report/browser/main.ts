// The pages' script. scripts/page-script.ts bundles it into ../page-script.generated.ts.
import { enhanceMap } from "./map.js";
import { enhanceTable } from "./tables.js";

// Until this class is set, a page shows everything and no controls, as it must in a mail preview.
document.documentElement.classList.add("scripted");

document.addEventListener("DOMContentLoaded", () => {
  for (const table of document.querySelectorAll<HTMLElement>(".table")) enhanceTable(table);
  for (const map of document.querySelectorAll<HTMLElement>(".map")) enhanceMap(map);
  for (const button of document.querySelectorAll("button.print")) button.addEventListener("click", () => print());
});
