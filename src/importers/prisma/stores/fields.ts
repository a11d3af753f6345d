/** Prints `<Model>Fields` and `<Model>Include`, the constants that filters and includes start from. */
import { flat, type Code } from '../../../code/code.js';
import { call } from '../../../code/expressions.js';
import { classWithGroups } from '../../../code/library.js';
import { stringLiteral } from '../../../code/literals.js';
import { assign } from '../../../code/members.js';
import { nonNull } from '../../../schema/model.js';
import type { StoreField, StorePlan } from './plan.js';
import type { StoreFile } from './store-file.js';

type FieldKind = 'Scalar' | 'Choice' | 'Range' | 'Number' | 'String' | 'Json' | 'List';

const scalarKinds: ReadonlyMap<string, FieldKind> = new Map([
  ['Boolean', 'Scalar'],
  ['Bytes', 'Choice'],
  ['DateTime', 'Range'],
  ['Int', 'Number'],
  ['BigInt', 'Number'],
  ['Float', 'Number'],
  ['Decimal', 'Number'],
  ['String', 'String'],
  ['Json', 'Json'],
]);

/** Which class of the shared library has a field's operators. A hidden or composite field has none. */
function kindOf({ kind, type, isList, isHidden }: StoreField): FieldKind | undefined {
  if (isHidden || kind === 'object') return undefined;
  return isList ? 'List' : kind === 'enum' ? 'Choice' : scalarKinds.get(type);
}

/** Whether rows can be sorted by the field, and looked up by one value of it. */
export function isSortable(field: StoreField): boolean {
  const kind = kindOf(field);
  return kind !== undefined && kind !== 'Json' && kind !== 'List';
}

/** Whether the field has the operator `inList`. */
export function hasInList(field: StoreField): boolean {
  return isSortable(field) && kindOf(field) !== 'Scalar';
}

export function printFields(file: StoreFile, plan: StorePlan): void {
  const values = plan.values.flatMap((field) => valueConstant(file, plan, field) ?? []);
  const relations = relationConstants(file, plan, 'Field');
  file.declare(
    `The fields of [${file.row(plan)}], for filters, orders and totals.`,
    classWithGroups(`abstract final class ${file.classOf(plan, 'Fields')}`, undefined, [
      values,
      relations,
    ]),
  );
}

export function printIncludes(file: StoreFile, plan: StorePlan): void {
  if (plan.relations.length === 0) return;
  file.declare(
    `The relations that a read of [${file.row(plan)}] can include.`,
    classWithGroups(`abstract final class ${file.classOf(plan, 'Include')}`, undefined, [
      relationConstants(file, plan, 'Include'),
    ]),
  );
}

function valueConstant(file: StoreFile, plan: StorePlan, field: StoreField): Code | undefined {
  const kind = kindOf(field);
  if (kind === undefined) return undefined;
  const { scope } = file;
  const { name, item, isRequired } = field;
  const type = scope.type(nonNull(item));
  const isDecimal = item.kind === 'scalar' && scope.scalar(item.scalar) === 'decimal';
  const reader = item.kind === 'named' ? 'fromJson' : isDecimal ? 'parse' : undefined;
  const owner = file.shared(`${isRequired ? '' : 'Optional'}${kind}Field`, file.row(plan), type);
  return assign(
    `static const ${file.fieldName(plan, name)}`,
    call(owner, [
      stringLiteral(name),
      ...(reader && kind !== 'List' ? [`${flat(type)}.${reader}`] : []),
    ]),
  );
}

function relationConstants(file: StoreFile, plan: StorePlan, use: 'Field' | 'Include'): Code[] {
  return plan.relations.map(({ name, item, isList, isRequired }) => {
    const kind = isList ? 'ToMany' : isRequired ? 'ToOne' : 'OptionalToOne';
    const owner = file.shared(kind + use, file.row(plan), file.scope.type(item));
    return assign(`static const ${file.fieldName(plan, name)}`, call(owner, [stringLiteral(name)]));
  });
}
