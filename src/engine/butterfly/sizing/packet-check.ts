import { InputError } from '../../base/input-error';
import type { Finding } from '../../judging/finding';
import { setupOf } from '../../network/setup';
import { check } from '../../planning/check';
import { parseScenario } from '../../scenario/schema';
import type { Traces } from '../../traffic/sources';
import type { CheckRequest } from '../check/check-options';
import { SCHEMES, type Scheme, type Triple } from '../model/model';
import type { Traffic } from './question';
import { butterflyScenario, THETA_UNCHECKED } from './scenarios';
import { eachLink, type Rates } from './spectrum';
import type { SizingJob } from './tasks';

export interface PacketCheck {
  /** Each link ran at its sized rate over this. */
  load: number;
  schemes: { scheme: Scheme; rates: Triple; targets: Finding[] }[];
  seed: number;
  warnings: string[];
}

/** Sends the streams through the whole butterfly at the sized rates, and holds them to the whole target. */
export async function checkByPackets(
  traffic: Traffic,
  traces: Traces,
  sized: Rates,
  { scheme: only, load = 1, seed = 1, ...run }: CheckRequest,
  job: SizingJob,
): Promise<PacketCheck> {
  if (traffic.target.kind === 'theta') throw new InputError(THETA_UNCHECKED);
  const [schemes, warnings]: [PacketCheck['schemes'], string[]] = [[], []];
  for (const scheme of only ? [only] : SCHEMES) {
    const rates = eachLink((link) => sized[scheme][link] / load);
    const scenario = parseScenario(butterflyScenario(traffic, scheme, rates, scheme));
    const found = await check(setupOf(scenario, traces), { ...run, seed }, job);
    const targets = found.targets.map(({ tail, formulaTail, ...finding }) => finding);
    schemes.push({ scheme, rates, targets });
    warnings.push(...found.warnings);
  }
  return { load, schemes, seed, warnings: [...new Set(warnings)] };
}

export const isMissed = ({ schemes }: PacketCheck) =>
  schemes.some(({ targets }) => targets.some(({ met }) => met === false));
