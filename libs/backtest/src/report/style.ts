export const STYLE = `
:root { --ink: #1c2430; --muted: #5b6472; --line: #e1e5ea; --accent: #0b5c8f; }
* { box-sizing: border-box; }
body { margin: 0; background: #f5f6f8; color: var(--ink); font: 15px/1.55 system-ui, Helvetica, Arial, sans-serif; }
main { max-width: 1160px; margin: 0 auto; padding: 40px 24px 56px; }
header p:first-child { margin: 0; color: var(--accent); font-weight: 700; letter-spacing: 0.02em; }
h1 { margin: 2px 0 4px; font-size: 30px; line-height: 1.2; letter-spacing: -0.01em; }
h2 { margin: 0 0 6px; font-size: 19px; }
h3 { margin: 0 0 2px; font-size: 16px; }
p { margin: 0 0 14px; }
.muted { color: var(--muted); font-size: 14px; }
section, .tile { background: #fff; border: 1px solid var(--line); border-radius: 8px; }
section { margin-top: 20px; padding: 22px 24px; }
article { margin-top: 20px; padding-top: 20px; border-top: 1px solid var(--line); break-inside: avoid; }
aside { margin: 10px 0; padding: 10px 14px; border-left: 4px solid #c98a00; border-radius: 4px; background: #fff7e2; font-size: 14px; }
.verdict { margin: 18px 0; font-size: 18px; }
.tiles { display: grid; gap: 14px; grid-template-columns: repeat(auto-fit, minmax(190px, 1fr)); margin-top: 20px; }
.tile { padding: 14px 18px; }
.tile b { display: block; font-size: 28px; line-height: 1.3; font-weight: 650; }
.pair { display: grid; gap: 16px; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); }
figure { min-width: 0; margin: 18px 0 0; overflow: hidden; }
figure div { height: 340px; }
.map figure div { height: 420px; }
article figure div { height: 280px; }
.scroll { overflow-x: auto; }
.scroll + p { margin: 12px 0 0; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 7px 10px; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
thead th { color: var(--muted); font-size: 13px; font-weight: 600; vertical-align: bottom; white-space: normal; }
tr > :first-child { padding-left: 0; text-align: left; }
tbody th { font-weight: 600; }
.map tbody th { min-width: 200px; white-space: normal; }
.rules tbody th { font-weight: 400; white-space: normal; }
.key { display: inline-block; width: 14px; height: 4px; margin-right: 8px; border-radius: 2px; vertical-align: middle; }
.gain { color: #06703f; }
.loss { color: #b3261e; font-weight: 600; }
details { margin-top: 16px; }
summary { color: var(--accent); cursor: pointer; }
pre { margin: 10px 0 0; padding: 12px 14px; overflow-x: auto; border-radius: 6px; background: #f5f6f8; font-size: 13px; }
@media (max-width: 600px) { main { padding: 20px 10px; } section { padding: 16px 14px; } }
@media print { body { background: #fff; } main { padding: 0; } }
`;
