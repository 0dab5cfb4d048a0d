import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { showNumber, showPercent } from '../../src/engine/base/display';
import { check } from '../../src/engine/planning/check';
import { grownSetup } from '../../src/engine/planning/grown-traffic';
import { growth } from '../../src/engine/planning/growth';
import { plan } from '../../src/engine/planning/plan';
import { withSites } from '../../src/engine/network/setup';
import { isHopeless } from '../../src/engine/judging/finding';
import { setupOf } from '../../test/support/planning';
import { inScratchFolder, timeCommand } from '../speed/timing';
import { backbone } from './backbones';
import { isConfirmed, measured } from './measure';

const CATALOGUE = [10, 40, 100, 200, 400, 800, 1600].map((speed) => ({ capacity: speed * 1e9, cost: speed ** 0.7 }));

/** The whole command, from start to exit. */
async function checking(title, document, most, megabytes = Infinity) {
  const {
    output,
    cpuSeconds: seconds,
    peakBytes,
  } = await inScratchFolder((folder) => {
    const file = path.join(folder, 'backbone.json');
    writeFileSync(file, JSON.stringify(document));
    return timeCommand('check', file, '--threads', 1);
  });
  const size = peakBytes / 1e6;
  const confirmed = output.targets.filter(isConfirmed).length / output.targets.length;
  const memory = megabytes < Infinity ? `, ${Math.round(size)} MB` : '';
  console.log(
    `${title}: ${output.targets.length} targets, ${showPercent(confirmed)} confirmed, ${showNumber(seconds)} s of ${showNumber(most)}${memory}`,
  );
  return { met: seconds <= most && confirmed >= 0.95 && size <= megabytes, seconds };
}

async function abilene() {
  const plain = await checking('Abilene', backbone('abilene', { delays: true }), 15);
  const others = [];
  for (const change of [{ rates: 100 }, { copies: 100 }, { traffic: 'users' }]) {
    const title = `Abilene, ${Object.entries(change).flat().join(' ')}`;
    others.push(await checking(title, backbone('abilene', { delays: true, ...change }), 1.5 * plain.seconds));
  }
  return [plain, ...others].every(({ met }) => met);
}

const yearly = (usual) => ({ usual, flows: [] });

async function planning(delays) {
  const setup = grownSetup({ setup: setupOf(backbone('abilene', { delays })), rates: yearly(0.3), years: 1 });
  const { result, seconds } = await measured((job) => plan(setup, { failures: true, catalogue: CATALOGUE }, job));
  const bought = withSites(
    setup,
    result.changes.map(({ site, capacity }) => ({ site, capacity })),
  );
  const audit = await measured((job) => check(bought, { failures: true, seed: 77 }, job));
  // A detour that is too long for a delay cannot be mended by any capacity.
  const mendable = audit.result.targets.filter((finding) => !isHopeless(finding));
  const missed = mendable.filter(({ met }) => met !== true).length;
  console.log(
    `plan of Abilene under failures${delays ? ', with delays' : ''}: ${result.changes.length} upgrades in ${showNumber(seconds)} s of 60; ` +
      `a fresh seed leaves ${missed} of ${mendable.length} targets unmet, in ${showNumber(audit.seconds)} s`,
  );
  return seconds <= 60 && missed === 0;
}

async function growing() {
  const setup = setupOf(backbone('abilene', { delays: true }));
  const { result, seconds } = await measured((job) => growth(setup, { rates: yearly(0.3), years: 5 }, job));
  const dated = result.targets.filter(({ years }) => years > 0);
  console.log(
    `growth of Abilene: ${dated.length} of ${result.targets.length} targets fail later, found in ${showNumber(seconds)} s`,
  );
  return dated.every(({ byFormula }) => !byFormula);
}

const CASES = {
  brain: async () => (await checking('brain', backbone('brain'), 60, 500)).met,
  germany50: async () => (await checking('germany50', backbone('germany50'), 20)).met,
  abilene,
  plan: () => planning(false),
  'plan-delays': () => planning(true),
  growth: growing,
};

export async function benchSpeed(...names) {
  const results = [];
  for (const name of names.length > 0 ? names : Object.keys(CASES)) results.push(await CASES[name]());
  return results.every(Boolean);
}
