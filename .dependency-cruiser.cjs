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
    forbid('no-cycles', '^src', { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
