// The order of folders, from the bottom up. A folder may import only from earlier rows than its own,
// so no two folders can import each other. `x/*` stands for each folder in x that has no row of its own.
const LAYERS = {
  'src/engine': [
    'base',
    'scenario statistics',
    'charts channel',
    'document traffic/core',
    'traffic/*',
    'traffic',
    'network',
    'analysis formats',
    'formats/text',
    'formats/tables',
    'editing',
    'formats/traces/records map',
    'formats/traces/captures formats/traces/video',
    'formats/traces/tables',
    'formats/traces/tools formats/databases',
    'formats/counters',
    'formats/traces formats/topologies',
    'simulation/kernel characterization',
    'simulation',
    'decomposition',
    'methods',
    'methods/asymptotic methods/offsets',
    'methods/tilted/rates',
    'methods/tilted/senders',
    'methods/tilted/queues',
    'methods/tilted/parts',
    'methods/*',
    'judging',
    'remedies',
    'planning/search',
    'planning/tuning',
    'planning',
    'planning/answers',
    'report access butterfly/model',
    'access/presentation butterfly/study',
    'butterfly/check',
    'butterfly/sizing',
    'butterfly/presentation butterfly',
    '.',
  ],
  'src/renderer': [
    'host styles',
    'workspace',
    'widgets',
    'charts canvas help jobs report',
    'studies runs',
    'import',
    'design library',
    'use-as-source',
    'requirements results',
    'answers',
    'access advisor butterfly health plan trace',
    'shell',
    '.',
  ],
};

function rulesOf(root, rows) {
  const layers = rows.map((row) => row.split(' '));
  const named = layers.flat().filter((folder) => !folder.endsWith('*'));
  const pathOf = (folder) => {
    if (folder === '.') return root;
    if (!folder.endsWith('*')) return `${root}/${folder}`;
    return `${root}/(?!(?:${named.join('|')})/[^/]+$)${folder.replace('*', '[^/]+')}`;
  };
  const filesIn = (folder) => `^${pathOf(folder)}/[^/]+$`;
  const upward = layers.flatMap((folders, height) =>
    folders.map((folder) => ({
      name: 'imports-go-down-the-layers',
      severity: 'error',
      from: { path: `^(${pathOf(folder)})/[^/]+$` },
      to: { path: `^${root}/`, pathNot: ['^$1/[^/]+$', ...layers.slice(0, height).flat().map(filesIn)] },
    })),
  );
  const unlisted = {
    name: 'every-folder-has-a-layer',
    severity: 'error',
    from: { path: `^${root}/`, pathNot: layers.flat().map(filesIn) },
    to: {},
  };
  return [...upward, unlisted];
}

const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

module.exports = {
  forbidden: [
    forbid('engine-stands-alone', '^src/engine', { path: '^src/', pathNot: '^src/engine' }),
    forbid('no-node-outside-main', '^src/(engine|renderer|preload)', { dependencyTypes: ['core'] }),
    forbid('no-machine-outside-main', '^src/(engine|renderer)', {
      path: 'node_modules/(electron|better-sqlite3|piscina)/',
    }),
    forbid('no-view-outside-renderer', '^src/(engine|main|preload)', {
      path: '^src/renderer|node_modules/(vue|pinia)/',
    }),
    forbid('renderer-takes-only-types', '^src/renderer', {
      path: '^src/(main|preload)',
      dependencyTypesNot: ['type-only'],
    }),
    forbid('renderer-sees-only-the-table', '^src/renderer', {
      path: '^src/main',
      pathNot: 'commands/table|desktop/channels',
    }),
    forbid('hosts-stay-outermost', '^src/main/(commands|store|jobs|files)', {
      path: '^src/main/(cli|web|desktop)|node_modules/electron/',
    }),
    ...Object.entries(LAYERS).flatMap(([root, rows]) => rulesOf(root, rows)),
    forbid('no-cycles', '^src', { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
