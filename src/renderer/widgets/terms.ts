import glossary from '../../../docs/glossary.md?raw';

export interface Term {
  names: string[];
  line: string;
}

/** The glossary's items, each of the form "- **Name**, **Other name**: line". */
export const TERMS = [...glossary.matchAll(/^- \*\*(.+?)\*\*: (.+)$/gm)].map(([, names, line]): Term => ({
  names: names.replaceAll('\\', '').split('**, **'),
  line,
}));

const byName = new Map(TERMS.flatMap((term) => term.names.map((name) => [name.toLowerCase(), term] as const)));

export const termCalled = (name: string) => byName.get(name.trim().toLowerCase());
