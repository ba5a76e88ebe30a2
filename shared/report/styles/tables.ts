export const TABLE_STYLES = `
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 10px; text-align: left; border-bottom: 1px solid var(--rule); }
:is(th, td):first-child { padding-left: 0; }
:is(th, td):last-child { padding-right: 0; }
thead th { color: var(--soft); font-size: 13px; font-weight: 400; line-height: 1.3; word-break: keep-all; vertical-align: bottom; border-bottom-color: var(--soft); }
tr { break-inside: avoid; }
.group { break-after: avoid; }
tbody tr:not(:first-child):nth-last-child(-n + 2) { break-before: avoid; }
.group th { padding-top: 16px; font-weight: 600; }
.figure { text-align: right; }
td.figure, .truck { white-space: nowrap; }
.figure + :not(.figure) { padding-left: 28px; }
td bdi, td code { overflow-wrap: anywhere; }
td code, .id { color: var(--soft); }
.id { display: inline-block; font-size: 0.85em; overflow-wrap: anywhere; }
.message { white-space: pre-line; }
.table input { width: 100%; max-width: 360px; margin-bottom: 10px; }
.folding { margin-top: 10px; color: var(--soft); font-size: 13px; }
.folding button { margin-left: 8px; padding: 4px 12px; color: var(--ink); }
.unmatched, .scripted .long .folded { display: none; }

.bar { display: inline-block; position: relative; width: 220px; height: 10px; margin-right: 10px; background: #e9edf1; border-radius: 2px; }
.bar i { display: block; height: 100%; background: var(--phase1); border-radius: 2px; }
.bar.phase2 i { background: var(--phase2); }
.bar b { position: absolute; top: -3px; bottom: -3px; width: 2px; margin-left: -1px; background: var(--ink); box-shadow: 0 0 0 1px #fff; }
.timeline { display: block; width: 100%; min-width: 300px; overflow: visible; stroke: var(--phase1); }
.timeline.phase2 { stroke: var(--phase2); }
.timeline .out { stroke: #8994a1; }
.timeline .loaded { stroke-width: 8; }
.timeline .unload { stroke: var(--ink); stroke-width: 1.5; }

@media screen {
  .scroll { overflow-x: auto; }
  .scripted .folded { display: none; }
  .scripted tbody:has(.folded):has(+ tbody)::after { content: "…"; display: table-row; color: var(--soft); }
}
@media screen and (max-width: 1000px) {
  .bar { width: 110px; }
  .timeline { min-width: 140px; }
}
@media screen and (max-width: 760px) {
  table { font-size: 13px; }
  thead th { font-size: 12px; }
  th, td { padding: 6px 5px; }
  .figure + :not(.figure) { padding-left: 12px; }
  .if-wide, .table .id { display: none; }
  td bdi { overflow-wrap: break-word; }
  .bar { display: block; width: 76px; margin: 4px 0; }
}
@media print {
  table, thead th { font-size: 10.5px; }
  th, td { padding: 3px 6px; }
  .group th { padding-top: 8px; }
  .bar { width: 110px; height: 8px; }
  .timeline { min-width: 150px; }
  .table:not(.long) .folding { display: none; }
}
`;
