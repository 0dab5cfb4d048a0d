import { showSpan } from '../../engine/base/display';
import { parseWith, record, wholeNumber } from '../../engine/base/fields';
import { InputError, ScenarioError } from '../../engine/base/input-error';
import type { Progress } from '../../engine/base/job';
import { describeFound } from '../../engine/charts/found-text';
import { parseAddress } from '../cluster/address';
import { Application } from '../commands/application';
import type { CommandInput, CommandName, CommandOutput, Report } from '../commands/table';
import { installedSetup } from '../paths';
import { flagOf } from './options';
import { printable } from './table';

export const say = (text: string) => void process.stderr.write(`${printable(text)}\n`);

/** Shows progress in place on a terminal, and in a log as a line now and then. */
class ProgressLine {
  private stage = '';
  private began = 0;
  private shownAt = Date.now();

  show({ stage, fraction, found }: Progress): void {
    const now = Date.now();
    if (stage !== this.stage) [this.stage, this.began] = [stage, now];
    if (now - this.shownAt < (process.stderr.isTTY ? 100 : 10_000)) return;
    this.shownAt = now;
    const left =
      fraction > 0.01 ? `, about ${showSpan((((now - this.began) / 1000) * (1 - fraction)) / fraction)} left` : '';
    const line = `${stage}: ${Math.floor(100 * fraction)}%${left}${found ? `. ${describeFound(found)}` : ''}`;
    // A line that wraps could not be written over.
    process.stderr.write(
      process.stderr.isTTY ? `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K` : `${line}\n`,
    );
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

export type Call = <Name extends CommandName>(name: Name, input: CommandInput<Name>) => Promise<CommandOutput<Name>>;

/** The flags that say where the work is done. */
export interface Machines {
  threads?: string;
  cluster?: string;
}

export const threadsOf = ({ threads }: Machines) =>
  parseWith(record({ threads: wholeNumber(1, 256).optional() }), { threads }).threads;

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** It goes on listening: a terminal and a parent may each send the signal, and the second must not cut the tidying short. */
export const stopRequested = () => new Promise((stop) => STOP_SIGNALS.forEach((signal) => process.on(signal, stop)));

type Draft = Extract<Report, { draft: unknown }>['draft'];

/** Gives `work` the command table for as long as it runs. */
export async function withCommands<T>(
  machines: Machines & { onDraft?: (draft: Draft) => void },
  work: (call: Call) => Promise<T>,
): Promise<T> {
  const address = machines.cluster === undefined ? undefined : parseAddress(machines.cluster);
  const setup = installedSetup();
  const application = new Application({
    ...setup,
    threads: threadsOf(machines) ?? setup.threads,
    cluster: () => address,
  });
  const line = new ProgressLine();
  try {
    return await work((name, input) =>
      application.call(name, input, {
        report(report) {
          if ('progress' in report) return line.show(report.progress);
          line.clear();
          if ('draft' in report) return machines.onDraft?.(report.draft);
          say('warning' in report ? `Warning: ${report.warning}` : `${report.notice} Press Ctrl+C to stop it.`);
        },
      }),
    );
  } finally {
    line.clear();
    await application.close();
  }
}

export function printResult<Result extends { warnings: string[] }>(
  result: Result,
  asJson: boolean | undefined,
  asText: (result: Result) => string,
): void {
  for (const warning of result.warnings) say(`Warning: ${warning}`);
  process.stdout.write(`${asJson ? JSON.stringify(result) : printable(asText(result))}\n`);
}

/** Faults in a scenario arrive already placed in their file, so a place here is that of a flag. */
export function describeRefusal(error: InputError): string {
  if (!(error instanceof ScenarioError)) return error.message;
  const flag = error.place.findLast((step) => typeof step === 'string');
  return flag === 'id' ? `the target ${error.reason}` : `${flagOf(flag ?? '')}: ${error.reason}`;
}
