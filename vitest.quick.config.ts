import { defineConfig } from 'vitest/config';
import full from './vitest.config';

/** The tests that need no build, no public data and no outside program, and are quick. */
const QUICK = [
  'renderer/**',
  'engine/{base,charts,editing,judging,network,statistics}/**',
  'engine/analysis/reference',
  'engine/formats/{numbers,price-lists,tables,exported-topologies}',
  'engine/planning/{blame,catalogue,failures}',
  'engine/simulation/kernels',
  'engine/{access,butterfly}/reference',
  'main/store/{database,run-snapshots}',
  'main/cluster/wire',
];

export default defineConfig({
  test: { ...full.test, include: QUICK.map((name) => `test/${name.replace('**', '**/*')}.test.ts`) },
});
