/** `==`, `hashCode` and `toString`. */
import { typeOf } from '../../classes/fields.js';
import { equalityGetter } from '../../classes/inheritance.js';
import type { DataField } from '../../classes/state.js';
import type { Code } from '../../code/code.js';
import {
  call,
  isType,
  lambda,
  listLiteral,
  method,
  operation,
  property,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { methodDeclaration, typed } from '../../code/members.js';
import { adjacentStrings } from '../../code/pieces.js';
import { functionOf, supportCall, unlessNull } from '../../codecs/checked.js';
import { maximumTypeDepth } from '../../dart/lexical/type-syntax.js';
import { findInstanceMember } from '../../project/types/hierarchy.js';
import {
  dynamicType,
  getterOf,
  isCore,
  resolveType,
  scopeOf,
  type DartType,
} from '../../project/types/types.js';
import type { MemberGenerator } from '../shared/members.js';
import { inheritedParameters, type DataClass } from './data-class.js';

/**
 * Whether a value of the type may be or hold a collection. Those must be compared by content, as
 * their `==` is identity.
 */
function mayHoldCollection(data: DataClass, type: DartType, level = 0): boolean {
  // An extension type may wrap itself while it is being typed. A deep comparison is never wrong.
  if (level > maximumTypeDepth) return true;
  if (type.kind === 'record')
    return type.fields.some((field) => mayHoldCollection(data, field.type, level + 1));
  if (type.kind !== 'named') return type.kind === 'parameter';
  const { declared, library } = type;
  const wrapped =
    declared?.declaration.kind === 'extensionType' ? declared.declaration.aliased : undefined;
  if (declared && wrapped)
    return mayHoldCollection(
      data,
      resolveType(data.context.view, scopeOf(declared, type.arguments), wrapped),
      level + 1,
    );
  const isCollection =
    isCore(type, 'List', 'Set', 'Map') ||
    library === 'dart:typed_data' ||
    library === 'dart:collection';
  return isCollection || isCore(type, 'Iterable', 'Object', 'dynamic');
}

/**
 * The value in a form that can be compared by content. A record cannot be looked into at run time,
 * so one that holds a collection is turned into a list.
 */
function comparable(data: DataClass, type: DartType, value: Code): Code {
  const { codecs, context } = data;
  const { nullable } = type;
  if (type.kind === 'record' && mayHoldCollection(data, type)) {
    return unlessNull(codecs, value, nullable, (present) =>
      listLiteral(
        type.fields.map((field, position) =>
          comparable(data, field.type, property(present, getterOf(field, position))),
        ),
      ),
    );
  }
  const item =
    isCore(type, 'List', 'Set', 'Iterable') || isCore(type, 'Map')
      ? type.arguments.at(-1)
      : undefined;
  if (!item || comparable(data, item, 'item') === 'item') return value;
  if (!isCore(type, 'Map')) {
    const items = method(
      value,
      'map',
      [functionOf(codecs, (each) => comparable(data, item, each))],
      {
        nullable,
      },
    );
    return isCore(type, 'Set') ? method(items, 'toSet') : items;
  }
  const [k, v] = [context.names.local('k'), context.names.local('v')];
  return method(
    value,
    'map',
    [lambda([k, v], call(context.names.core('MapEntry'), [k, comparable(data, item, v)]))],
    { nullable },
  );
}

function comparedFields({ fields }: DataClass): DataField[] {
  return fields.filter(({ isCompared }) => isCompared);
}

function wantsEquality({ kind, options: { without } }: DataClass): boolean {
  return (
    kind === 'concrete' &&
    !without.some((name) => name === 'equality' || name === '==' || name === 'hashCode')
  );
}

/** A class on Equatable inherits `==` and `hashCode`, and gets `props` in their place. */
const hasEquality = (data: DataClass): boolean =>
  wantsEquality(data) && !equalityGetter(data.supertypes);

/** The getter by which a supertype's `==` learns the fields, if there is one. */
export function equalityList(data: DataClass): MemberGenerator<DataClass>[] {
  const { context, supertypes, kind } = data;
  const getter = kind === 'concrete' ? equalityGetter(supertypes) : undefined;
  if (!getter) return [];
  const { name } = getter.member;
  const isImplemented = findInstanceMember(supertypes, name)?.member.isAbstract !== true;
  const build = (): Code =>
    methodDeclaration(`get ${name}`, {
      annotation: context.names.core('override'),
      returns: context.names.type(typeOf(context.view, getter) ?? dynamicType),
      body: listLiteral(
        comparedFields(data).map((field) =>
          comparable(data, field.type, context.names.member(field.name)),
        ),
      ),
    });
  return wantsEquality(data) || !isImplemented ? [{ name, kind: 'instance', build }] : [];
}

export const equals: MemberGenerator<DataClass> = {
  name: '==',
  kind: 'instance',
  wanted: hasEquality,
  build: (data) => {
    const { names } = data.context;
    const comparisons = comparedFields(data).map(({ name, type }) => {
      const [theirs, ours] = [property('other', name), names.member(name, ['other'])];
      return mayHoldCollection(data, type)
        ? supportCall(
            data.codecs,
            'same',
            comparable(data, type, theirs),
            comparable(data, type, ours),
          )
        : operation('==', theirs, ours);
    });
    const sameClass = [
      isType('other', names.type(data.type)),
      operation('==', property('other', 'runtimeType'), 'runtimeType'),
    ];
    return methodDeclaration('operator ==', {
      annotation: names.core('override'),
      returns: names.core('bool'),
      parameters: [typed(names.core('Object'), 'other')],
      body: operation('&&', ...sameClass, ...comparisons),
    });
  },
};

/** `Object.hash` takes at most this many values. */
const maximumHashed = 20;

export const hashCode: MemberGenerator<DataClass> = {
  name: 'hashCode',
  kind: 'instance',
  wanted: hasEquality,
  build: (data) => {
    const { names } = data.context;
    const parts = [
      'runtimeType',
      ...comparedFields(data).map(({ name, type }) =>
        mayHoldCollection(data, type)
          ? supportCall(data.codecs, 'hash', comparable(data, type, names.member(name)))
          : names.member(name),
      ),
    ];
    const hashed = (): Code =>
      parts.length > maximumHashed
        ? method(names.core('Object'), 'hashAll', [listLiteral(parts)])
        : method(names.core('Object'), 'hash', parts);
    return methodDeclaration('get hashCode', {
      annotation: names.core('override'),
      returns: names.core('int'),
      body: parts.length > 1 ? hashed() : property('runtimeType', 'hashCode'),
    });
  },
};

/**
 * The text of `toString` is cut between its fields into lines that fit 80 columns. This must not depend
 * on the page width, or a change of width would make the code stale.
 */
const maximumLineLength = 71;

function inLines(parts: readonly string[]): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + part.length <= maximumLineLength)
      lines[lines.length - 1] += part;
    else lines.push(part);
  }
  return lines;
}

export const toString: MemberGenerator<DataClass> = {
  name: 'toString',
  kind: 'instance',
  wanted: ({ kind, options }) => kind === 'concrete' && !options.without.includes('toString'),
  build: (data) => {
    const {
      context: { names },
      type,
    } = data;
    const escaped = (text: string): string => stringLiteral(text).slice(1, -1);
    const inherited = findInstanceMember(data.supertypes, 'toString')?.member;
    const parameterNames = inherited?.parameters.map(({ name }) => name);
    const shown = comparedFields(data).filter(({ secret }) => !secret);
    const parts = shown.map(({ name }, index) => {
      const value = names.member(name, parameterNames);
      return `${escaped(name)}: ${/^\w+$/.test(value) ? `$${value}` : `\${${value}}`}${index < shown.length - 1 ? ', ' : ')'}`;
    });
    const lines = inLines([`${escaped(type.name)}(${parts.length === 0 ? ')' : ''}`, ...parts]);
    return methodDeclaration('toString', {
      annotation: names.core('override'),
      returns: names.core('String'),
      parameters: inheritedParameters(data, 'toString'),
      body: adjacentStrings(lines.map((line) => `'${line}'`)),
    });
  },
};
