import { showPercent } from '../../base/display';
import { InputError, quote, ScenarioError, suggest } from '../../base/input-error';
import {
  RADIOS,
  SCHEMES,
  type Butterfly,
  type Fading,
  type RadioLinks,
  type Scheme,
  type Target,
  type Triple,
} from '../model/model';
import { applies, SETTING_NAMES, settingOf, type Values } from './settings';
import { SIDES, sizingProblems, sourceKey, traceKey } from './streams';

/** A study as it is stored: settings by name, each a number or text with a unit, beside `format` and `name`. */
export type StudyDocument = Record<string, unknown>;

const KEYS = ['format', 'name', ...SETTING_NAMES, ...SIDES.map(sourceKey), ...SIDES.map(traceKey)];
/** Shares that add up to the whole band may pass 1 by rounding. */
const ROUNDING = 1e-9;

/** The values, and all that is wrong with those that have an effect. A value that is wrong is left at its standard. */
export function reviewStudy(document: StudyDocument): { values: Values; problems: ScenarioError[] } {
  const problems = Object.keys(document)
    .filter((key) => !KEYS.includes(key))
    .map((key) => new ScenarioError([key], `unknown key ${quote(key)}. ${suggest(key, KEYS)}`));
  if ((document.format ?? 1) !== 1) problems.push(new ScenarioError(['format'], 'this study needs a newer Tailplan'));

  const entries = SETTING_NAMES.map((name) => {
    const setting = settingOf(name);
    try {
      return [name, document[name] === undefined ? setting.standard : setting.read(document[name])];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(new ScenarioError([name], error.message));
      return [name, setting.standard];
    }
  });
  const values = Object.fromEntries(entries) as Values;
  for (const scheme of SCHEMES) {
    // One source's share stands for both.
    values[`${scheme}Share1`] ??= values[`${scheme}Share2`];
    values[`${scheme}Share2`] ??= values[`${scheme}Share1`];
    const [first, second] = sharesIn(values, scheme) ?? [0, 0];
    if (first + second <= 1 + ROUNDING) continue;
    const reason = `the sources’ shares add up to ${showPercent(first + second, 4)}, which is more than the whole band`;
    problems.push(...[1, 2].map((source) => new ScenarioError([`${scheme}Share${source}`], reason)));
  }
  if (values.question === 'size') problems.push(...sizingProblems(document, values));
  const idle = new Set<unknown>(SETTING_NAMES.filter((name) => !applies(name, values)));
  return { values, problems: problems.filter(({ place }) => !idle.has(place[0])) };
}

export function readStudy(document: StudyDocument): Values {
  const { values, problems } = reviewStudy(document);
  if (problems.length > 0) throw problems[0];
  return values;
}

/** The relay has the rest. */
function sharesIn(values: Values, scheme: Scheme): Triple | undefined {
  const [first, second] = [values[`${scheme}Share1`], values[`${scheme}Share2`]];
  if (first === undefined || second === undefined) return undefined;
  const rest = 1 - first - second;
  return [first, second, rest > Number.EPSILON ? rest : 0];
}

function targetIn({ target, theta, buffer, delay, probability }: Values): Target {
  if (target === 'theta') return { kind: target, theta };
  return target === 'buffer'
    ? { kind: target, bits: 8 * buffer, probability }
    : { kind: target, seconds: delay, probability };
}

function fadingIn({ fading, good, bad, block }: Values): Fading {
  if (fading === 'gilbert-elliott') return { kind: fading, toGood: 1 / bad, toBad: 1 / good };
  return fading === 'rayleigh' ? { kind: fading, block } : { kind: fading };
}

function linksIn(values: Values): Butterfly['links'] {
  const { links: kind, rate13, rate23, rate15, rate26, rate34 } = values;
  if (kind === 'wired') return { kind, toRelay: [rate13, rate23], direct: [rate15, rate26], relay: rate34 };
  const positions = RADIOS.map((radio) => [radio, { x: values[`x${radio}`], y: values[`y${radio}`] }]);
  return {
    kind,
    bandwidth: values.bandwidth,
    noise: values.noise,
    powers: [values.power1, values.power2, values.power3],
    exponent: values.pathLoss,
    gain: values.gain,
    positions: Object.fromEntries(positions) as RadioLinks['positions'],
    fading: fadingIn(values),
    tied: values.split === 'tied',
    shares: { coding: sharesIn(values, 'coding'), routing: sharesIn(values, 'routing') },
  };
}

export function modelOf(values: Values): Butterfly {
  const { on1, off1, on2, off2, mix } = values;
  const larger = Math.max(mix, 1 - mix);
  return {
    sources: [
      { lambda: 1 / off1, mu: 1 / on1 },
      { lambda: 1 / off2, mu: 1 / on2 },
    ],
    direction: [(1 - mix) / larger, mix / larger],
    target: targetIn(values),
    criterion: values.criterion,
    links: linksIn(values),
  };
}

/** A change to `undefined` puts a setting back to its standard. */
export function withChanges(document: StudyDocument, changes: StudyDocument): StudyDocument {
  return Object.fromEntries(
    Object.entries({ format: 1, ...document, ...changes }).filter(([, value]) => value !== undefined),
  );
}

export const readModel = (document: StudyDocument) => modelOf(readStudy(document));

/** With the setting's name on screen. */
export function describeProblem({ place, reason, message }: ScenarioError): string {
  const name = SETTING_NAMES.find((each) => each === place[0]);
  if (name) return `${settingOf(name).label}: ${reason}`;
  const side = SIDES.find((each) => sourceKey(each) === place[0]);
  return side === undefined ? message : `${[`Source ${side + 1}`, ...place.slice(1)].join(', ')}: ${reason}`;
}
