import { PAPERS, type Paper } from './choices';
import type { Block, BlockOf, ReportCell, ReportDocument, Section } from './document';
import { COLOURS, escapeMarkup, FONT, logoSize, MARGIN, shownTable, startsAppendix, textWidthOn } from './pages';
import type { Logo, Stationery } from './pages';
import { pictureSvg } from './picture-svg';

export type DrawChart = (chart: BlockOf<'chart'>) => { svg: string; note: string };

const styleFor = (paper: Paper) => `
:root { color-scheme: light; ${Object.entries(COLOURS)
  .map(([name, colour]) => `--${name}: ${colour};`)
  .join(' ')} }
@page { size: ${PAPERS[paper].width}pt ${PAPERS[paper].height}pt; margin: ${MARGIN}pt; }
body { max-width: ${Math.round(1.7 * textWidthOn(paper))}px; margin: 40px auto; padding: 0 16px; color: var(--text); font: 14px/1.45 ${FONT};
  font-variant-ligatures: none; overflow-wrap: break-word; print-color-adjust: exact; }
h1 { margin: 0; font-size: 2em; line-height: 1.2; }
header img { float: right; margin-left: 16px; }
.appendix { margin: 2em 0 0; font-size: 1.7em; font-weight: 600; }
h2 { clear: both; margin: 1.8em 0 0.6em; padding-bottom: 0.2em; border-bottom: 1px solid var(--line-strong); font-size: 1.4em; }
h3, caption, figcaption { margin: 1em 0 0.3em; font-size: 1em; font-weight: 600; text-align: left; }
h2, h3 { break-after: avoid; }
nav a { display: inline-block; margin-right: 1em; color: var(--accent); }
.soft, small, th, dt { color: var(--text-soft); }
p.soft, small, th { font-size: 0.88em; }
small { display: block; font-weight: 400; }
.good { --tone: var(--good); --wash: var(--good-wash); }
.doubt { --tone: var(--doubt); --wash: var(--doubt-wash); }
.bad { --tone: var(--bad); --wash: var(--bad-wash); }
strong { color: var(--tone, inherit); font-weight: 600; }
.callout { margin: 1em 0; padding: 0.7em 1em; border-left: 3px solid var(--tone, var(--accent)); background: var(--wash, var(--page)); }
.callout strong { display: block; font-size: 1.15em; }
dd { margin: 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 8px; }
.tiles div { flex: 1 1 8em; padding: 0.6em 0.8em; background: var(--page); }
.tiles dd { font-size: 1.4em; font-weight: 600; }
.tiles small { font-size: 0.63em; }
.facts div { display: grid; grid-template-columns: 12em minmax(0, 1fr); gap: 1em; padding: 0.15em 0; }
.table { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.35em 0.5em; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { border-color: var(--line-strong); font-weight: 600; vertical-align: bottom; }
td { max-width: 26em; }
td.number { white-space: nowrap; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
figure { margin: 1em 0; }
figure, tr, .callout, .tiles { break-inside: avoid; }
svg { display: block; width: 100%; height: auto; overflow: visible; }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9pt; } nav { display: none; } .own-page:not(:last-child) { break-after: page; } }
`;

const tag = (name: string, text: string | undefined, attributes = '') =>
  text ? `<${name}${attributes}>${escapeMarkup(text)}</${name}>` : '';
const note = (text: string | undefined) => tag('p', text, ' class="soft"');

function cellOf({ text, detail, tone }: ReportCell): string {
  return `${tone ? tag('strong', text, ` class="${tone}"`) : escapeMarkup(text)}${tag('small', detail)}`;
}

function tableOf(block: BlockOf<'table'>): string {
  const { rows, numeric, note: below } = shownTable(block);
  const align = (column: number) => (numeric[column] ? ' class="number"' : '');
  const head = block.columns.map((name, i) => `<th scope="col"${align(i)}>${escapeMarkup(name)}</th>`).join('');
  const body = rows.map((row) => `<tr>${row.map((cell, i) => `<td${align(i)}>${cellOf(cell)}</td>`).join('')}</tr>`);
  return `<div class="table"><table>${tag('caption', block.name)}<thead><tr>${head}</tr></thead><tbody>\n${body.join('\n')}\n</tbody></table></div>${note(below)}`;
}

function figureOf(name: string, svg: string, below: string | undefined, limit = ''): string {
  return `<figure>${tag('figcaption', name)}<div role="img" aria-label="${escapeMarkup(name)}"${limit}>${svg}</div>${note(below)}</figure>`;
}

function blockOf(block: Block, drawChart: DrawChart): string {
  switch (block.kind) {
    case 'heading':
      return tag('h3', block.text);
    case 'paragraph':
      return block.soft ? note(block.text) : tag('p', block.text);
    case 'bullets':
      return `<ul>${block.items.map((item) => tag('li', item)).join('')}</ul>`;
    case 'callout':
      return `<div class="callout ${block.tone ?? ''}">${tag('strong', block.title)}${escapeMarkup(block.text ?? '')}</div>`;
    case 'tiles':
    case 'facts':
      return `<dl class="${block.kind}">${block.items.map(({ label, cell }) => `<div>${tag('dt', label)}<dd>${cellOf(cell)}</dd></div>`).join('')}</dl>`;
    case 'table':
      return tableOf(block);
    case 'chart': {
      const { svg, note: below } = drawChart(block);
      return figureOf(block.name, svg, below);
    }
    case 'picture':
      return figureOf(
        block.name,
        pictureSvg(block),
        block.caption,
        ` style="max-width: ${Math.round(1.7 * block.width)}px; margin: auto"`,
      );
  }
}

const imageOf = (logo: Logo) => `<img src="${logo.url}" alt="Logo" width="${Math.round(1.7 * logoSize(logo).width)}">`;

/** One file, with no script and nothing to fetch. Its policy forbids both. */
export function reportHtml(
  { title, subtitle, sections }: ReportDocument,
  { paper, author, logo }: Stationery,
  drawChart: DrawChart,
): string {
  const partAt = (i: number) => (startsAppendix(sections, i) ? '<p class="appendix">Appendix</p>\n' : '');
  const sectionOf = ({ title: name, blocks, ownPage }: Section, i: number) =>
    `${partAt(i)}<section id="section-${i + 1}"${ownPage ? ' class="own-page"' : ''}>\n${tag('h2', name)}\n${blocks.map((block) => blockOf(block, drawChart)).join('\n')}\n</section>`;
  const links = sections.map((section, i) => tag('a', section.title, ` href="#section-${i + 1}"`));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
${tag('title', title)}${author ? `\n<meta name="author" content="${escapeMarkup(author)}">` : ''}
<style>${styleFor(paper)}</style>
</head>
<body>
<header>${logo ? imageOf(logo) : ''}${tag('h1', title)}${note(subtitle)}${links.length > 2 ? `<nav>${links.join(' ')}</nav>` : ''}</header>
<main>
${sections.map(sectionOf).join('\n')}
</main>
</body>
</html>
`;
}
