import { showPercent } from '../base/display';
import { bullets, heading, type MaybeBlock } from '../document/blocks';
import { Names } from '../editing/names';
import { kindsOf } from '../network/outages';
import { MOST_LOAD } from '../planning/search/floors';
import type { ReportParts } from './scenario-report';

export function assumptionBlocks({
  setup,
  basis,
  options,
  plan,
  failures,
  growth,
  buffers,
}: ReportParts): MaybeBlock[] {
  const { periods, flows, targets } = setup.scenario;
  const warnings = [plan, ...failures, growth, buffers].flatMap((part) => part?.warnings ?? []);
  const survives = kindsOf(options.failures).length > 0;
  const judged = targets.length > 0;
  const hasTcp = flows.some(({ source }) => source.type === 'tcp');
  const assumed = [
    periods
      ? 'Each period’s traffic lasts long enough to fill the queues, and no other hour is busier.'
      : 'The traffic is as described here, all the time. Give it for the busy hour.',
    hasTcp
      ? 'TCP is a standard CUBIC or NewReno, whose acknowledgements never queue. Other sources never slow down.'
      : 'Sources are independent, and do not slow down when packets are late or lost, as TCP would.',
    'Packet sizes include headers.',
    judged &&
      'Probabilities are shares of packets or transfers, not of time. Delay is one way, of packets that arrive.',
    'A link has one capacity for both directions. Where there is no load limit, ' +
      `an overloaded one gets enough for a load of ${showPercent(MOST_LOAD)}, or what its targets need.`,
    options.downsize
      ? 'Capacities where a target is measured may fall as well as rise.'
      : 'Capacities are only raised, never lowered.',
    survives ? 'The plan holds under one failure at a time.' : 'The plan is for a network with no failure.',
    survives && judged && 'Each target is simulated under the failures that a formula ranks worst for it.',
    (survives || failures.length > 0) &&
      'After a failure, flows take the shortest paths left, split evenly where costs are equal. ' +
        'The moments of rerouting are not modelled.',
    plan?.rules.some(({ rule }) => rule === 'peak-rate') &&
      'For sizing by peak rate, ' +
        'a source that states no peak counts at its mean plus three standard deviations over 100 ms.',
  ];
  return [
    bullets(assumed.filter((line) => typeof line === 'string')),
    heading('Warnings'),
    bullets([...new Set(warnings)].slice(0, 30).map(new Names(basis.names).inText)),
  ];
}
