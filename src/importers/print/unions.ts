/** Prints the definitions that are not objects with fixed keys: unions, wrappers and aliases. */
import { adjacent, type Code } from '../../code/code.js';
import {
  call,
  entry,
  lambda,
  listLiteral,
  method,
  namedArguments,
  pragmaAnnotation,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { assign, constructorDeclaration, statement } from '../../code/members.js';
import { parameterList } from '../../code/pieces.js';
import { subclassHead } from '../../code/class-heads.js';
import {
  isScalar,
  objectOf,
  orNull,
  unaliased,
  type AliasDefinition,
  type Alternative,
  type UnionDefinition,
} from '../../schema/model.js';
import { fieldNames } from './fields.js';
import { jsonAliases } from './json-aliases.js';
import { decode, encode } from './plain-json.js';
import type { PrintedItem } from './printed.js';
import type { Scope } from './scope.js';
import { candidatesOf, mustBePresent, shapesOf } from './shapes.js';

/** Spells a name of `dartgen_unions.dart`. */
type LibraryName = (name: string) => string;

/** The marker of a class that gets equality and `copyWith` from `data`, and its JSON from the import. */
const valueClass = pragmaAnnotation('data', { without: listLiteral(["'fromJson'", "'toJson'"]) });

/** A class's `toJson`, and the second names of that and of its `fromJson`. */
function toJsonAndAliases(
  scope: Scope,
  owner: string,
  body?: Code,
  returns: Code = scope.anyJson,
): PrintedItem[] {
  return [
    scope.method('toJson', returns, body),
    ...jsonAliases(scope, owner, scope.anyJson, returns),
  ];
}

export function printAlias(scope: Scope, definition: AliasDefinition): void {
  const name = scope.name(definition);
  scope.declare(definition, assign(`typedef ${name}`, scope.type(definition.type)), [], {});
}

export function printWrapper(scope: Scope, definition: AliasDefinition): void {
  const name = scope.name(definition);
  const { type } = definition;
  const isList = type.kind === 'list' && !type.nullable;
  const held = isList ? 'items' : 'value';
  const written = isList ? scope.generic('List', scope.anyJson) : scope.anyJson;
  scope.declare(definition, `class ${name}`, [valueClass], {
    members: [
      ...scope.wrapperMembers(name, held, scope.type(type)),
      scope.fromJson(name, scope.anyJson, call(name, [decode(scope, type, 'json')])),
      ...toJsonAndAliases(scope, name, encode(scope, type, held, true), written),
    ],
  });
}

/** Whether each alternative must have a tag that no other has, so that its shape is never needed. */
function tagAlwaysDecides(definition: UnionDefinition): boolean {
  const known = definition.alternatives.filter(({ isUnknown }) => !isUnknown);
  const tags = known.flatMap((each) => each.tags);
  const needsTag = ({ type, tags: own }: Alternative): boolean => {
    const field = objectOf(type)?.fields.find(({ key }) => key === definition.discriminator);
    return own.length > 0 && field !== undefined && mustBePresent(field);
  };
  return (
    definition.kind === 'oneOf' &&
    !definition.inheritsTags &&
    new Set(tags).size === tags.length &&
    known.every(needsTag)
  );
}

/** The constant that describes the union to the library. */
function description(scope: Scope, definition: UnionDefinition, library: LibraryName): PrintedItem {
  const { kind, discriminator, inheritsTags } = definition;
  const candidates = candidatesOf(definition);
  // The library finds an object by its tag. Only the items of a list need theirs in the shape.
  const isByTag = candidates.map(
    ({ type, tag }) => kind === 'oneOf' && tag !== undefined && unaliased(type).kind !== 'list',
  );
  const shapes = tagAlwaysDecides(definition)
    ? candidates.map(() => `${library('Shape')}.any`)
    : shapesOf(
        scope,
        library,
        candidates.map((each, index) => (isByTag[index] ? { ...each, tag: undefined } : each)),
      );
  const tags = candidates.map(({ tag }, index) =>
    listLiteral(tag && isByTag[index] ? tag.values.map(stringLiteral) : []),
  );
  const dispatch = isByTag.includes(true) && {
    key: stringLiteral(discriminator ?? ''),
    tags: listLiteral(tags),
    inheritsTags: inheritsTags && 'true',
  };
  const values = [
    stringLiteral(scope.name(definition)),
    listLiteral(shapes),
    ...namedArguments(dispatch || {}),
  ];
  return scope.member('_union', assign('static const _union', call(library('Union'), values)));
}

/**
 * The tag that a case writes by default, if its value may lack one. The case then also remembers the
 * tag that it was read with, so that a missing one stays missing.
 */
function tagToSupply(
  { discriminator, inheritsTags }: UnionDefinition,
  { type, tags: [first] }: Alternative,
): string | undefined {
  const object = unaliased(type).nullable ? undefined : objectOf(type);
  if (first === undefined || !object) return undefined;
  const field = object.fields.find(({ key }) => key === discriminator);
  const given = typeof field?.default === 'object' ? undefined : field?.default;
  // An inherited tag may be a guess, so only one that the schema gives as its default is written.
  if (inheritsTags && given === undefined) return undefined;
  const tag = String(given ?? first);
  if (!field) return stringLiteral(tag);
  if (!field.optional && !field.only) return undefined;
  const own = unaliased(field.type);
  const isLiteral =
    own.kind === 'named' && own.definition.kind === 'enum'
      ? typeof own.definition.values[0]?.value === 'number'
      : isScalar(own, 'int', 'double', 'num', 'bool');
  return isLiteral && /^(?:true|false|-?\d{1,15})$/.test(tag) ? tag : stringLiteral(tag);
}

export function printOneOf(scope: Scope, definition: UnionDefinition): void {
  const { alternatives, discriminator = '' } = definition;
  const library: LibraryName = (name) => scope.support('unions', name, 'unions');
  const name = scope.name(definition);
  const key = stringLiteral(discriminator);
  const reader = (each: Alternative): Code => {
    const tag = tagToSupply(definition, each) && call(library('tagOf'), ['json', key]);
    const values = [decode(scope, each.type, 'json'), ...namedArguments({ tag })];
    return lambda([], call(scope.name(each), values));
  };
  const unknown = alternatives.find(({ isUnknown }) => isUnknown);
  const body = method('_union', 'oneOf', [
    'json',
    listLiteral(alternatives.filter((each) => each !== unknown).map(reader)),
    ...namedArguments({ unknown: unknown && reader(unknown) }),
  ]);
  scope.declareSealed(definition, [
    scope.fromJson(name, scope.anyJson, body),
    description(scope, definition, library),
    ...toJsonAndAliases(scope, name),
  ]);
  for (const each of alternatives) {
    const own = scope.name(each);
    const tag = tagToSupply(definition, each);
    const json = encode(scope, each.type, 'value', true);
    const type = scope.type(each.type);
    const held = tag
      ? [
          scope.member(
            'new',
            statement(
              adjacent([`const ${own}`, parameterList(['this.value'], [`this.tag = ${tag}`])]),
            ),
          ),
          scope.field('value', type),
          scope.field(
            'tag',
            scope.anyJson,
            { description: 'The tag to write if [value] has none.' },
            [pragmaAnnotation('json', { compare: 'false' })],
          ),
        ]
      : scope.wrapperMembers(own, 'value', type);
    const written = tag ? call(library('withTag'), [key, 'tag', json]) : json;
    scope.declare(each, subclassHead(`final class ${own}`, name), [valueClass], {
      members: [...held, scope.method('toJson', scope.anyJson, written, ['@override'])],
    });
  }
}

export function printAnyOf(scope: Scope, definition: UnionDefinition): void {
  const name = scope.settings.namer.nameOf(definition);
  const candidates = definition.alternatives.map(({ id, names }) => ({
    id,
    text: names.at(-1) ?? '',
  }));
  // A field of that name would hide the prefix of the library that earlier versions called.
  const names = fieldNames(scope, definition, candidates, 'value', ['choice']);
  const prefix = names.includes('unions') ? 'dartgen_unions' : 'unions';
  const library: LibraryName = (each) => scope.support('unions', each, prefix);
  const fields = definition.alternatives.map(({ type, isUnknown }, index) => ({
    type: orNull(type),
    name: names[index] ?? '',
    isUnknown,
    read: call('read', [String(index), lambda([], decode(scope, type, 'json'))]),
  }));
  const unknown = fields.find(({ isUnknown }) => isUnknown);
  const read = fields.filter((each) => each !== unknown).map((each) => entry(each.name, each.read));
  const body = method('_union', 'anyOf', [
    'json',
    lambda(['read'], call(name, read)),
    ...namedArguments({
      unknown: unknown && lambda([], call(name, [entry(unknown.name, 'json')])),
    }),
  ]);
  const written = fields.map((each) => encode(scope, each.type, each.name, true));
  const named = fields.map((each) => `this.${each.name}`);
  scope.declare(definition, `class ${name}`, [valueClass], {
    members: [
      scope.member('new', constructorDeclaration(`const ${name}`, { named })),
      scope.fromJson(name, scope.anyJson, body),
      description(scope, definition, library),
      ...fields.map((each) => scope.field(each.name, scope.type(each.type))),
      ...toJsonAndAliases(
        scope,
        name,
        call(library('merged'), ['this', lambda([], listLiteral(written))]),
      ),
    ],
  });
}
