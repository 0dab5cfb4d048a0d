import { z } from 'zod';
import { fingerprintOf } from '../store/runs';
import { command } from './command';
import { planningCommands } from './planning';
import { planOptions } from './planning-input';
import { documentSchema, rowId } from './scenario-ref';
import { asking, warnUnsaved } from './simulation';

const byId = z.strictObject({ id: rowId });

/** The plans that the library keeps. An entry's `options` also hold the requirements that it was made for. */
export const keptPlanCommands = {
  'plans.make': command(
    z.strictObject({
      scenario: z.strictObject({ id: rowId, document: documentSchema.optional() }),
      confirmed: asking.confirmed,
      options: planOptions,
    }),
    async ({ scenario: { id, document }, confirmed, options }, context) => {
      const store = await context.store();
      const snapshot = store.snapshot(id, document);
      const scenario = { id, document: snapshot.document };
      const plan = await planningCommands['plan.capacities'].handle({ scenario, confirmed, options }, context);
      const asked = { ...options, requirements: snapshot.document.requirements };
      return { id: store.plans.add(snapshot, 'plan', asked, plan, warnUnsaved(context)) };
    },
  ),
  'plans.list': command(z.strictObject({ scenario: rowId }), async ({ scenario }, context) =>
    (await context.store()).plans.list(scenario),
  ),
  'plans.read': command(byId, async ({ id }, context) => (await context.store()).plans.read(id)),
  'plans.remove': command(byId, async ({ id }, context) => (await context.store()).plans.remove(id)),

  /** The plans of every other scenario, to compare with. */
  'plans.elsewhere': command(z.strictObject({ scenario: rowId }), async ({ scenario }, context) => {
    const store = await context.store();
    return store.scenarios.list().flatMap(({ id, name, damaged }) => {
      const plans = id === scenario || damaged ? [] : store.plans.list(id).filter((plan) => !plan.damaged);
      if (plans.length === 0) return [];
      const snapshot = store.snapshot(id);
      const [fingerprint, required] = [fingerprintOf(snapshot), JSON.stringify(snapshot.document.requirements)];
      return plans.map((plan) => ({
        id: plan.id,
        number: plan.number,
        scenarioName: name,
        stale: plan.fingerprint !== fingerprint || JSON.stringify(plan.options.requirements) !== required,
      }));
    });
  }),
};
