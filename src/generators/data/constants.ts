/** Defaults and functions that the author wrote, as they go into a `data` class's members. */
import { adjacent, type Code } from '../../code/code.js';
import { call } from '../../code/expressions.js';
import type { Expression, WrittenType } from '../../dart/outline.js';
import type { Declared, View } from '../../project/view.js';
import type { ClassContext } from '../generator.js';
import { copied, referentOf, type Written } from '../written.js';

function referent(view: View, written: Written): 'constant' | 'function' | undefined {
  const target = referentOf(view, written)?.target;
  if (target?.kind === 'function' || target?.kind === 'method' || target?.kind === 'constructor')
    return 'function';
  const isKnown = /^(?:Duration\.zero|double\.\w+|\.[\w$]+)$/.test(written.expression.text);
  return isKnown || target?.kind === 'enum' || target?.modifiers.includes('const')
    ? 'constant'
    : undefined;
}

/** The type of a function's first parameter, where it can be read. */
export function parameterOf(
  view: View,
  written: Written,
): { declared: Declared; type: WrittenType } | undefined {
  const { declared, target } = referentOf(view, written) ?? {};
  const { members = [], typeParameters = [] } = declared?.declaration ?? {};
  const callee = target?.kind === 'class' ? members.find(({ name }) => name === 'new') : target;
  const isGeneric =
    (callee?.kind === 'constructor' ? typeParameters : callee?.typeParameters)?.length !== 0;
  const parameter = isGeneric ? undefined : callee?.parameters?.[0];
  const field = members.find(({ name }) => name === parameter?.name);
  const type = parameter?.type ?? (parameter?.initializes === 'this' ? field?.type : undefined);
  return declared && type && { declared, type };
}

/** Whether an initializer is surely a constant, and so can be a parameter's default. */
export function isConstant(view: View, written: Written): boolean {
  const { expression } = written;
  if (expression.kind === 'string') return expression.value !== undefined;
  return (
    expression.kind === 'literal' ||
    expression.text.startsWith('const ') ||
    referent(view, written) === 'constant'
  );
}

function needsConst({ kind, text }: Expression): boolean {
  return (kind === 'list' || kind === 'setOrMap' || kind === 'call') && !text.startsWith('const ');
}

/** An annotation is a constant context, and where its value goes is none. */
export function copiedConstant(context: ClassContext, written: Written): Code {
  const code = copied(context, written);
  if (!needsConst(written.expression)) return code;
  return adjacent(
    ['const ', code],
    typeof code === 'string' ? {} : { primary: true, block: code.block },
  );
}

/**
 * As in json_serializable, a default that names a function is what the function returns.
 * Its own defaults are not `const`, so that a list can be added to.
 */
export function defaultCode(context: ClassContext, written: Written, isConst = true): Code {
  if (isFunction(context.view, written)) return call(copied(context, written));
  return isConst ? copiedConstant(context, written) : copied(context, written);
}

export function isFunction(view: View, written: Written): boolean {
  return referent(view, written) === 'function';
}
