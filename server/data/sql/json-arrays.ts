// As a parameter, an array becomes one of PostgreSQL's. A JSON column would refuse that, or take `[]` for `{}`.
import type {
  AliasNode,
  ColumnNode,
  ColumnUpdateNode,
  InsertQueryNode,
  OperationNode,
  ReferenceNode,
  TableNode,
  ValueNode,
  ValuesNode,
} from 'kysely';
import { KINDS } from '../model/column-kinds.js';
import { tables } from '../model/registry.js';

function isJsonColumn(target: OperationNode | undefined, column: OperationNode): boolean {
  const table = (target?.kind === 'AliasNode' ? (target as AliasNode).node : target) as TableNode;
  const named = column.kind === 'ReferenceNode' ? (column as ReferenceNode).column : column;
  const model = table?.kind === 'TableNode' ? tables.get(table.table.identifier.name) : undefined;
  return model?.columns.get((named as ColumnNode).column?.name)?.kind === KINDS.json;
}

const asJson = (value: unknown): unknown => (Array.isArray(value) ? JSON.stringify(value) : value);

const nodeAsJson = (node: OperationNode): OperationNode =>
  node.kind === 'ValueNode'
    ? ({ ...node, value: asJson((node as ValueNode).value) } as ValueNode)
    : node;

export function updatesWithJson(
  target: OperationNode | undefined,
  updates: readonly ColumnUpdateNode[] | undefined,
): ColumnUpdateNode[] | undefined {
  return updates?.map((update) =>
    isJsonColumn(target, update.column) ? { ...update, value: nodeAsJson(update.value) } : update,
  );
}

export function valuesWithJson({
  into,
  columns = [],
  values,
}: InsertQueryNode): OperationNode | undefined {
  const areJson = columns.map((column) => isJsonColumn(into, column));
  if (values?.kind !== 'ValuesNode' || !areJson.includes(true)) {
    return values;
  }
  const rows = (values as ValuesNode).values.map((row) => ({
    ...row,
    values: row.values.map((item, at) =>
      !areJson[at]
        ? item
        : row.kind === 'ValueListNode'
          ? nodeAsJson(item as OperationNode)
          : asJson(item),
    ),
  }));
  return { ...values, values: rows } as ValuesNode;
}
