/** Defaults and functions that the author wrote, as they go into a `data` class's members. */
import { adjacent, type Code } from '../../code/code.js';
import { call } from '../../code/expressions.js';
import {
  isStatic,
  type Declaration,
  type Expression,
  type Member,
  type WrittenType,
} from '../../dart/outline.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import type { Declared, View } from '../../project/view.js';
import { copyOperand, freeNames, meansTheSame } from '../copied-code.js';
import type { ClassContext } from '../generator.js';
import type { Written } from './data-fields.js';

interface Referent {
  readonly declared: Declared;
  readonly target: Member | Declaration;
}

/** What a name or `Name.member` refers to. For an enum's value, that is the enum. */
function resolve(view: View, { expression, origin }: Written): Referent | undefined {
  const words = /^[\w$.]+$/.test(expression.text) ? expression.text.split('.') : [];
  const isPrefixed =
    words.length > 1 && view.imports(origin.library).some(({ prefix }) => prefix === words[0]);
  const prefix = isPrefixed ? `${words.shift() ?? ''}.` : '';
  const [first, second] = words;
  if (!first || words.length > 2) return undefined;
  const own =
    second === undefined && !isPrefixed
      ? origin.declaration.members.find((member) => member.name === first && isStatic(member))
      : undefined;
  if (own) return { declared: origin, target: own };
  const [found] = view.lookup(origin.library, prefix + first).origins;
  const declared = found && view.declared(found, first);
  if (!declared) return undefined;
  const { declaration } = declared;
  const isWhole = second === undefined || declaration.values.some(({ name }) => name === second);
  const target = isWhole ? declaration : declaration.members.find(({ name }) => name === second);
  return target && { declared, target };
}

function referent(view: View, written: Written): 'constant' | 'function' | undefined {
  const target = resolve(view, written)?.target;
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
  const { declared, target } = resolve(view, written) ?? {};
  const type = target?.typeParameters.length === 0 ? target.parameters?.[0]?.type : undefined;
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

/** Imports what the expression names, if it comes from another library. */
export function copied(context: ClassContext, { expression, origin }: Written): Code {
  const { view, names, declared } = context;
  if (meansTheSame(expression, origin, context)) return copyOperand(expression);
  const inner = [...origin.declaration.members, ...origin.declaration.typeParameters].map(
    ({ name }) => name,
  );
  const prefixes = view.imports(origin.library).map(({ prefix }) => prefix);
  const isPortable = (name: string): boolean => {
    if (inner.includes(name) || prefixes.includes(name) || name.startsWith('_')) return false;
    const [found] = view.lookup(origin.library, name).origins;
    return !found || names.name({ name, library: found.library, unreadable: [] }) === name;
  };
  if (freeNames(expression).every(isPortable)) return copyOperand(expression);
  const message = `${declared.declaration.name} inherits this, and cannot name what it refers to`;
  throw problemAt(
    origin.source,
    expression,
    message,
    'Refer only to public top-level names here, such as Class.member.',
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
