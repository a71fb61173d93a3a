// A model's date is a string, and any other is a Date. PostgreSQL cannot tell them apart once they have
// been through a union or a function, so the builder's tree is followed.
import type {
  AliasNode,
  ColumnNode,
  IdentifierNode,
  InsertQueryNode,
  OperationNode,
  ReferenceNode,
  SelectQueryNode,
  TableNode,
  UpdateQueryNode,
  DeleteQueryNode,
  MergeQueryNode,
} from 'kysely';
import { KINDS } from '../model/column-kinds.js';
import { tables } from '../model/registry.js';

type QueryNode =
  SelectQueryNode | InsertQueryNode | UpdateQueryNode | DeleteQueryNode | MergeQueryNode;

/** The names of the date columns, by the name of a table, an alias or a part of `with`. */
type Dates = ReadonlyMap<string, readonly string[]>;

interface Scope {
  readonly named: Dates;
  /** What its query, and the queries around that, read from. */
  readonly sources: Dates;
}

const isQuery = (node: OperationNode): node is QueryNode =>
  /^(Select|Insert|Update|Delete|Merge)QueryNode$/.test(node.kind);
const tableName = (node: TableNode): string => node.table.identifier.name;
const aliasName = (node: AliasNode): string => (node.alias as IdentifierNode).name;

function datesOfSource(node: OperationNode, scope: Scope): readonly string[] {
  if (node.kind !== 'TableNode') {
    return dateColumns(node, scope);
  }
  const name = tableName(node as TableNode);
  const columns = [...(tables.get(name)?.columns ?? [])];
  return (
    scope.named.get(name) ?? columns.flatMap(([key, { kind }]) => (kind === KINDS.date ? key : []))
  );
}

function sourceNodes(query: QueryNode): OperationNode[] {
  const joins = 'joins' in query ? (query.joins ?? []).map(({ table }) => table) : [];
  switch (query.kind) {
    case 'SelectQueryNode':
      return [...(query.from?.froms ?? []), ...joins];
    case 'UpdateQueryNode':
      return [query.table ?? [], query.from?.froms ?? [], joins].flat();
    case 'DeleteQueryNode':
      return [...query.from.froms, ...(query.using?.tables ?? []), ...joins];
    case 'InsertQueryNode':
      return query.into ? [query.into] : [];
    default:
      return [query.into, query.using?.table ?? []].flat();
  }
}

/** Whether an expression is made from a model's date. What `sql` gives is never taken for one. */
function usesDate(part: unknown, scope: Scope): boolean {
  const node = part as OperationNode | undefined;
  if (
    typeof node !== 'object' ||
    node === null ||
    /^(Raw|Value|PrimitiveValueList)Node$/.test(node.kind)
  ) {
    return false;
  }
  if (isQuery(node)) {
    return dateColumns(node, scope).length > 0;
  }
  if (node.kind === 'ReferenceNode' || node.kind === 'ColumnNode') {
    const { table } = node as ReferenceNode;
    const dates = table ? scope.sources.get(tableName(table)) : [...scope.sources.values()].flat();
    return dates?.includes(nameOf(node)) ?? false;
  }
  return Object.values(node).some((child) => usesDate(child, scope));
}

function nameOf(node: OperationNode): string {
  return node.kind === 'AliasNode'
    ? aliasName(node as AliasNode)
    : node.kind === 'ReferenceNode'
      ? nameOf((node as ReferenceNode).column)
      : (node as ColumnNode).column?.name;
}

/** The names in a query's result that come from the `date` columns of models. */
export function dateColumns(
  query: OperationNode,
  outer: Scope = { named: new Map(), sources: new Map() },
): string[] {
  if (!isQuery(query)) {
    return [];
  }
  const [named, sources] = [new Map(outer.named), new Map(outer.sources)];
  const scope = { named, sources };
  for (const { name, expression } of query.with?.expressions ?? []) {
    named.set(tableName(name.table), dateColumns(expression, scope));
  }
  const own = sourceNodes(query).flatMap((node) => {
    const isAliased = node.kind === 'AliasNode';
    const dates = datesOfSource(isAliased ? (node as AliasNode).node : node, scope);
    if (isAliased || node.kind === 'TableNode') {
      sources.set(isAliased ? aliasName(node as AliasNode) : tableName(node as TableNode), dates);
    }
    return dates;
  });
  const isSelect = query.kind === 'SelectQueryNode';
  const selected = ((isSelect ? query.selections : query.returning?.selections) ?? []).flatMap(
    ({ selection }) => {
      if (selection.kind === 'SelectAllNode') {
        return own;
      }
      if (selection.kind === 'ReferenceNode' && selection.column.kind === 'SelectAllNode') {
        return sources.get(tableName(selection.table!)) ?? [];
      }
      return usesDate(selection, scope) ? nameOf(selection) : [];
    },
  );
  const others = isSelect ? (query.setOperations ?? []) : [];
  return [
    ...selected,
    ...others.flatMap(({ expression }) => dateColumns(expression, { ...outer, named })),
  ];
}
