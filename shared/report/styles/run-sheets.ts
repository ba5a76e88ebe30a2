export const RUN_SHEET_STYLES = `
main { max-width: 900px; }
h1 .tag { vertical-align: middle; letter-spacing: 0; }
.facts { display: flex; flex-wrap: wrap; gap: 2px 22px; margin-top: 8px; color: var(--soft); }
.facts b { color: var(--ink); }
.fields { display: flex; gap: 28px; margin: 12px 0 18px; color: var(--soft); font-size: 0.9em; }
.fields span { flex: 1; padding: 18px 0 2px; border-bottom: 1px solid var(--soft); }
.closing { break-inside: avoid; }
article tr :is(th, td):nth-child(n) { padding: 4px 6px; border: 1px solid #98a2ae; }
article tfoot tr td:nth-child(n) { padding: 3px 0 0; border: 0; color: var(--soft); font-size: 0.85em; text-align: right; overflow-wrap: anywhere; }
th.site { width: 27%; }
th.short { width: 10%; }
th.sign { width: 14%; }
.blank { height: 42px; }
.action { white-space: nowrap; }
.where { display: block; font-size: 0.8em; line-height: 1.2; }
.unload { background: #eef1f4; font-weight: 600; }
.unload small { font-weight: 400; }
.start, .end, .pass { color: var(--soft); }
@media screen {
  article { margin-top: 36px; padding-top: 32px; border-top: 1px solid var(--rule); content-visibility: auto; contain-intrinsic-size: auto 800px; }
  .scroll { padding: 0 1px; }
}
@media screen and (max-width: 760px) {
  .blank, th.short, th.sign, .fields, td[colspan] { display: none; }
  th.site { width: auto; }
  .facts { margin-bottom: 12px; }
  article table { border-bottom: 1px solid #98a2ae; }
}
@page { @bottom-right { content: none; } }
@media print {
  .contents { display: none; }
  article { padding: 0 1px; }
  article + article { break-before: page; }
  body, table { font-size: 13px; }
  .blank { height: 46px; }
}
`;
