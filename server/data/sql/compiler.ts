import type * as Kysely from 'kysely';
import type {
  BinaryOperationNode,
  ColumnUpdateNode,
  InsertQueryNode,
  OnConflictNode,
  OperatorNode,
  QueryCompiler,
  SelectQueryNode,
  UpdateQueryNode,
  ValueListNode,
  ValuesNode,
} from 'kysely';
import { updatesWithJson, valuesWithJson } from './json-arrays.js';

const isEmpty = (list: readonly unknown[] | undefined): boolean => list?.length === 0;

/** Kysely writes an empty list as it writes any other, which is no SQL. This gives each its plain meaning. */
export function makeCompiler({ PostgresQueryCompiler }: typeof Kysely): () => QueryCompiler {
  class Compiler extends PostgresQueryCompiler {
    /** Nothing is in an empty list. */
    protected override visitBinaryOperation(node: BinaryOperationNode): void {
      const { operator } = node.operator as OperatorNode;
      const { kind, values } = node.rightOperand as ValueListNode;
      if (/^(not )?in$/.test(operator) && kind.endsWith('ValueListNode') && isEmpty(values)) {
        this.append(operator === 'in' ? '(1 = 0)' : '(1 = 1)');
      } else {
        super.visitBinaryOperation(node);
      }
    }

    protected override visitSelectQuery(node: SelectQueryNode): void {
      const { distinctOn, groupBy, orderBy } = node;
      super.visitSelectQuery({
        ...node,
        distinctOn: isEmpty(distinctOn) ? undefined : distinctOn,
        groupBy: isEmpty(groupBy?.items) ? undefined : groupBy,
        orderBy: isEmpty(orderBy?.items) ? undefined : orderBy,
      });
    }

    /** No rows insert nothing, and a row without fields gets the defaults. */
    protected override visitInsertQuery(node: InsertQueryNode): void {
      if (!isEmpty(node.columns) || node.values?.kind !== 'ValuesNode' || !node.into) {
        return super.visitInsertQuery({ ...node, values: valuesWithJson(node) });
      }
      const count = (node.values as ValuesNode).values.length;
      const values = {
        kind: 'RawNode',
        sqlFragments: [`select from generate_series(1, ${count})`],
        parameters: [],
      } as const;
      super.visitInsertQuery({ ...node, columns: undefined, values });
    }

    /** An update of no columns finds its rows, and leaves them as they are. */
    protected override visitUpdateQuery(node: UpdateQueryNode): void {
      const { table, from, returning, updates } = node;
      if (!isEmpty(updates)) {
        super.visitUpdateQuery({ ...node, updates: updatesWithJson(table, updates) });
      } else if (table === undefined) {
        // A branch of a merge.
        this.append('do nothing');
      } else {
        this.visitSelectQuery({
          kind: 'SelectQueryNode',
          with: node.with,
          selections: returning?.selections,
          from: { kind: 'FromNode', froms: [table, ...(from?.froms ?? [])] },
          joins: node.joins,
          where: node.where,
        });
      }
    }

    /** `do nothing` would not return the row that is there, so one of its columns is set to itself. */
    protected override visitOnConflict(node: OnConflictNode): void {
      const { into, columns } = this.parentNode as InsertQueryNode;
      if (!isEmpty(node.updates)) {
        return super.visitOnConflict({ ...node, updates: updatesWithJson(into, node.updates) });
      }
      const column = columns?.[0] ?? node.columns?.[0];
      const value = { kind: 'ReferenceNode', table: into, column } as const;
      super.visitOnConflict(
        column
          ? { ...node, updates: [{ kind: 'ColumnUpdateNode', column, value } as ColumnUpdateNode] }
          : { ...node, updates: undefined, updateWhere: undefined, doNothing: true },
      );
    }
  }
  return () => new Compiler();
}
