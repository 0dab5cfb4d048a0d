import { expect, test } from 'vitest';
import { NetworkView } from '../../../src/engine/analysis/network-view';
import { sumOf } from '../../../src/engine/base/arrays';
import { DEFAULTS } from '../../../src/engine/base/defaults';
import { sensitivityOf, throughTraffic } from '../../../src/engine/decomposition/effects';
import { Candidate } from '../../../src/engine/decomposition/score';
import { screen } from '../../../src/engine/decomposition/screen';
import { queueIndex } from '../../../src/engine/network/network';
import { readTraceFile } from '../../../src/main/files/trace-file';
import { networkOf } from '../../support/networks';
import { experiments, scenarioFrom, screeningCases } from '../../support/reference';
import { bellcoreTrace, withoutData } from '../../support/shared-data';

function partsOf(network, removed, targetId, floor) {
  const view = new NetworkView(network);
  const [queue, target] = [queueIndex(network, removed), queueIndex(network, targetId)];
  const through = throughTraffic(view, target).get(queue);
  const candidate = new Candidate(view.traffic.at(queue), view.gaussian(queue).spare);
  return ['main', 'packet'].map((part) =>
    through ? candidate.part(part, through, sensitivityOf(view, target, floor)) : 0,
  );
}

const expectScore = (actual, expected, relative = 0.02) =>
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    Math.max(0.001, relative * expected),
  );
const adviceOn = ({ model }) =>
  screen(networkOf(scenarioFrom(model)), { kind: 'queue', id: 'target' }, DEFAULTS).queues[0];

test('the score and both its parts match the reference on all 160 cases', () => {
  expect(screeningCases).toHaveLength(160);
  for (const entry of screeningCases) {
    const [main, packet] = partsOf(networkOf(scenarioFrom(entry.model)), 'up', 'target', 1e-3);
    expectScore(main, entry.scoreParts.main);
    expectScore(packet, entry.scoreParts.packet);
    expectScore(adviceOn(entry).score, entry.score);
  }
});

test('no "keep" is called removable, and at least 62 of the 72 removable are found', () => {
  const passed = screeningCases
    .filter((entry) => adviceOn(entry).verdict === 'removable')
    .map(({ verdict }) => verdict);
  expect(passed).not.toContain('keep');
  expect(passed.filter((verdict) => verdict === 'removable').length).toBeGreaterThanOrEqual(62);
});

test.skipIf(withoutData)('the scores of the experiments match', async () => {
  const traces = new Map([['bellcore', (await readTraceFile(bellcoreTrace)).trace]]);
  for (const { id, model, remove, target, pMin, score } of experiments) {
    const network = networkOf(scenarioFrom(model), traces);
    // The reference samples a trace's windows, where we take them all.
    expectScore(
      sumOf(remove, (queue) => Math.max(...partsOf(network, queue, target, pMin))),
      score,
      id.startsWith('two-voice') ? 0.02 : 0.1,
    );
  }
});
