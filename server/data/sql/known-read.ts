import type {
  AliasNode,
  AndNode,
  BinaryOperationNode,
  ColumnNode,
  OperationNode,
  OperatorNode,
  ParensNode,
  ReferenceNode,
  RootOperationNode,
  TableNode,
  ValueNode,
} from 'kysely';
import { tables } from '../model/registry.js';
import type { Table } from '../model/table.js';
import { keyOf, type Read } from '../watches/changes.js';

/** None of these can bring in another table, as raw SQL, a function or a subquery can. */
const PLAIN = new Set(
  `Alias And BinaryOperation Column From Identifier Limit Offset Operator Or OrderBy OrderByItem Parens
   PrimitiveValueList Reference SchemableIdentifier SelectAll Selection Table Value ValueList Where`
    .split(/\s+/)
    .map((name) => `${name}Node`),
);

function isPlain(part: unknown): boolean {
  if (typeof part !== 'object' || part === null) {
    return true;
  }
  const { kind, sqlFragments } = part as { kind?: string; sqlFragments?: string[] };
  if (kind === 'RawNode') {
    // This is how Kysely holds a direction.
    return sqlFragments!.length === 1 && /^(asc|desc)$/.test(sqlFragments![0]);
  }
  return (
    kind === 'ValueNode' ||
    kind === 'PrimitiveValueListNode' ||
    ((Array.isArray(part) || PLAIN.has(kind!)) && Object.values(part).every(isPlain))
  );
}

function keysOf(table: Table, node: OperationNode | undefined): string[] {
  if (node?.kind === 'ParensNode') {
    return keysOf(table, (node as ParensNode).node);
  }
  if (node?.kind === 'AndNode') {
    return [(node as AndNode).left, (node as AndNode).right].flatMap((side) => keysOf(table, side));
  }
  const { leftOperand, operator, rightOperand } = (node ?? {}) as Partial<BinaryOperationNode>;
  const name = ((leftOperand as ReferenceNode)?.column as ColumnNode)?.column?.name;
  const kind = table.columns.get(name)?.kind;
  const value = (rightOperand as ValueNode)?.value;
  const isEquality =
    (operator as OperatorNode)?.operator === '=' && rightOperand?.kind === 'ValueNode';
  return isEquality && kind?.keyText && !kind.problem(value)
    ? [keyOf(name, kind.keyText(value))]
    : [];
}

/** What a plain select from one model reads. For any other statement, the database must be asked. */
export function knownRead(query: RootOperationNode): Read | undefined {
  if (query.kind !== 'SelectQueryNode' || query.from?.froms.length !== 1) {
    return undefined;
  }
  const [from] = query.from.froms;
  const inner = from.kind === 'AliasNode' ? (from as AliasNode).node : undefined;
  if (inner?.kind === 'SelectQueryNode') {
    // Libraries wrap a select in another. The outer filters may be on renamed columns, so they do not count.
    const isOnlySource = Object.values({ ...query, from: undefined }).every(isPlain);
    return isOnlySource ? knownRead(inner as RootOperationNode) : undefined;
  }
  const source = from.kind === 'TableNode' ? (from as TableNode).table : undefined;
  const table = source && !source.schema ? tables.get(source.identifier.name) : undefined;
  return table && Object.values(query).every(isPlain)
    ? { table: table.name, keys: keysOf(table, query.where?.where) }
    : undefined;
}
