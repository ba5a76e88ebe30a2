/** The two phases differ in lightness as well as in hue, and no state is told by colour alone. */
export const PALETTE = `
:root {
  --ink: #1c2530; --soft: #586473; --rule: #dde2e8; --wash: #f4f6f8;
  --phase1: #5ba6dc; --phase1-deep: #1b6aa5; --phase2: #9c3a0e;
  --good: #13705a; --good-wash: #e6f3ee; --warn: #f2b632; --warn-wash: #fdf1d3; --bad: #a32a1e; --bad-wash: #fbe9e6;
  color-scheme: only light;
}
`;

export const BASE_STYLES = `${PALETTE}
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { -webkit-text-size-adjust: 100%; }
body {
  margin: 0; color: var(--ink); background: #fff; overflow-wrap: break-word;
  font: 15px/1.5 -apple-system, "Segoe UI", Roboto, "PingFang SC", "Microsoft YaHei", "Noto Sans", "Noto Sans CJK SC", Arial, sans-serif;
}
main { max-width: 1160px; margin: 0 auto; padding: 40px 32px; }
[hidden] { display: none !important; }
h1, h2, h3, p, dl, dd, ul, figure, pre { margin: 0; }
h1 { font-size: 30px; line-height: 1.2; letter-spacing: -0.01em; min-width: 0; }
h2 { font-size: 20px; line-height: 1.3; margin-bottom: 12px; break-after: avoid; }
h3 { font-size: 15px; break-after: avoid; }
a { color: var(--phase1-deep); text-underline-offset: 2px; }
small, .note { color: var(--soft); font-size: 13px; }
p.note { margin-top: 8px; }
code { font: 12.5px/1.5 ui-monospace, Consolas, "Noto Sans Mono CJK SC", monospace; }
pre { padding: 12px 14px; margin-top: 6px; background: var(--wash); border-radius: 6px; white-space: pre-wrap; }
button, select, input { font: inherit; color: inherit; background: #fff; border: 1px solid #b9c2cc; border-radius: 6px; padding: 6px 12px; }
button { cursor: pointer; }
button:hover { background: var(--wash); }
:focus-visible { outline: 2px solid var(--phase1-deep); outline-offset: 1px; }
html:not(.scripted) :is(button, select, input) { display: none; }

header { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; gap: 2px 24px; }
.kind { width: 100%; color: var(--soft); }
time { font-size: 18px; color: var(--soft); }
nav { display: flex; flex-wrap: wrap; gap: 6px 20px; margin-top: 20px; font-size: 14px; }
nav a { min-width: 0; text-decoration: none; }
nav a:hover { text-decoration: underline; }
section { margin-top: 48px; scroll-margin-top: 16px; }
.lead { max-width: 52em; margin: -6px 0 14px; color: var(--soft); break-after: avoid; }
.prose { max-width: 52em; padding-left: 20px; }
.prose li { margin-top: 6px; }
.beside { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 28px 56px; margin-top: 24px; }
.beside > * { break-inside: avoid; }
section > h3 { margin-top: 32px; }
h3 + .beside { margin-top: 6px; }
footer { margin-top: 56px; padding-top: 14px; border-top: 1px solid var(--rule); color: var(--soft); font-size: 13px; }

#verdict { margin-top: 20px; padding: 0 24px 20px; border: 1px solid var(--rule); border-radius: 10px; overflow: hidden; }
#verdict h2 { display: flex; gap: 12px; margin: 0 -24px; padding: 18px 24px; font-size: 22px; background: var(--good-wash); }
#verdict.warn h2 { background: var(--warn-wash); }
#verdict.bad h2 { background: var(--bad-wash); }
#verdict h3, #verdict .tiles + p { margin-top: 16px; }
#verdict .tiles + * { padding-top: 16px; border-top: 1px solid var(--rule); }
.icon { flex: none; width: 1.15em; height: 1.3em; fill: var(--good); stroke: none; }
.icon .sign { fill: none; stroke: #fff; stroke-width: 2.6; stroke-linecap: round; stroke-linejoin: round; }
.icon.warn { fill: var(--warn); }
.icon.warn .sign { stroke: var(--ink); }
.icon.bad { fill: var(--bad); }
.tiles { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 14px 24px; margin-top: 18px; }
.tiles dt { color: var(--soft); font-size: 14px; }
.tiles b { font-size: 30px; line-height: 1.25; letter-spacing: -0.01em; }
.concerns { padding: 0; list-style: none; }
.concerns li { display: flex; gap: 10px; margin-top: 6px; }
.concerns span, #verdict h2 span { min-width: 0; }
.concerns .icon { width: 16px; height: 1.5em; }
.tag { display: inline-block; padding: 0 8px; border-radius: 10px; background: #e9edf1; font-size: 12px; font-weight: 400; line-height: 20px; white-space: nowrap; }
.tag + .tag { margin-left: 4px; }
.tag.good { background: var(--good-wash); color: var(--good); font-weight: 600; }
.tag.warn { background: var(--warn-wash); color: #6b4a00; font-weight: 600; }
.tag.bad { background: var(--bad-wash); color: var(--bad); font-weight: 600; }

@media screen and (max-width: 760px) {
  main { padding: 20px 16px; }
  h1 { font-size: 24px; }
  time { font-size: 15px; }
  section { margin-top: 36px; }
  select, input { font-size: 16px; }
  #verdict { padding: 0 16px 16px; }
  #verdict h2 { margin: 0 -16px; padding: 14px 16px; font-size: 18px; }
  .tiles { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  .tiles b { font-size: 24px; }
  .beside { grid-template-columns: minmax(0, 1fr); }
}
@page { margin: 14mm 13mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9px sans-serif; color: #586473; } }
@media print {
  body { font-size: 12px; }
  main { max-width: none; padding: 0; }
  nav, button, select, input, #verdict a { display: none; }
  h1 { font-size: 22px; }
  h2, #verdict h2 { font-size: 16px; }
  h3, time, .tiles dt { font-size: 12px; }
  small, .note, code, footer, .tag { font-size: 10px; }
  .tag { line-height: 15px; }
  .tiles b { font-size: 20px; }
  #verdict { margin-top: 12px; padding: 0 16px 12px; }
  #verdict h2 { margin: 0 -16px; padding: 10px 16px; }
  #verdict .tiles, #verdict h3, #verdict .tiles + p { margin-top: 10px; }
  #verdict .tiles + * { padding-top: 10px; }
  section, footer { margin-top: 22px; }
  section > h3 { margin-top: 16px; }
  .beside { gap: 16px 28px; }
}
`;
