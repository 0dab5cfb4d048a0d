import type { Format } from '../../../engine/document/choices';
import { reportCsv } from '../../../engine/document/csv';
import type { ReportDocument } from '../../../engine/document/document';
import { reportHtml } from '../../../engine/document/html';
import { forPages, textWidthOn, type Stationery } from '../../../engine/document/pages';

export interface Rendering extends Stationery {
  document: ReportDocument;
  format: Format;
}

/** Each writer is loaded when its format is asked for. */
export async function render({
  document,
  format,
  ...stationery
}: Rendering): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  switch (format) {
    case 'pdf':
      return (await import('./pdf')).reportPdf(forPages(document), stationery);
    case 'html': {
      const [{ drawChart }, { Typesetter }] = await Promise.all([import('./chart-svg'), import('./fonts')]);
      const typesetter = new Typesetter();
      const html = reportHtml(forPages(document), stationery, (chart) =>
        drawChart(chart, textWidthOn(stationery.paper), typesetter),
      );
      return { bytes: Buffer.from(html), warnings: [] };
    }
    case 'xlsx':
      return { bytes: await (await import('./xlsx')).reportXlsx(document), warnings: [] };
    case 'csv':
      return { bytes: Buffer.from(reportCsv(document)), warnings: [] };
  }
}
