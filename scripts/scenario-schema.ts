import { z } from 'zod';
import { FORMS } from '../src/engine/base/fields';
import { scenarioSchema } from '../src/engine/scenario/schema';

function describe(schema: z.ZodType): Record<string, unknown> {
  const described = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    override({ zodSchema, jsonSchema }) {
      const forms = FORMS.get(zodSchema);
      if (forms) {
        for (const key of Object.keys(jsonSchema)) delete jsonSchema[key];
        const ways = forms.map(describe).flatMap((way) => way.anyOf ?? way);
        const plain = ways.every(({ type, enum: choices }) => ['number', 'string'].includes(type) && !choices);
        const description = ways.find((way) => way.description)?.description;
        Object.assign(
          jsonSchema,
          ways.length === 1 ? ways[0] : plain ? { type: ['number', 'string'], description } : { anyOf: ways },
        );
      }
      // These sources may leave their rate to the flow.
      if (['poisson', 'cbr'].includes(jsonSchema.properties?.type?.const))
        jsonSchema.required = jsonSchema.required.filter((key) => key !== 'rate');
    },
  });
  return { ...described, $schema: undefined };
}

/** The JSON Schema of a scenario file, from the very schema that reads one. */
export const scenarioJsonSchema = () =>
  JSON.parse(
    JSON.stringify({
      ...describe(scenarioSchema),
      $schema: 'http://json-schema.org/draft-07/schema#',
      title: 'Tailplan scenario',
      description: 'Made by `npm run schema`. A number is in bit/s, bytes or seconds; a string carries its unit.',
    }),
  );
