/** What is inside a map's SVG. Labels are placed before the font is known, so a wide one is scaled down to fit. */
export const DRAWING_STYLES = `
.definitions { position: absolute; width: 0; height: 0; }
.areas, .borders, .dots { fill: none; stroke: #ccd3da; stroke-width: 0.7; stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.areas { fill: #f0f2f1; fill-rule: evenodd; }
.dots { stroke: #b4c3d1; stroke-width: 1.8; stroke-linecap: round; }
.dots.waiting { stroke: #d99a0b; stroke-width: 3.5; }
.lines { fill: none; stroke-linecap: round; }
.lines .phase1 { stroke: var(--phase1); stroke-opacity: 0.9; }
.lines .phase2 { stroke: var(--phase2); stroke-opacity: 0.85; }
.lines .plain { stroke: #8994a1; }
.lines .empty { stroke-dasharray: 2 4; }
.legend .lines { stroke-linecap: butt; }
.lines.dimmed { opacity: 0.13; }
.arrow { fill: var(--ink); stroke: #fff; }
.site { fill: var(--ink); stroke: #fff; stroke-width: 1.2; }
.site.transfer { fill: var(--phase1-deep); }
.site.disposal { fill: var(--phase2); }
.site.idle { fill: #fff; stroke: var(--soft); }
.crowd .site.source { fill: #5b7187; stroke: none; }
.site.dimmed, .crowd .site.dimmed { fill: #c9d0d8; }
.flag { fill: var(--warn); stroke: var(--ink); stroke-linejoin: round; }
.crowd .flag { stroke-width: 0.5; }
.ring { fill: none; stroke: var(--ink); stroke-width: 2; }
.label, .scale text, .caption { fill: var(--ink); stroke: #fff; stroke-opacity: 0.9; stroke-width: 3; stroke-linejoin: round; paint-order: stroke; }
.label { font-size-adjust: ch-width 0.55; }
.label.source { fill: #3d4957; }
.label.transfer { fill: #14507e; font-weight: 600; }
.label.disposal { fill: #87320a; font-weight: 600; }
.label.dimmed { fill: #8994a1; font-weight: 400; }
.leader { stroke: var(--ink); stroke-width: 0.8; }
.scale { font-size: 11px; }
.scale path { fill: none; stroke: var(--ink); }
.caption { font-size: 12px; fill: var(--soft); }
.frame { fill: none; stroke: var(--soft); stroke-dasharray: 4 3; }
`;

const MAP_STYLES = `
.map { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 1fr); border: 1px solid var(--rule); border-radius: 10px; overflow: clip; break-inside: avoid; }
.map + .table { margin-top: 20px; }
.panel { position: relative; background: #fbfcfd; }
.panel > svg, .live > svg { display: block; width: 100%; height: 100%; }
.close-up { flex: none; border-bottom: 1px solid var(--rule); }
.live { position: absolute; inset: 0; cursor: pointer; touch-action: pan-y; user-select: none; -webkit-user-select: none; }
.live.zoomed { cursor: grab; touch-action: none; }
.map aside { display: flex; flex-direction: column; border-left: 1px solid var(--rule); }
.map select { margin: 12px 14px 0; max-width: calc(100% - 28px); }
.map figcaption { grid-column: 1 / -1; padding: 10px 16px 12px; border-top: 1px solid var(--rule); }
.map figcaption .note { margin-top: 4px; }
.picked { flex: 1 1 0; min-height: 160px; padding: 10px 14px; overflow-y: auto; font-size: 13px; }
.picked h3 { font-size: 14px; }
.picked p { color: var(--soft); }
.picked ul { margin-top: 6px; padding: 0; list-style: none; }
.picked li { display: flex; justify-content: space-between; gap: 12px; margin-top: 5px; padding-left: 8px; border-left: 3px solid var(--phase1); line-height: 1.35; }
.picked li.phase2 { border-color: var(--phase2); }
.picked span { min-width: 0; }
.picked small { display: block; font-size: 0.9em; }
.picked b { font-weight: 400; white-space: nowrap; font-variant-numeric: tabular-nums; }
.zoom { position: absolute; top: 10px; right: 10px; display: grid; gap: 4px; }
.zoom button { width: 30px; height: 30px; padding: 6px; border-color: var(--rule); }
.zoom svg { display: block; fill: none; stroke: var(--ink); stroke-width: 1.5; }

@media screen {
  .scripted .panel > svg { display: none; }
  .scripted .map:not(.diagram) .panel { aspect-ratio: 28 / 25; }
}
@media screen and (min-width: 761px) {
  .diagram .panel { border-right: 1px solid var(--rule); }
  .diagram aside { position: sticky; top: 0; align-self: start; max-height: 100vh; border: 0; }
  .diagram .picked { flex: 0 1 auto; }
}
@media screen and (max-width: 760px) {
  .map { grid-template-columns: minmax(0, 1fr); }
  .scripted .map:not(.diagram) > .panel { aspect-ratio: 1; }
  .map .legend { gap: 0 10px; font-size: 12px; }
  .map .legend li { gap: 2px; }
  .map .legend + .legend li { gap: 6px; }
  .map aside { border-left: 0; border-top: 1px solid var(--rule); }
  .close-up { order: 1; border-top: 1px solid var(--rule); border-bottom: 0; }
  .picked { flex: none; min-height: 0; max-height: 250px; }
  .picked h3 + ul li:nth-child(n + 6) { display: none; }
  .map figcaption { padding: 10px; }
}
@media print {
  .live, .zoom { display: none; }
  .diagram .panel { height: auto !important; }
  .diagram .panel > svg { max-height: 230mm; }
  .picked { min-height: 0; padding: 6px 10px; overflow: hidden; }
  .picked, .picked h3, .legend { font-size: 9.5px !important; }
  .picked li { margin-top: 3px; }
  .picked li:nth-child(n + 13), .close-up ~ .picked li:nth-child(n + 7) { display: none; }
  .map .legend svg { zoom: 0.83; }
  .map figcaption { padding: 4px 10px 8px; }
}
`;

const CHART_STYLES = `
.legend { display: flex; flex-wrap: wrap; gap: 0 18px; padding: 0; list-style: none; font-size: 13px; }
.legend li { display: flex; align-items: center; gap: 6px; }
.legend svg { flex: none; overflow: visible; }
.chart { break-inside: avoid; }
.chart + .legend { justify-content: center; margin-top: 10px; break-before: avoid; }
.chart h3 { margin-bottom: 16px; font-size: 14px; }
.chart > div { height: 330px; padding: 0 22px 26px 0; }
.beside .chart > div { height: 250px; }
.chart svg { display: block; width: 100%; height: 100%; overflow: visible; }
.chart figcaption { padding-right: 22px; text-align: center; color: var(--soft); font-size: 13px; }
.axes line { stroke: var(--rule); }
.axes text { fill: var(--soft); font-size: 12px; }
polyline, .sample { fill: none; stroke: currentColor; stroke-width: 1.8; vector-effect: non-scaling-stroke; }
.sample { stroke-width: 4; }
.chart > div, .legend svg { color: var(--phase1-deep); }
.solid { fill: currentColor; }
.hollow { fill: #fff; stroke: currentColor; stroke-width: 1.2; }
rect.infection { fill: #17456b; }
rect.environment { fill: var(--phase1); }
rect.benefit { fill: #ecc98a; }
.faint { opacity: 0.35; }
.star { fill: var(--phase2); stroke: #fff; stroke-width: 3; paint-order: stroke; font-size: 17px; text-anchor: middle; }

caption { padding-bottom: 4px; text-align: left; font-weight: 600; }
caption small { margin-left: 6px; font-weight: 400; }
.multiples { display: grid; grid-template-columns: repeat(auto-fill, minmax(290px, 1fr)); gap: 24px 40px; }
.grid { table-layout: fixed; font-size: 13px; break-inside: avoid; }
.grid tr :is(th, td) { padding: 4px 0; border: 2px solid #fff; text-align: center; }
.grid th { color: var(--soft); font-size: 12px; font-weight: 400; }
.grid td[style] { background: rgb(61 143 204 / calc(0.04 + 0.8 * var(--shade))); }
.grid .outranked { background: var(--wash); color: var(--soft); }
.grid .best { outline: 2px solid var(--phase2); outline-offset: -2px; font-weight: 700; }
table.states { max-width: 760px; }
.states caption { color: var(--soft); font-weight: 400; }
.legend.states { gap: 6px 18px; margin-top: 10px; }
.states b { width: 28px; font-weight: 400; text-align: center; }
.states .same { background: var(--wash); color: var(--soft); }
.states .changed { background: #bcdaf0; }
.states .short { background: var(--phase2); color: #fff; }
.pair { table-layout: fixed; }
.pair tr :is(th, td) { border: 0; }
.pair th { width: 7.2em; font-weight: 400; }
.pair .figure { width: 5.6em; }
.pair .note { width: 4.8em; }
.bar.chosen i { background: var(--phase1-deep); }
.bar.other i { background: #b4bfcb; }
.pair .bar { display: block; width: 100%; height: 18px; background: none; }

@media screen and (max-width: 760px) {
  .chart > div { height: 260px; }
}
@media print {
  .chart > div, .beside .chart > div { height: 200px; }
  .multiples { grid-template-columns: repeat(3, 1fr); gap: 12px 20px; }
  .grid { font-size: 9.5px; }
  .grid th { font-size: 8px; }
}
`;

export const FIGURE_STYLES = DRAWING_STYLES + MAP_STYLES + CHART_STYLES;
