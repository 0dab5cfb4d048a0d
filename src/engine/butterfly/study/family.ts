import { showNumber, showPercent, showSize, showTime } from '../../base/display';
import { limitOf } from '../model/limit';
import { perScheme, type Butterfly, type RadioLinks, type Scheme, type Target, type Triple } from '../model/model';
import { traceRegions, type Outline } from '../model/regions';
import { SETTINGS } from './settings';

export interface Member extends Record<Scheme, Outline> {
  label: string;
  /** θ per bit, a buffer in bytes, a delay in seconds, or the sources' share. Absent for the best shares. */
  value?: number;
  /** The larger peak at the chosen mix. */
  peak: Record<Scheme, number>;
}

const LOOSENINGS = [100, 10, 1, 0.1, 0.01];
/** Optima lie near 0 for routing and near 1 for coding. Two thirds gives three equal bands. */
const SOURCE_SHARES = [0.01, 0.1, 2 / 3, 0.9, 0.99];

function member(model: Butterfly, label: string, value?: number): Member {
  const { coding, routing } = traceRegions(model);
  const peak = perScheme((scheme) => limitOf(model, scheme).scale * Math.max(...model.direction));
  return { label, value, peak, coding, routing };
}

/** From the loosest target to the strictest. */
export function familyOverTarget(model: Butterfly): Member[] {
  const { target } = model;
  const at = (changed: Target, show: (value: number) => string, value: number) =>
    member({ ...model, target: changed }, show(value), value);
  if (target.kind === 'buffer')
    return LOOSENINGS.map((by) => at({ ...target, bits: by * target.bits }, showSize, (by * target.bits) / 8));
  if (target.kind === 'delay')
    return LOOSENINGS.map((by) => at({ ...target, seconds: by * target.seconds }, showTime, by * target.seconds));
  const middle = target.theta > 0 && target.theta < Infinity ? target.theta : SETTINGS.theta.standard;
  return [0, middle / 10, middle, middle * 10, Infinity].map((theta) =>
    at({ ...target, theta }, (value) => `θ = ${showNumber(value)}`, theta),
  );
}

export function familyOverShare(model: Butterfly, links: RadioLinks): Member[] {
  const sharing = (shares?: Triple) => ({ ...model, links: { ...links, shares: { coding: shares, routing: shares } } });
  const fixed = SOURCE_SHARES.map((xi) => member(sharing([xi / 2, xi / 2, 1 - xi]), showPercent(xi), xi));
  return [...fixed, member(sharing(), 'Best')];
}
