/** What the planner chooses about a report. */
export const FORMATS = {
  pdf: { name: 'PDF', type: 'application/pdf' },
  html: { name: 'Web page', type: 'text/html' },
  xlsx: { name: 'Excel workbook', type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' },
  csv: { name: 'CSV', type: 'text/csv' },
};
export type Format = keyof typeof FORMATS;

/** In points. */
export const PAPERS = {
  a4: { name: 'A4', width: 595.28, height: 841.89 },
  letter: { name: 'Letter', width: 612, height: 792 },
  legal: { name: 'Legal', width: 612, height: 1008 },
  a3: { name: 'A3', width: 841.89, height: 1190.55 },
};
export type Paper = keyof typeof PAPERS;

export const keysOf = <Table extends object>(table: Table) => Object.keys(table) as (keyof Table & string)[];

export const LONGEST_TITLE = 200;
export const LONGEST_AUTHOR = 100;
/** In bytes. */
export const LARGEST_LOGO = 1e6;
export const LOGO_TOO_LARGE = 'a logo may be at most 1 MB. Save a smaller copy.';

/** A section that a kind of report can have. */
export interface SectionChoice {
  id: string;
  title: string;
  /** Left out unless it is asked for. */
  optional?: boolean;
  /** It takes a run of its own, so the window leaves it out unless it is asked for. */
  runs?: boolean;
}

export const usualSections = (choices: readonly SectionChoice[]) =>
  choices.flatMap(({ id, optional }) => (optional ? [] : [id]));
