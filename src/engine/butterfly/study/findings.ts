import { ScenarioError } from '../../base/input-error';
import { crossovers, type Crossover } from '../model/crossovers';
import type { Butterfly } from '../model/model';
import { floorAround, winnerMap, type WinnerMap } from '../model/winner-map';
import { compare, type Comparison } from './comparison';
import { familyOverShare, familyOverTarget, type Member } from './family';

/** What takes too long to follow a drag, and so is found only on request. */
export interface Extras {
  map?: WinnerMap;
  crossovers?: Crossover[];
  overTarget?: Member[];
  overShare?: Member[];
}
export type Extra = keyof Extras;
export const EXTRAS = ['map', 'crossovers', 'overTarget', 'overShare'] as const satisfies Extra[];

export type Findings = Comparison & Extras;

/** Why these links have no such extra, if they have none. */
export function lacks({ links }: Butterfly, extra: Extra): string | undefined {
  if (extra === 'overTarget' || links.kind === 'path-loss') return undefined;
  if (extra !== 'overShare') return 'needs radio links with path loss';
  return links.kind === 'wired' ? 'needs radio links' : undefined;
}

export function findingsOf({ model, extras }: { model: Butterfly; extras: readonly Extra[] }): Findings {
  const { links } = model;
  const findings: Findings = compare(model);
  for (const extra of extras) {
    const lack = lacks(model, extra);
    if (lack) throw new ScenarioError([extra], lack);
    if (extra === 'overTarget') findings.overTarget = familyOverTarget(model);
    else if (links.kind === 'wired') continue;
    else if (extra === 'overShare') findings.overShare = familyOverShare(model, links);
    else if (extra === 'crossovers') findings.crossovers = crossovers(model, links);
    else findings.map = winnerMap(model, links, floorAround(links.positions));
  }
  return findings;
}
