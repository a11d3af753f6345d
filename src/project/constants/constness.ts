/** Whether an expression is a constant, and so can be the default of a parameter. */
import { skipBrackets, tokensOf } from '../../dart/lexical/scanner.js';
import { namesOf, type Expression } from '../../dart/outline/outline.js';
import type { DartType } from '../types/types.js';
import type { View } from '../view.js';
import { referentOf, type ScopedExpression } from './references.js';

const sdkConstant = /^(?:Duration\.zero|double\.\w+)$/;

/**
 * Whether the expression is surely a constant. Starting with `const` is not enough:
 * `const Duration(seconds: 30) * 2` is computed at run time.
 */
export function isConstant(view: View, written: ScopedExpression, type?: DartType): boolean {
  const { expression } = written;
  switch (expression.kind) {
    case 'literal':
      return true;
    case 'string':
      return expression.value !== undefined;
    case 'name':
    case 'property':
      return isConstantName(view, written, type);
    default:
      return hasConstKeyword(expression);
  }
}

/** Whether the whole expression is one literal or constructor call with `const` before it. */
export function hasConstKeyword(expression: Expression): boolean {
  if (expression.kind === 'call') return expression.keyword === 'const';
  if (expression.kind === 'list' || expression.kind === 'setOrMap') return expression.constant;
  return expression.kind === 'other' && isRecordLiteral(expression, 'const');
}

/** Whether the expression is one pair of parentheses, after `keyword` if one is given. */
export function isRecordLiteral({ text }: Expression, keyword?: string): boolean {
  const tokens = tokensOf(text);
  const open = keyword === undefined || tokens.shift()?.text === keyword ? tokens[0] : undefined;
  return open?.text === '(' && skipBrackets(text, open) === text.length;
}

function isConstantName(
  view: View,
  written: ScopedExpression,
  type: DartType | undefined,
): boolean {
  const [first, second] = namesOf(written.expression) ?? [];
  if (first === '') return type !== undefined && isConstantOf(type, second ?? '');
  // A constant of a deferred library is not there until the library has been loaded.
  const imports = view.imports(written.origin.library);
  if (imports.some(({ deferred, prefix }) => deferred && prefix === first)) return false;
  const target = referentOf(view, written)?.target;
  if (!target) return sdkConstant.test(written.expression.text);
  return (
    target.kind === 'enum' || (target.kind !== 'constructor' && target.modifiers.includes('const'))
  );
}

/** A dot shorthand such as `.zero` names a static member of the type, and that may be a getter. */
function isConstantOf(type: DartType | undefined, name: string): boolean {
  if (type?.kind !== 'named') return false;
  if (!type.declared) return sdkConstant.test(`${type.name}.${name}`);
  const { values, members } = type.declared.declaration;
  return (
    values.some((value) => value.name === name) ||
    members.some(
      (member) =>
        member.name === name && member.kind === 'field' && member.modifiers.includes('const'),
    )
  );
}

export function isFunction(view: View, written: ScopedExpression): boolean {
  const kind = referentOf(view, written)?.target.kind;
  return kind === 'function' || kind === 'method' || kind === 'constructor';
}
