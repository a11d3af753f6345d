/** Builders for Dart expressions. A plain string is a name or a literal. */
import { looksStatic, withLink, withSuffix } from './chain.js';
import { adjacent, blockKind, flat, noTraits, piece, type Code } from './code.js';
import { stringLiteral } from './literals.js';
import {
  assignment,
  block,
  bracketed,
  huggedArgument,
  infix,
  switchCase,
  typeTest,
} from './pieces.js';

export { conditional } from './pieces.js';

export function parenthesized(value: Code): Code {
  return adjacent(['(', value, ')'], { primary: true, block: blockKind(value) });
}

function primary(value: Code): Code {
  return typeof value === 'string' || value.primary ? value : parenthesized(value);
}

/** `<A, B>`, or nothing. */
export function typeArguments(types: readonly Code[]): Code {
  return types.length === 0 ? '' : bracketed('<', types, '>', { kind: 'types' });
}

export function call(callee: Code, values: readonly Code[] = []): Code {
  if (typeof callee === 'string')
    return bracketed(`${callee}(`, values, ')', { kind: 'arguments', isWhole: true });
  const list = bracketed('(', values, ')', { kind: 'arguments' });
  return adjacent([callee, list], { primary: true, block: values.length > 0 ? 'call' : undefined });
}

/** `Name<types>.constructor(values)`. With type arguments, the formatter never takes it for a chain. */
export function construction(
  name: string,
  types: Code,
  constructorName: string,
  values: readonly Code[],
): Code {
  if (types === '')
    return constructorName === 'new' ? call(name, values) : method(name, constructorName, values);
  return call(
    adjacent([name, types, constructorName === 'new' ? '' : `.${constructorName}`]),
    values,
  );
}

interface Access {
  /** Use `?.`. */
  readonly nullable?: boolean;
  readonly types?: Code;
}

export function property(target: Code, name: string, { nullable }: Access = {}): Code {
  return withLink(primary(target), { code: (nullable ? '?.' : '.') + name, kind: 'property' });
}

export function method(
  target: Code,
  name: string,
  values: readonly Code[] = [],
  { nullable, types = '' }: Access = {},
): Code {
  const selector = (nullable ? '?.' : '.') + name;
  const callee = (before: string): Code => (types === '' ? before : adjacent([before, types]));
  if (looksStatic(target, name)) return call(callee(flat(target) + selector), values);
  const kind =
    values.length === 0 ? 'empty' : huggedArgument(values) === undefined ? 'arguments' : 'hugging';
  return withLink(primary(target), { code: call(callee(selector), values), kind });
}

export function index(target: Code, key: string): Code {
  return withSuffix(primary(target), `[${key}]`);
}

export function notNull(value: Code): Code {
  return withSuffix(primary(value), '!');
}

export function cast(value: Code, type: Code): Code {
  return typeTest(value, 'as', type);
}

export function isType(value: Code, type: Code): Code {
  return typeTest(value, 'is', type);
}

/** Joins operands with an operator. No operand may bind more loosely than the operator. */
export function operation(operator: string, ...operands: Code[]): Code {
  return operands.length === 1 ? (operands[0] ?? '') : infix(operator, operands);
}

export function lambda(parameters: readonly string[], result: Code): Code {
  const list = bracketed('(', parameters, ')', { kind: 'parameters' });
  return adjacent([list, assignment(' =>', result)]);
}

export function blockLambda(parameters: readonly string[], statements: readonly Code[]): Code {
  const list = bracketed('(', parameters, ')', { kind: 'parameters' });
  return adjacent([list, ' ', block(statements)], { block: 'function' });
}

/** A function literal with named parameters, and an expression or statements as its body. */
export function namedLambda(parameters: readonly Code[], body: Code | Code[]): Code {
  const list =
    parameters.length === 0 ? '()' : bracketed('({', parameters, '})', { kind: 'parameters' });
  if (Array.isArray(body)) return adjacent([list, ' ', block(body)], { block: 'function' });
  return adjacent([list, assignment(' =>', body)], { isArrowFunction: true });
}

export function recordLiteral(fields: readonly Code[], needsComma: boolean): Code {
  return bracketed('(', fields, ')', { kind: 'record', isWhole: true, alwaysComma: needsComma });
}

export function switchExpression(
  value: Code,
  cases: readonly (readonly [pattern: string, result: Code])[],
): Code {
  const list = bracketed(
    '{',
    cases.map(([pattern, result]) => switchCase(pattern, result)),
    '}',
    { kind: 'parameters', tall: true },
  );
  return adjacent(['switch (', value, ') ', list], { block: 'collection', isMixed: true });
}

/** A named argument, or an entry of a map literal. */
export function entry(key: string, value: Code): Code {
  return assignment(`${key}:`, value);
}

/** Values by name. One that is `false` or undefined is left out. */
export type NamedValues = Readonly<Record<string, Code | false | undefined>>;

export function namedArguments(values: NamedValues): Code[] {
  return entriesOf(values, (name) => name);
}

/** A plain loop, because an import calls this with ten options for each of its fields. */
function entriesOf(values: NamedValues, spell: (name: string) => string): Code[] {
  const entries: Code[] = [];
  for (const name in values) {
    const value = values[name];
    if (value) entries.push(entry(spell(name), value));
  }
  return entries;
}

/** `@pragma('name', {'option': value})`, without the map if no option has a value. */
export function pragmaAnnotation(name: string, options: NamedValues = {}): Code {
  const entries = entriesOf(options, stringLiteral);
  return call('@pragma', [
    stringLiteral(name),
    ...(entries.length > 0 ? [setOrMapLiteral(entries)] : []),
  ]);
}

function collection(before: Code, open: string, elements: readonly Code[], close: string): Code {
  if (typeof before === 'string')
    return bracketed(before + open, elements, close, { kind: 'collection', isWhole: true });
  const body = bracketed(open, elements, close, { kind: 'collection' });
  return adjacent([before, body], {
    primary: true,
    block: elements.length > 0 ? 'collection' : undefined,
  });
}

/** A list literal. `before` is `const` or type arguments. */
export function listLiteral(elements: readonly Code[], before: Code = ''): Code {
  return collection(before, '[', elements, ']');
}

export function setOrMapLiteral(elements: readonly Code[], before: Code = ''): Code {
  return collection(before, '{', elements, '}');
}

/** `target..name(values)`. */
export function cascade(target: Code, name: string, values: readonly Code[]): Code {
  const section = call(`..${name}`, values);
  return piece(flat(target) + flat(section), [target, section], noTraits, () => [
    {
      cost: 0,
      steps: [
        { code: target, shapes: ['inline'] },
        { code: section, shapes: ['inline'] },
      ],
    },
    { cost: 0, shape: 'other', steps: [{ code: target, shapes: ['inline'] }, { code: section }] },
    {
      cost: 0,
      shape: 'headline',
      indent: 2,
      steps: [{ code: target }, { newline: 0 }, { code: section }],
    },
  ]);
}

export function awaited(value: Code): Code {
  return adjacent(['await ', value], { block: blockKind(value) });
}
