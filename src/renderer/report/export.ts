import { FORMATS, keysOf, PAPERS, type Format, type Paper } from '../../engine/document/choices';
import type { ReportDocument } from '../../engine/document/document';
import { call } from '../host';
import { saveFile } from '../host/files';
import type { Listener } from '../host/transport';

export interface ExportChoices {
  title: string;
  format: Format;
  paper: Paper;
  sections: string[];
}

/** It may leave out the sections that were not chosen. `confirmed` says that the user accepts a long run. */
export type BuildReport = (
  sections: string[],
  listener: Listener,
  confirmed: boolean,
) => ReportDocument | Promise<ReportDocument>;

const LETTER_REGIONS = /-(US|CA|MX|PH|CL|CO)\b/;
const KEY = 'report';

/** The format and paper of the last export, or else what is usual where the user lives. */
export function lastChoices(): Pick<ExportChoices, 'format' | 'paper'> {
  const [format, paper] = (localStorage.getItem(KEY) ?? '').split(' ');
  return {
    format: keysOf(FORMATS).find((key) => key === format) ?? 'pdf',
    paper: keysOf(PAPERS).find((key) => key === paper) ?? (LETTER_REGIONS.test(navigator.language) ? 'letter' : 'a4'),
  };
}

/** The file is offered only once it is whole. Resolves to the writer's warnings. */
export async function exportReport(document: ReportDocument, choices: ExportChoices, listener: Listener) {
  const { title, format, paper } = choices;
  const { base64, warnings } = await call('report.render', { document, ...choices }, listener);
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const name = Array.from(title.trim() || document.title)
    .slice(0, 60)
    .join('');
  saveFile(`${name}.${format}`, new Blob([bytes], { type: FORMATS[format].type }));
  localStorage.setItem(KEY, `${format} ${paper}`);
  return warnings;
}
