import type { Command } from 'commander';
import { parse, YAMLError } from 'yaml';
import { isRecord } from '../../engine/base/fields';
import { InputError, type ScenarioError } from '../../engine/base/input-error';
import { SETTINGS } from '../../engine/butterfly/study/settings';
import { ON_OFF_PACKET, SIDES, sourceKey, type Side } from '../../engine/butterfly/study/streams';
import type { StudyDocument } from '../../engine/butterfly/study/study';
import type { Entry } from '../../engine/editing/entries';

export type GivenFlags = Partial<Record<string, unknown>>;

const KINDS = ['trace', 'peak', 'source'] as const;
const EXAMPLE = "'{ type: poisson, rate: 1 Mbit/s, packet: 500 B }'";

const flagsOf = (side: Side) => KINDS.map((kind) => `${kind}${side + 1}`);
export const SOURCE_FLAGS = [...SIDES.flatMap(flagsOf), 'packet'];

export function withSources(command: Command): Command {
  for (const n of [1, 2])
    command
      .option(`--trace${n} <file>`, `source ${n} replays this trace`)
      .option(`--peak${n} <rate>`, `source ${n} is on-off, with this peak`)
      .option(`--source${n} <yaml>`, `source ${n} as in a scenario, such as ${EXAMPLE}`);
  return command.option('--packet <size>', `the packets of --peak (default: ${ON_OFF_PACKET}) and --trace`);
}

function readWritten(flag: string, text: string): Entry {
  const refusal = new InputError(`--${flag}: expected a source such as ${EXAMPLE}`);
  try {
    const written: unknown = parse(text, { logLevel: 'error' });
    if (isRecord(written)) return written;
  } catch (error) {
    if (!(error instanceof YAMLError || error instanceof ReferenceError)) throw error;
  }
  throw refusal;
}

function flagFor(side: Side, flags: GivenFlags): string | undefined {
  const given = flagsOf(side).filter((flag) => flags[flag] !== undefined);
  if (given.length > 1) throw new InputError(`give source ${side + 1} once, not as --${given.join(' and --')}`);
  return given.at(0);
}

/** Each source from its flag, or else from the preset that `study` started from. */
export function sourcesFrom(flags: GivenFlags, study: StudyDocument): StudyDocument {
  const { packet } = flags;
  const given = SIDES.map((side) => flagFor(side, flags));
  if (packet !== undefined && !given.some((flag) => flag && !flag.startsWith('source')))
    throw new InputError('--packet has no effect here: it needs --peak1, --peak2, --trace1 or --trace2');
  const sourceOf = (side: Side): unknown => {
    const [flag, n] = [given[side], side === 0 ? 1 : 2] as const;
    if (!flag && study[sourceKey(side)]) return study[sourceKey(side)];
    if (!flag) throw new InputError(`--size needs --trace${n}, --peak${n} or --source${n}, or --preset cameras`);
    const text = String(flags[flag]);
    if (flag.startsWith('source')) return readWritten(flag, text);
    if (flag.startsWith('trace')) return { type: 'trace', file: text, ...(packet !== undefined && { packet }) };
    const [on, off] = ([`on${n}`, `off${n}`] as const).map((name) => study[name] ?? SETTINGS[name].standard);
    return { type: 'on-off', peak: text, on, off, packet: packet ?? ON_OFF_PACKET };
  };
  return Object.fromEntries(SIDES.map((side) => [sourceKey(side), sourceOf(side)]));
}

/** A fault in a source, told of the flag that gave it. `periods` names those that gave its on and off times. */
export function sourceFault({ place, reason }: ScenarioError, flags: GivenFlags, periods: Map<string, string>) {
  const side = SIDES.find((each) => sourceKey(each) === place[0]);
  const flag = side === undefined ? undefined : flagFor(side, flags);
  if (side === undefined || !flag) return undefined;
  if (flag.startsWith('source')) return new InputError([`--${flag}`, ...place.slice(1), reason].join(': '));
  return new InputError(
    `--${place[1] === 'packet' ? 'packet' : (periods.get(`${place[1]}${side + 1}`) ?? flag)}: ${reason}`,
  );
}
