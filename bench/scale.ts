// Real backbones at real rates, and the fluid against exact values and against packets.
// npm run bench -- scale [speed [NAME] | reference [ID] | bias | packets [FAMILY [COUNT [FIRST]]]]
import { benchBias } from './scale/bias';
import { benchPackets } from './scale/packets';
import { benchReference } from './scale/reference';
import { benchSpeed } from './scale/speed';

const PARTS = { speed: benchSpeed, reference: benchReference, bias: benchBias, packets: benchPackets };

export async function benchScale(wanted?, ...args) {
  if (wanted && !Object.hasOwn(PARTS, wanted)) throw new Error(`Choose from ${Object.keys(PARTS).join(', ')}.`);
  const results = [];
  for (const name of wanted ? [wanted] : Object.keys(PARTS)) results.push(await PARTS[name](...args));
  return results.every(Boolean);
}
