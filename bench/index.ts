// npm run bench            the quick benchmarks
// npm run bench -- NAME    one of them, or one of the long validations
const BENCHES = {
  screening: async () => (await import('./screening')).benchScreening,
  canvas: async () => (await import('./canvas')).benchCanvas,
  kills: async () => (await import('./kills')).benchKills,
  'bit-flips': async () => (await import('./bit-flips')).benchBitFlips,
  speed: async () => (await import('./speed')).benchSpeed,
  tcp: async () => (await import('./tcp')).benchTcp,
  capture: async () => (await import('./capture')).benchCapture,
  damage: async () => (await import('./damage')).benchDamage,
  butterfly: async () => (await import('./butterfly')).benchButterfly,
  access: async () => (await import('./access')).benchAccess,
  rare: async () => (await import('./rare')).benchRare,
  plans: async () => (await import('./plans')).benchPlans,
  backbone: async () => (await import('./backbone')).benchBackbone,
  traces: async () => (await import('./traces')).benchTraces,
  routers: async () => (await import('./routers')).benchRouters,
  scale: async () => (await import('./scale')).benchScale,
  experiments: async () => (await import('./experiments')).benchExperiments,
  advice: async () => (await import('./advice')).benchAdvice,
  operations: async () => (await import('./operations')).benchOperations,
};
const QUICK = ['speed', 'screening', 'canvas'];

const [wanted, ...args] = process.argv.slice(2);
if (wanted && !Object.hasOwn(BENCHES, wanted)) throw new Error(`Choose from ${Object.keys(BENCHES).join(', ')}.`);
for (const name of wanted ? [wanted] : QUICK) {
  console.log(`\n== ${name}`);
  const met = await (await BENCHES[name]())(...args);
  console.log(met ? 'Target met.' : 'TARGET MISSED.');
  if (!met) process.exitCode = 1;
}
