import { FORMATS, keysOf, LARGEST_LOGO, LOGO_TOO_LARGE, PAPERS } from '../../engine/document/choices';
import type { Format, Paper } from '../../engine/document/choices';
import type { ReportDocument } from '../../engine/document/document';
import { call } from '../host';
import { saveFile } from '../host/files';
import type { Listener } from '../host/transport';

export interface ExportChoices {
  title: string;
  author: string;
  logo?: { name: string; base64: string };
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
const KEYS = { form: 'report', author: 'report.author', logoName: 'report.logo.name', logo: 'report.logo' };

/** The choices of the last export, or else what is usual where the user lives. */
export function lastChoices(): Omit<ExportChoices, 'title' | 'sections'> {
  const [form, author, name, base64] = Object.values(KEYS).map((key) => localStorage.getItem(key) ?? '');
  const [format, paper] = form.split(' ');
  return {
    author,
    logo: base64 ? { name, base64 } : undefined,
    format: keysOf(FORMATS).find((key) => key === format) ?? 'pdf',
    paper: keysOf(PAPERS).find((key) => key === paper) ?? (LETTER_REGIONS.test(navigator.language) ? 'letter' : 'a4'),
  };
}

function remember({ format, paper, author, logo }: ExportChoices): void {
  localStorage.setItem(KEYS.form, `${format} ${paper}`);
  localStorage.setItem(KEYS.author, author);
  localStorage.setItem(KEYS.logoName, logo?.name ?? '');
  localStorage.setItem(KEYS.logo, logo?.base64 ?? '');
}

/** Fails, with the reason, if a report cannot show this image. */
export async function logoFrom(file: File): Promise<ExportChoices['logo']> {
  if (file.size > LARGEST_LOGO) throw new Error(`${file.name}: ${LOGO_TOO_LARGE}`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const logo = { name: file.name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
  await call('report.checkLogo', logo);
  return logo;
}

export async function rendered(document: ReportDocument, choices: ExportChoices, listener: Listener) {
  const { logo, sections } = choices;
  // Copies, since Vue's proxies cannot be sent.
  const request = { ...choices, document, logo: logo && { ...logo }, sections: [...sections] };
  const { base64, warnings } = await call('report.render', request, listener);
  return { bytes: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)), warnings };
}

/** The file is offered only once it is whole. Resolves to the writer's warnings. */
export async function exportReport(document: ReportDocument, choices: ExportChoices, listener: Listener) {
  const { title, format } = choices;
  const { bytes, warnings } = await rendered(document, choices, listener);
  const name = Array.from(title.trim() || document.title)
    .slice(0, 60)
    .join('');
  saveFile(`${name}.${format}`, new Blob([bytes], { type: FORMATS[format].type }));
  remember(choices);
  return warnings;
}
