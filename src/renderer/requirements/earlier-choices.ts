import { z } from 'zod';
import { idsOf, type Entry } from '../../engine/editing/entries';
import { growthField, REQUIREMENT_FIELDS, withRequirements } from '../../engine/editing/requirement-fields';
import type { ScenarioDocument } from '../../engine/scenario/schema';
import { readPrices, withPrices } from './prices';

const typed = z.string().trim().catch('');

const earlierSchema = z.object({
  failures: z.boolean().catch(false),
  catalogue: typed,
  growth: typed,
  flowGrowth: z.array(z.tuple([z.string(), typed])).catch([]),
  years: typed,
});

/** Tailplan 0.1.0 kept these beside the scenario, as options of its Plan screen. Undefined if there are none. */
export function withEarlierChoices(document: ScenarioDocument, stored: unknown) {
  const earlier = earlierSchema.safeParse(stored).data;
  if (!earlier || document.requirements !== undefined) return undefined;
  const flows = idsOf(document, 'flows');
  let written: Entry = earlier.failures ? { failures: ['links', 'nodes'] } : {};
  for (const [id, rate] of [['', earlier.growth], ...earlier.flowGrowth.filter(([flow]) => flows.includes(flow))])
    written = growthField(id).write(written, rate, document);
  if (written.growth && earlier.years) written = REQUIREMENT_FIELDS.years.write(written, earlier.years, document);
  if (Object.keys(written).length === 0 && earlier.catalogue === '') return undefined;
  const { list } = readPrices(earlier.catalogue);
  return { document: withRequirements(document, withPrices(written, list)), prices: earlier.catalogue };
}
