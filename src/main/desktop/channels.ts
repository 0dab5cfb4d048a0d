import type { Outcome, Report } from '../commands/table';

export const CHANNELS = { call: 'tailplan:call', cancel: 'tailplan:cancel', report: 'tailplan:report' } as const;

/** All that the page can reach of the desktop, as `window.tailplan`. */
export interface Bridge {
  call(id: number, name: string, input: unknown): Promise<Outcome>;
  cancel(id: number): void;
  onReport(listener: (id: number, report: Report) => void): void;
  /** The path of a file that was chosen or dropped. */
  pathOf(file: File): string;
}
