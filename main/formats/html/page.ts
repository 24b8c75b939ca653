import { type Content, Markup, markup } from './markup.js';

// The lines' colours are from Okabe and Ito's palette for colour-blind readers, and differ in weight too.
const STYLE = `
:root { --ink: #1c2530; --soft: #59646f; --rule: #dde2e7; --wash: #f4f6f8; --blue: #0072b2; --orange: #d55e00; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0 auto; max-width: 1080px; padding: 40px 32px; color: var(--ink); background: #fff;
  font: 14px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0 0 4px; font-size: 26px; letter-spacing: -.01em; }
h2 { margin: 40px 0 8px; font-size: 19px; break-after: avoid; }
h3 { margin: 0 0 8px; font-size: 15px; break-after: avoid; }
h4 { margin: 12px 0 4px; font-size: 13px; color: var(--soft); }
h2 + p { break-after: avoid; } p { margin: 4px 0; } ul { margin: 0; padding-left: 18px; } li { margin-bottom: 4px; }
a { color: #005a8e; text-decoration-color: #a9c8dc; text-underline-offset: 2px; }
.soft { color: var(--soft); } .words { white-space: pre-wrap; }
dl { display: flex; flex-wrap: wrap; gap: 6px 28px; margin: 12px 0 0; } dt { font-size: 12px; color: var(--soft); } dd { margin: 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 12px; margin: 24px 0 28px; }
.tiles p { flex: 1 0 110px; margin: 0; padding: 12px 16px; border-radius: 6px; background: var(--wash); color: var(--soft); }
.tiles b { display: block; font-size: 26px; color: var(--ink); } .tiles .alarm b { color: #a3200f; }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(290px, 100%), 1fr)); gap: 16px 36px; }
.columns > * { break-inside: avoid; }
.finding { margin: 0 0 8px; } .finding .soft { display: block; font-size: .9em; }
table { width: 100%; margin-top: 8px; border-collapse: collapse; }
th, td { padding: 6px 16px 6px 0; text-align: left; vertical-align: baseline; border-bottom: 1px solid var(--rule); }
th { font-size: 12px; color: var(--soft); border-bottom-color: var(--soft); white-space: nowrap; }
tr { break-inside: avoid; }
.number { text-align: right; font-variant-numeric: tabular-nums; } .name { width: 28%; }
.number, .short { width: 1%; white-space: nowrap; }
.badge { padding: 1px 8px; border-radius: 9px; font-size: 12px; font-weight: 600; white-space: nowrap; background: var(--rule); }
.badge.Good { background: #d9efe3; } .badge.Uncertain { background: #fcefc0; } .badge.Bad { background: #f9d0b0; }
.badge.Severe, .badge.Error { background: #b5301c; color: #fff; } .badge.Failed { background: var(--ink); color: #fff; }
.bars { display: grid; grid-template-columns: auto minmax(60px, 1fr) auto; gap: 6px 10px; align-items: center; }
.bars i { height: 12px; background: var(--blue); border-radius: 0 2px 2px 0; }
.bars i.Good { background: #4aa57f; } .bars i.Uncertain { background: #e8c13f; } .bars i.Bad { background: #e5873a; }
.bars i.Severe, .bars i.Error { background: #b5301c; } .bars i.Failed, .bars i.Undefined { background: var(--ink); }
.bars .number { width: auto; }
article { margin-top: 20px; padding-top: 20px; border-top: 1px solid var(--rule); break-inside: avoid; }
article h3 { margin-bottom: 2px; font-size: 16px; }
svg { display: block; width: 100%; height: auto; font-size: 12px; overflow: visible; }
svg text { fill: var(--soft); } svg path { fill: none; stroke-linejoin: round; stroke-linecap: round; }
.grid { stroke: #e8ebee; } .axis { stroke: #98a2ac; } rect { fill: var(--blue); }
.raw { stroke: #b4bcc4; } .adjusted { stroke: var(--blue); stroke-width: 1.7; } .trend { stroke: var(--orange); stroke-width: 1.2; }
.published { stroke: var(--ink); stroke-width: 1.2; stroke-dasharray: 3 3; }
svg circle { fill: none; stroke: var(--ink); stroke-width: 1.3; }
svg .mark { fill: var(--ink); font-size: 11px; font-weight: 600; stroke: #fff; stroke-width: 3; paint-order: stroke; }
@page { margin: 14mm; }
@media print { body { padding: 0; zoom: .7; } a { color: inherit; text-decoration: none; } th, td { padding-block: 3px; } }
`;

/** A whole page. Its policy lets a browser load nothing and run nothing. */
export function page(title: string, body: Content): string {
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <style>${new Markup(STYLE)}</style>
    </head>
    <body><main>${body}</main></body>
    </html>
  `.source;
}
