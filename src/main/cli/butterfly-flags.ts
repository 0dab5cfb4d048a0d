import type { Command } from 'commander';
import { parseWith, readChoice } from '../../engine/base/fields';
import { InputError, quote } from '../../engine/base/input-error';
import { checkOptions } from '../../engine/butterfly/check/check-options';
import type { Extra } from '../../engine/butterfly/study/findings';
import { PRESET_NAMES, PRESETS, square, type Changes } from '../../engine/butterfly/study/presets';
import {
  applies,
  isForOtherQuestion,
  SETTING_NAMES,
  settingOf,
  SETTINGS,
  type SettingName,
  type Values,
} from '../../engine/butterfly/study/settings';
import { reviewStudy, type StudyDocument } from '../../engine/butterfly/study/study';
import { SOURCE_FLAGS, sourceFault, sourcesFrom, type GivenFlags } from './butterfly-sources';
import { flagOf, type Flags } from './options';
import type { ReportFlags } from './report-file';

const RUN_FLAGS = ['scheme', 'load', 'duration', 'warmup', 'replications', 'seed'] as const;
export type ButterflyFlags = Flags<(typeof RUN_FLAGS)[number] | 'scenario'> &
  ReportFlags &
  Partial<Record<Extra | 'simulate', boolean>>;

const TARGETS = ['theta', 'buffer', 'delay'] as const;
/** The target is told by which of its flags is given, and the question by --size. */
const FLAGGED = SETTING_NAMES.filter((name) => name !== 'target' && name !== 'question');
/** The published relay stands this far up the square. */
const RELAY_PART = SETTINGS.y3.standard / SETTINGS.y5.standard;

interface Shorthand {
  help: string;
  expand(text: string): Changes;
}

const alike = (help: string, ...names: SettingName[]): Shorthand => ({
  help,
  expand: (text) => Object.fromEntries(names.map((name) => [name, text])),
});

const halved = (scheme: 'coding' | 'routing'): Shorthand => ({
  help: `fix both sources’ share of the band together under ${scheme}, or "best" (default: the preset’s)`,
  expand(text) {
    const half = text === 'best' ? undefined : (SETTINGS.codingShare1.read(text) ?? 0) / 2;
    return { [`${scheme}Share1`]: half, [`${scheme}Share2`]: half };
  },
});

/** Each sets several settings. Later ones, and the settings' own flags, override earlier ones. */
const SHORTHANDS: Record<string, Shorthand> = {
  power: alike('every radio’s power', 'power1', 'power2', 'power3'),
  on: alike('both sources’ mean on time', 'on1', 'on2'),
  off: alike('both sources’ mean off time', 'off1', 'off2'),
  side: {
    help: 'put the sources and destinations on a square of this side',
    expand(text) {
      const side = SETTINGS.x2.read(text);
      if (side < 0) throw new InputError(`must be 0 or more, not ${quote(text)}`);
      return square(side, RELAY_PART * side);
    },
  },
  relay: alike(`the relay’s distance up the middle of the square (default: ${RELAY_PART} of the side)`, 'y3'),
  codingShare: halved('coding'),
  routingShare: halved('routing'),
};

export function withSettings(command: Command): Command {
  command.option('--preset <name>', `start from ${PRESET_NAMES.join(', ')} (default: path-loss)`);
  for (const [name, { help }] of Object.entries(SHORTHANDS)) command.option(`${flagOf(name)} <value>`, help);
  for (const name of FLAGGED) {
    const setting = settingOf(name);
    const choices = setting.choices && Object.keys(setting.choices).join(', ');
    const standard = choices ? String(setting.standard) : setting.spell(setting.standard);
    const help = `${setting.label}${choices ? `: ${choices}` : ''} (default: ${standard})`;
    command.option(`${flagOf(name)} <value>`, help);
  }
  return command;
}

function atFlag<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${flagOf(name)}: ${error.message}`) : error;
  }
}

function needs(name: SettingName, values: Values): string {
  const wired = values.links === 'wired';
  if (/^(on|off)\d$/.test(name)) return `--peak${name.slice(-1)}`;
  if (isForOtherQuestion(name, values)) return values.question === 'size' ? '--size left out' : '--size';
  if (name === 'probability') return '--buffer or --delay';
  if (name.startsWith('rate')) return '--links wired';
  if (wired || /^(pathLoss|gain|[xy]\d)$/.test(name)) return '--links path-loss';
  return `--fading ${name === 'block' ? 'rayleigh' : 'gilbert-elliott'}`;
}

/** These shape the search for peaks. Sizing lets them pass, so that --size can be added to the line that found some. */
const PASSED_OVER = /^(criterion|mix|split|\w+Share\d)$/;

/** Sizing gives no credit for smoothing, and each link just the band that it needs. */
const isAsSizingDoes = (name: SettingName, { split, criterion, target }: Values) =>
  name === 'split' ? split === 'free' : name === 'criterion' && (criterion === 'total') === (target !== 'buffer');

/** Adds the sources, and a delay target where the preset's θ could not size them. */
function askSize(document: StudyDocument, flags: GivenFlags): void {
  Object.assign(document, { question: 'size' }, sourcesFrom(flags, document));
  if (flags.peak1 === undefined || flags.peak2 === undefined) document.target ??= 'delay';
}

/** A flag that would have no effect is refused, since its user expects one. */
export function studyFrom(flags: GivenFlags): { document: StudyDocument; warnings: string[] } {
  const preset = atFlag('preset', () => readChoice(flags.preset ?? 'path-loss', PRESET_NAMES));
  const document: StudyDocument = { ...PRESETS[preset].settings };
  const givenBy = new Map<SettingName, string>();
  const own = FLAGGED.map((name) => [name, alike('', name)] as const);
  for (const [flag, shorthand] of [...Object.entries(SHORTHANDS), ...own]) {
    const text = flags[flag];
    if (typeof text !== 'string') continue;
    const changes = atFlag(flag, () => shorthand.expand(text));
    Object.assign(document, changes);
    for (const name of SETTING_NAMES) if (name in changes) givenBy.set(name, flag);
  }
  const targets = TARGETS.filter((name) => givenBy.has(name));
  if (targets.length > 1) throw new InputError(`give one target, not ${targets.map(flagOf).join(' and ')}`);
  if (targets.length === 1) document.target = targets[0];
  const sizing = flags.size !== undefined || document.question === 'size';
  const stray = [...SOURCE_FLAGS, 'scenario'].find((flag) => flags[flag] !== undefined);
  if (sizing) askSize(document, flags);
  else if (stray) throw new InputError(`--${stray} needs --size`);

  const { values, problems } = reviewStudy(document);
  for (const [name, flag] of givenBy) {
    const problem = problems.find(({ place }) => place[0] === name);
    if (problem) throw new InputError(`${flagOf(flag)}: ${problem.reason}`);
  }
  for (const problem of sizing ? problems : [])
    throw sourceFault(problem, flags, givenBy) ?? new InputError(`--size: ${problem.reason}`);

  const timesPeak = (name: SettingName) => /^(on|off)\d$/.test(name) && flags[`peak${name.slice(-1)}`] !== undefined;
  const timing = new Set([...givenBy].flatMap(([name, flag]) => (timesPeak(name) ? flag : [])));
  const warnings = new Set<string>();
  for (const [name, flag] of givenBy) {
    if (applies(name, values) || timing.has(flag)) continue;
    if (!sizing || !PASSED_OVER.test(name))
      throw new InputError(`${flagOf(flag)} has no effect here: it needs ${needs(name, values)}`);
    atFlag(flag, () => document[name] === undefined || settingOf(name).read(document[name]));
    if (!isAsSizingDoes(name, values)) warnings.add(`${flagOf(flag)} has no effect on sizing.`);
  }
  return { document, warnings: [...warnings] };
}

/** The options of the check, if the flag or the report asks for one. A slip in them is told before any work. */
export function checkFrom(flags: ButterflyFlags, sections: readonly string[] = []) {
  const options = Object.fromEntries(RUN_FLAGS.map((flag) => [flag, flags[flag]]));
  const stray = RUN_FLAGS.find((flag) => flags[flag] !== undefined);
  if (flags.simulate ?? sections.includes('simulation')) return parseWith(checkOptions, options);
  if (stray) throw new InputError(`--${stray} needs --simulate`);
  return undefined;
}
