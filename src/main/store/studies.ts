import type { Database } from 'better-sqlite3';
import { Damaged } from './checksums';
import { DocumentShelf, type Document, type ScenarioEntry } from './documents';

export const STUDY_KINDS = ['trace', 'butterfly', 'access'] as const;
export type StudyKind = (typeof STUDY_KINDS)[number];
export type StudyEntry = ScenarioEntry & { kind: StudyKind };

export interface Study {
  id: number;
  kind: StudyKind;
  document: Document;
  /** The hash of the stored trace that it is of. */
  trace?: string;
}

/** A damaged study is listed too, whatever has become of its kind. */
const known = (kind: string) => STUDY_KINDS.find((each) => each === kind) ?? STUDY_KINDS[0];

/** What stands apart from any network: a trace, a butterfly or a shared channel. */
export class StudyShelf extends DocumentShelf {
  constructor(database: Database) {
    super(database, 'study');
  }

  list({ deleted = false } = {}): StudyEntry[] {
    return this.entries<StudyEntry>(deleted, ', kind').map((entry) => ({ ...entry, kind: known(entry.kind) }));
  }

  add(kind: StudyKind, document: Document, trace?: string): number {
    return this.insert(document, { kind, trace: trace ?? null });
  }

  /** It is left as it is if its kind is lost, or all that was known of its trace. */
  override rescue(id: number): void {
    this.database.transaction(() => {
      super.rescue(id);
      const { document, kind } = this.read(id);
      if (kind === 'trace' && !document.summary) throw new Damaged('Nothing can be read of it. Open its file again.');
    })();
  }

  read(id: number): Study {
    const { kind, document, trace } = this.row<{ kind: StudyKind; trace: string | null }>(id);
    if (kind !== known(kind)) throw new Damaged(`The library’s study ${id} is damaged: it is of no known kind.`);
    return { id, kind, document, trace: trace ?? undefined };
  }
}
