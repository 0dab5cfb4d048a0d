import path from 'node:path';
import pdfmake from 'pdfmake';
import type { Content, Style, TDocumentDefinitions } from 'pdfmake/interfaces';
import { listIds } from '../../../engine/charts/figure-text';
import { PAPERS, type Paper } from '../../../engine/document/choices';
import type { Block, ReportDocument, Section } from '../../../engine/document/document';
import { COLOURS, logoSize, MARGIN, printable, startsAppendix, textWidthOn } from '../../../engine/document/pages';
import type { Stationery } from '../../../engine/document/pages';
import { pictureSvg } from '../../../engine/document/picture-svg';
import { paths } from '../../paths';
import { drawChart } from './chart-svg';
import { PDF_FONTS, Typesetter } from './fonts';
import { pdfCallout, pdfFacts, pdfTiles } from './pdf-boxes';
import { pdfTable, SIZES, SMALL, words } from './pdf-table';
import { withFonts } from './svg-text';

pdfmake.setFonts(PDF_FONTS);
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((file) => path.dirname(file) === paths.fonts);

/** A heading this near the foot of a page goes to the next. In points. */
const LEAST_BELOW_HEADING = 90;

class Pages {
  readonly typesetter = new Typesetter();
  private readonly room: number;

  constructor(private readonly paper: Paper) {
    this.room = textWidthOn(paper);
  }

  definition({ title, subtitle, sections }: ReportDocument, { author, logo }: Stationery): TDocumentDefinitions {
    const { width, height } = PAPERS[this.paper];
    const runningTitle = this.typesetter.fitted(title.replace(/\s+/g, ' '), SIZES.small, this.room - 80);
    const head = [
      this.words(title, { fontSize: title.length > 40 ? 15 : 20, bold: true, lineHeight: 1 }),
      subtitle ? this.words(subtitle, { color: COLOURS['text-soft'], marginTop: 3 }) : [],
    ];
    return {
      pageSize: { width, height },
      pageMargins: [MARGIN, MARGIN, MARGIN, MARGIN + 6],
      info: { title: printable(title), author: printable(author ?? ''), creator: 'Tailplan', producer: 'Tailplan' },
      language: 'en',
      defaultStyle: { font: 'Inter', fontSize: SIZES.body, lineHeight: 1.15, color: COLOURS.text },
      content: [
        {
          columns: [{ stack: head, width: '*' }, ...(logo ? [{ image: logo.url, ...logoSize(logo) }] : [])],
          columnGap: 12,
        },
        ...sections.map((section, i): Content => {
          const newPage = i > 0 && sections[i - 1].ownPage === true;
          const appendix = startsAppendix(sections, i) ? this.appendixHead() : [];
          // Inside a figure's unbreakable stack, the break would leave a blank page.
          const stack = [...appendix, ...this.section(section, newPage && appendix.length === 0)];
          // A margin that does not fit under the last line would make a blank page too.
          if (i === sections.length - 1) Object.assign(stack[stack.length - 1], { marginBottom: 0 });
          return { stack, pageBreak: newPage ? 'before' : undefined };
        }),
      ],
      footer: (page, pages) => ({
        columns: [this.words(runningTitle), { text: `Page ${page} of ${pages}`, alignment: 'right', width: 70 }],
        margin: [MARGIN, 16, MARGIN, 0],
        ...SMALL,
      }),
      pageBreakBefore: ({ headlineLevel, startPosition }) =>
        headlineLevel !== undefined && height - MARGIN - startPosition.top < LEAST_BELOW_HEADING,
    };
  }

  private words(text: string, style?: Style) {
    return words(this.typesetter, text, style);
  }

  private appendixHead(): Content[] {
    return [this.words('Appendix', { fontSize: 17, bold: true, marginBottom: 4 }), { toc: {} }];
  }

  private section({ title, blocks, appendix }: Section, newPage: boolean): Content[] {
    const rule = {
      type: 'line',
      x1: 0,
      y1: 0,
      x2: this.room,
      y2: 0,
      lineWidth: 0.75,
      lineColor: COLOURS['line-strong'],
    } as const;
    const head: Content = {
      stack: [
        {
          ...this.words(title, { fontSize: 13, bold: true }),
          outline: true,
          outlineText: printable(title),
          tocItem: appendix,
        },
        { canvas: [rule] },
      ],
      margin: [0, newPage ? 0 : 14, 0, 8],
      headlineLevel: 1,
    };
    return this.under(head, blocks);
  }

  /** A figure cannot be split, so it takes the heading above it along to the next page. */
  private under(head: Content, blocks: Block[]): Content[] {
    const parts: Content[] = [];
    let heads = [head];
    for (const block of blocks) {
      const content = this.block(block);
      if (block.kind === 'heading') {
        heads.push(...content);
        continue;
      }
      const whole = block.kind === 'chart' || block.kind === 'picture';
      parts.push(...(whole ? [{ stack: [...heads, ...content], unbreakable: true }] : [...heads, ...content]));
      heads = [];
    }
    return [...parts, ...heads];
  }

  private block(block: Block): Content[] {
    switch (block.kind) {
      case 'heading':
        return [{ ...this.words(block.text, { fontSize: 10.5, bold: true, margin: [0, 4, 0, 4] }), headlineLevel: 2 }];
      case 'paragraph':
        return [this.words(block.text, { ...(block.soft && SMALL), marginBottom: 7 })];
      case 'bullets': {
        // What cannot be broken is lost if it outgrows a page.
        const bullet = (item: string) => ({
          ...this.words(item, { marginBottom: 2.5 }),
          unbreakable: item.length < 500,
        });
        return [{ ul: block.items.map(bullet), marginBottom: 6 }];
      }
      case 'callout':
        return [pdfCallout(block, this.room, this.typesetter)];
      case 'tiles':
        return [pdfTiles(block, this.room, this.typesetter)];
      case 'facts':
        return [pdfFacts(block, this.room, this.typesetter)];
      case 'table':
        return pdfTable(block, this.room, this.typesetter);
      case 'chart': {
        const { svg, note } = drawChart(block, this.room, this.typesetter);
        return this.figure(block.name, svg, this.room, note);
      }
      case 'picture': {
        const tallest = 0.7 * PAPERS[this.paper].height;
        const width = Math.min(this.room, block.width, (block.width * tallest) / block.height);
        return this.figure(block.name, pictureSvg(block), width, block.caption);
      }
    }
  }

  private figure(name: string, svg: string, width: number, note: string | undefined): Content[] {
    return [
      this.words(name, { bold: true, margin: [0, 2, 0, 3] }),
      { svg: withFonts(svg, this.typesetter), width, alignment: 'center', marginBottom: note ? 3 : 10 },
      ...(note ? [this.words(note, { ...SMALL, marginBottom: 10 })] : []),
    ];
  }
}

export async function reportPdf(document: ReportDocument, stationery: Stationery) {
  const pages = new Pages(stationery.paper);
  const bytes = await pdfmake.createPdf(pages.definition(document, stationery)).getBuffer();
  const missing = [...pages.typesetter.missing];
  const warning = `The PDF's fonts lack ${listIds(missing)}, so it shows Unicode numbers in their place. The other formats keep them.`;
  return { bytes, warnings: missing.length > 0 ? [warning] : [] };
}
