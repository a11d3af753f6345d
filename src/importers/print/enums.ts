/** Prints an enum. */
import type { Code } from '../../code/code.js';
import {
  call,
  cast,
  isType,
  lambda,
  listLiteral,
  method,
  operation,
  pragmaAnnotation,
  property,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { assign, methodDeclaration } from '../../code/members.js';
import { memoized } from '../../project/memoized.js';
import type { EnumDefinition } from '../../schema/model.js';
import { jsonId } from './printed.js';
import type { Scope } from './scope.js';

const reserved = ['values', 'index', 'name', 'tryFromJson'];
/** An enum's values are named once, though defaults in many classes refer to them. */
const namesByEnum = new WeakMap<EnumDefinition, string[]>();

export function valueNames({ settings }: Scope, definition: EnumDefinition): string[] {
  const candidates = definition.values.map(({ value, name, hint }) => ({
    id: jsonId(value),
    text: name ?? hint ?? (value === '' ? 'empty' : String(value)),
    isAsked: name !== undefined,
  }));
  const taken = definition.isOpen ? [...reserved, 'isKnown'] : reserved;
  return memoized(namesByEnum, definition, () =>
    settings.namer.members(definition, candidates, 'value', taken),
  );
}

function literalOf(value: string | number): string {
  return typeof value === 'string' ? stringLiteral(value) : String(value);
}

function valuePragma(value: string | number): string {
  return typeof value === 'string'
    ? `@pragma(${stringLiteral(`json:${value}`)})`
    : `@pragma('json', {'value': ${value}})`;
}

/** Prints an enum. It gets dartgen's marker in every style, since unions and clients call its JSON members. */
export function printEnum(scope: Scope, definition: EnumDefinition): void {
  const { style, namer } = scope.settings;
  const names = valueNames(scope, definition);
  const values = definition.values.map((each, index) => {
    const { value } = each;
    const annotation =
      style === 'freezed' || style === 'json_serializable'
        ? `@${fromAnnotations(scope, 'JsonValue')}(${literalOf(value)})`
        : valuePragma(value);
    const name = names[index] ?? '';
    return { ...scope.member(name, name, [annotation], each), id: jsonId(value) };
  });
  const name = namer.nameOf(definition);
  const unknown = definition.unknown && names[definition.values.indexOf(definition.unknown)];
  const marker = pragmaAnnotation('enum', { unknown: unknown && `${name}.${unknown}` });
  scope.declare(definition, `enum ${name}`, [marker], {
    values,
    members: [],
    names: Object.fromEntries(values.map((value) => [value.id, value.name])),
  });
}

/** Prints an enum that can hold any value, as a class with a constant for each that is listed. */
export function printOpenEnum(scope: Scope, definition: EnumDefinition): void {
  const name = scope.name(definition);
  const names = valueNames(scope, definition);
  const type = scope.core(typeof definition.values[0]?.value === 'number' ? 'int' : 'String');
  const constants = definition.values.map((each, index) => {
    const own = names[index] ?? '';
    const code = assign(`static const ${own}`, call(name, [literalOf(each.value)]));
    return { ...scope.member(own, code, [valuePragma(each.value)], each), id: jsonId(each.value) };
  });
  const member = (id: string, returns: string, parameter: string, body: Code, isStatic = false) =>
    scope.member(
      id,
      methodDeclaration(id === '==' ? 'operator ==' : id, {
        static: isStatic,
        returns,
        parameters: [parameter],
        body,
      }),
      isStatic ? [] : ['@override'],
    );
  const listed = method('values', 'where', [lambda(['e'], operation('==', 'e._json', 'json'))]);
  const isEqual = operation('&&', isType('other', name), operation('==', 'other._json', '_json'));
  scope.declare(definition, `final class ${name}`, [], {
    members: [
      scope.member('new', `const ${name}(this._json);`),
      scope.fromJson(name, scope.anyJson, call(name, [cast('json', type)])),
      ...constants,
      scope.member('values', assign('static const values', listLiteral(names))),
      scope.field('_json', type),
      member(
        'tryFromJson',
        `${name}?`,
        `${scope.anyJson} json`,
        property(listed, 'firstOrNull'),
        true,
      ),
      scope.getter('isKnown', scope.core('bool'), 'values.contains(this)'),
      scope.method('toJson', type, '_json'),
      member('==', scope.core('bool'), `${scope.core('Object')} other`, isEqual),
      scope.getter('hashCode', scope.core('int'), '_json.hashCode', ['@override']),
      scope.method('toString', scope.core('String'), `'${name}($_json)'`, ['@override']),
    ],
    names: Object.fromEntries(constants.map((each) => [each.id, each.name])),
  });
}

/** Imports `name` from the package that has the style's annotations, and spells it. */
export function fromAnnotations(scope: Scope, name: string): string {
  const library = scope.settings.style === 'freezed' ? 'freezed_annotation' : 'json_annotation';
  return scope.from(`package:${library}/${library}.dart`, name);
}
