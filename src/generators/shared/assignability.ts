/** Checks that a default or a function that an option names has the type of its field. */
import { isIntegerLiteral } from '../../classes/evident-types.js';
import { isStatic } from '../../dart/outline/outline.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { referentOf, type ScopedExpression } from '../../project/constants/references.js';
import { isSubtype } from '../../project/types/subtypes.js';
import {
  coreType,
  describeType,
  isCore,
  resolveType,
  scopeOf,
  type DartType,
} from '../../project/types/types.js';
import type { View } from '../../project/view.js';

const plainTypes = 'String int double num bool DateTime Duration Uri BigInt List Set Map'.split(
  ' ',
);

/** Whether all the supertypes of the type are known. Only then is a mismatch certain. */
function isKnown(type: DartType): boolean {
  if (type.kind !== 'named') return false;
  const { superclass, interfaces = [], mixins = [] } = type.declared?.declaration ?? {};
  const isRoot = type.declared && !superclass && interfaces.length + mixins.length === 0;
  return (
    (isRoot === true || [...plainTypes, 'Never'].some((name) => isCore(type, name))) &&
    type.arguments.every(isKnown)
  );
}

export function isSurelyMismatched(view: View, type: DartType, wanted: DartType): boolean {
  return isKnown(type) && isKnown(wanted) && !isSubtype(view, type, wanted);
}

/** The written return type of a function or a static method. */
function resultOf(view: View, written: ScopedExpression): DartType | undefined {
  const { declared, target } = referentOf(view, written) ?? {};
  const isCallable = target?.kind === 'function' || (target?.kind === 'method' && isStatic(target));
  return declared && isCallable && target.type && target.typeParameters.length === 0
    ? resolveType(view, scopeOf(declared, []), target.type)
    : undefined;
}

function literalType(
  { expression: { kind, text } }: ScopedExpression,
  wanted: DartType,
): DartType | undefined {
  if (kind === 'string') return coreType('String');
  if (kind === 'list') return coreType('List', coreType('Never'));
  if (kind !== 'literal' || text === 'null') return undefined;
  if (text === 'true' || text === 'false') return coreType('bool');
  return coreType(isIntegerLiteral(text) && !isCore(wanted, 'double') ? 'int' : 'double');
}

function refuse({ origin, expression }: ScopedExpression, what: string, wanted: DartType): never {
  const message = `${what}, where ${describeType(wanted)} is needed`;
  throw problemAt('invalid-option', origin.source, expression, message, 'Give both one type.');
}

export function requireFittingDefault(
  view: View,
  written: ScopedExpression,
  wanted: DartType,
): void {
  const type = literalType(written, wanted);
  if (type?.kind === 'named' && isSurelyMismatched(view, type, wanted))
    refuse(written, `this default is of type ${type.name}`, wanted);
}

export function requireFittingResult(
  view: View,
  written: ScopedExpression,
  wanted: DartType,
): void {
  const type = resultOf(view, written);
  if (type && isSurelyMismatched(view, type, wanted))
    refuse(written, `${written.expression.text} gives ${describeType(type)}`, wanted);
}
