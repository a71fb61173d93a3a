import { createRequire } from 'node:module';
import { Ajv } from 'ajv';

const validate = new Ajv({ strict: false }).compile(
  createRequire(import.meta.url)('custom-elements-manifest/schema.json'),
);

/** The ways in which a manifest breaks the standard's schema. */
export const problemsOf = (manifest) => (validate(manifest) ? [] : validate.errors);
