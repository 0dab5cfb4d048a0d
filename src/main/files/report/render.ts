import type { Format, Paper } from '../../../engine/document/choices';
import { reportCsv } from '../../../engine/document/csv';
import type { ReportDocument } from '../../../engine/document/document';
import { reportHtml } from '../../../engine/document/html';
import { textWidthOn } from '../../../engine/document/pages';

export interface Rendering {
  document: ReportDocument;
  format: Format;
  paper: Paper;
}

/** Each writer is loaded when its format is asked for. */
export async function render({
  document,
  format,
  paper,
}: Rendering): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  switch (format) {
    case 'pdf':
      return (await import('./pdf')).reportPdf(document, paper);
    case 'html': {
      const [{ drawChart }, { Typesetter }] = await Promise.all([import('./chart-svg'), import('./fonts')]);
      const typesetter = new Typesetter();
      const html = reportHtml(document, paper, (chart) => drawChart(chart, textWidthOn(paper), typesetter));
      return { bytes: Buffer.from(html), warnings: [] };
    }
    case 'xlsx':
      return { bytes: await (await import('./xlsx')).reportXlsx(document), warnings: [] };
    case 'csv':
      return { bytes: Buffer.from(reportCsv(document)), warnings: [] };
  }
}
