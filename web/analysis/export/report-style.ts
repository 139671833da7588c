export const REPORT_STYLE = `
:root { color-scheme: light; }
body { max-width: 54rem; margin: 3rem auto; padding: 0 1.25rem; color: #1c2127; background: #fff;
  font: 1rem/1.55 system-ui, sans-serif; overflow-wrap: break-word; }
h1, h2, .lead { font-family: Charter, 'Bitstream Charter', Georgia, serif; }
h1 { margin: 0; font-size: 2.1rem; line-height: 1.2; }
h2 { margin: 3rem 0 0.75rem; padding-top: 1rem; border-top: 1px solid #d5d9de; font-size: 1.45rem; break-after: avoid; }
a { color: #14607a; }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; font-size: 0.9rem; }
.lead { font-size: 1.15rem; }
.quiet, figcaption { color: #525b66; font-size: 0.85rem; }
.notice { margin: 0.5rem 0; padding: 0.4rem 0.8rem; border-left: 3px solid #b7791f; background: #fdf6e7; font-size: 0.9rem; }
.reference { padding-left: 1.5em; text-indent: -1.5em; font-size: 0.9rem; }
figure { margin: 1.75rem 0; }
figure.short { break-inside: avoid; }
figcaption { margin-top: 0.4rem; }
img { max-width: 100%; height: auto; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; border-bottom: 1.5px solid; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
table + table { margin-top: 1rem; }
h3 { margin: 0 0 0.4rem; font-size: 0.95rem; break-after: avoid; }
thead th { border-top: 1.5px solid; border-bottom: 1px solid; font-weight: 600; vertical-align: bottom; }
th, td { padding: 0.2rem 0.6rem; text-align: left; font-weight: normal; vertical-align: top; }
tr { break-inside: avoid; }
.number { text-align: right; }
td.number { white-space: nowrap; }
@page { margin: 18mm; }
@media print {
  :root { font-size: 10pt; }
  body { max-width: none; margin: 0; padding: 0; }
  nav { display: none; }
  h2 { margin-top: 1.5rem; }
  .scroll { overflow: visible; }
  table { font-size: 0.85rem; }
  th, td { padding: 0.15rem 0.4rem; }
}
`;
