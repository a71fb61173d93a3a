import type { KyselyPlugin } from 'kysely';
import { currentVisitor } from '../calls/as-visitor.js';

/** A builder's SQL knows no access rules. It comes from a model, so it must not seem to obey them. */
export function guardSelect(table: string): KyselyPlugin {
  return {
    transformQuery({ node }) {
      if (currentVisitor() !== undefined) {
        throw new Error(
          `select() of ${table} cannot apply the model's access, which holds in an endpoint and inside asVisitor(). Use list(), put the statement in a query(), or run it inside trusted().`,
        );
      }
      return node;
    },
    transformResult: async ({ result }) => result,
  };
}
