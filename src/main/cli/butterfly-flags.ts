import type { Command } from 'commander';
import { readChoice } from '../../engine/base/fields';
import { InputError, quote } from '../../engine/base/input-error';
import { PRESET_NAMES, PRESETS, square, type Changes } from '../../engine/butterfly/study/presets';
import { applies, SETTING_NAMES, settingOf, SETTINGS, type SettingName } from '../../engine/butterfly/study/settings';
import { reviewStudy, type StudyDocument } from '../../engine/butterfly/study/study';

export const flagOf = (name: string) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

const TARGETS = ['theta', 'buffer', 'delay'] as const;
/** The target is told by which of its flags is given. */
const FLAGGED = SETTING_NAMES.filter((name) => name !== 'target');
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

function needs(name: SettingName, wired: boolean): string {
  if (name === 'probability') return '--buffer or --delay';
  if (name.startsWith('rate')) return '--links wired';
  if (wired || /^(pathLoss|gain|[xy]\d)$/.test(name)) return '--links path-loss';
  return `--fading ${name === 'block' ? 'rayleigh' : 'gilbert-elliott'}`;
}

/** A flag that would have no effect is refused, since its user expects one. */
export function studyFrom(flags: Partial<Record<string, unknown>>): StudyDocument {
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

  const { values, problems } = reviewStudy(document);
  for (const [name, flag] of givenBy) {
    const problem = problems.find(({ place }) => place[0] === name);
    if (problem) throw new InputError(`${flagOf(flag)}: ${problem.reason}`);
  }
  for (const [name, flag] of givenBy) {
    if (!applies(name, values))
      throw new InputError(`${flagOf(flag)} has no effect here: it needs ${needs(name, values.links === 'wired')}`);
  }
  return document;
}
