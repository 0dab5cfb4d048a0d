import { minOf } from '../../base/arrays';
import { showPercent } from '../../base/display';
import { limitOf } from '../model/limit';
import type { LinkFigures } from '../model/links';
import { fadingOf, SCHEMES, type Butterfly, type Scheme } from '../model/model';
import { showDecibels } from './quantities';

type Peaks = Record<Scheme, { peak: number }>;

/** A smaller gain from freeing the shares is not worth a warning. */
const NOTABLE_GAIN = 0.01;

export function notesOn(model: Butterfly, links: LinkFigures[]): string[] {
  const { target, criterion } = model;
  const snr = minOf(links, (link) => link.snr ?? Infinity);
  return [
    criterion === 'per-queue' &&
      target.kind !== 'delay' &&
      'The target holds for each queue by itself, so it is no end-to-end guarantee.',
    target.kind === 'buffer' &&
      'The probability is the share of time that an unlimited buffer is above this size, and not a loss ratio.',
    target.kind === 'delay' && 'Where a path has two queues, each gets half the delay and half the probability.',
    fadingOf(model).kind !== 'none' &&
      'On fading links routing gets no credit for smoothing at the sources, so a narrow lead for coding may not be real.',
    snr < 1 &&
      `The links are starved of power: the weakest has an SNR of ${showDecibels(snr)} over the whole band. With realistic noise the answer can differ.`,
  ].filter((note) => note !== false);
}

function doubtsOn(model: Butterfly): string[] {
  const { target, criterion } = model;
  if (target.kind === 'buffer' && criterion === 'total')
    return [
      'At these rates the total backlog can overflow several times as often as the target says. Check by simulation.',
    ];
  if (target.kind !== 'theta' && fadingOf(model).kind !== 'none')
    return ['On fading links only the slope of each tail is known, and not its height. Check by simulation.'];
  return [];
}

/** The best of equal shares can be far from the best of all once the two sources differ. */
function costOfTying(model: Butterfly, figures: Peaks): string[] {
  const { links, direction } = model;
  if (links.kind === 'wired' || !links.tied) return [];
  const freed = { ...model, links: { ...links, tied: false } };
  const gains = SCHEMES.flatMap((scheme) => {
    const gain = (limitOf(freed, scheme).scale * Math.max(...direction)) / figures[scheme].peak - 1;
    return gain >= NOTABLE_GAIN && gain < Infinity ? [`${scheme} carries ${showPercent(gain)} more`] : [];
  });
  if (gains.length === 0) return [];
  return [`The sources’ shares are held equal. If they are free, ${gains.join(' and ')}.`];
}

export const warningsOn = (model: Butterfly, figures: Peaks) => [...doubtsOn(model), ...costOfTying(model, figures)];
