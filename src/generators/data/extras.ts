/** The members and the class that the options `with` and `methodSuffix` add. */
import { toJsonTypes } from '../../classes/family.js';
import { overridesWritten } from '../../classes/inheritance.js';
import { generatesJsonMember, type JsonMember } from '../../classes/json-members.js';
import { writtenOptions, type ClassOptions } from '../../classes/options.js';
import { adjacent } from '../../code/code.js';
import { call, lambda, method, property, typeArguments } from '../../code/expressions.js';
import { publicName } from '../../code/identifiers.js';
import { stringLiteral } from '../../code/literals.js';
import { assign, factoryDeclaration, methodDeclaration, typed } from '../../code/members.js';
import { aliasesFor, readerAlias, writerAlias } from '../../code/method-suffix.js';
import { classDeclaration } from '../../code/pieces.js';
import { supportCall } from '../../codecs/checked.js';
import { jsonMapType } from '../../codecs/codec.js';
import { findPragma } from '../../dart/outline/pragmas.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import type { Ancestor } from '../../project/types/hierarchy.js';
import { describeType, isCore, resolveType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import type { GeneratedMember } from '../../regions/write-members.js';
import { ownMember, type MemberGenerator } from '../shared/members.js';
import { overrideOf, type DataClass } from './data-class.js';

/** A member that is built on the class's `fromJson`, its `toJson`, or both. */
interface Extra extends MemberGenerator<DataClass> {
  readonly calls: readonly JsonMember[];
}

export function extras(data: DataClass): MemberGenerator<DataClass>[] {
  const { options } = data;
  const ofWith = Object.entries(membersOfWith).flatMap(([name, members]) =>
    options.with.some((each) => each === name) && getsExtras(data, 'with', name) ? members : [],
  );
  const ofSuffix = suffixMembers(data).filter(
    ({ name }) => !ofWith.some((other) => other.name === name),
  );
  return [...ofWith, ...ofSuffix].map(({ name, kind, calls, build }) => ({
    name,
    kind,
    build: () => {
      for (const callee of calls) requireMapSignature(data, callee, name);
      return build(data);
    },
  }));
}

/** Whether the class has `fromJson` and `toJson`, and neither takes functions for type parameters. */
function hasPlainJson(view: View, owner: Ancestor): boolean {
  const { declaration } = owner.declared;
  return (
    generatesJsonMember(owner, 'fromJson') &&
    generatesJsonMember(owner, 'toJson') &&
    declaration.typeParameters.length + toJsonTypes(view, owner).length === 0
  );
}

/**
 * Whether the class gets the members of an option. If it cannot, that is an error where its own marker
 * has the option. What the config or a superclass asks for is just left out.
 */
function getsExtras(
  { context, self }: DataClass,
  option: 'with' | 'methodSuffix',
  label: string = option,
): boolean {
  if (hasPlainJson(context.view, self)) return true;
  const written = writtenOptions(context.declared).expression(option);
  if (!written) return false;
  const message = `'${label}' needs a class with fromJson and toJson and without type parameters`;
  const hint = `Take '${label}' away.`;
  throw problemAt('misplaced-marker', context.declared.source, written, message, hint);
}

/** Throws if the user's own `callee` is for something other than a map, such as a `String`. */
function requireMapSignature(
  { context, self }: DataClass,
  callee: JsonMember,
  caller: string,
): void {
  const isReader = callee === 'fromJson';
  const own = ownMember(context, { name: callee, kind: isReader ? 'constructor' : 'instance' });
  const written = isReader ? own?.parameters[0]?.type : own?.type;
  const type = written && resolveType(context.view, self.scope, written);
  if (!type || !(isCore(type, 'String', 'List', 'int') || isCore(type, 'double', 'num', 'bool')))
    return;
  const message = `the generated ${caller} needs a ${callee} for a map, and this one is for ${describeType(type)}`;
  const hint = `Write ${caller} yourself, or give this member another name.`;
  throw problemAt('member-conflict', context.declared.source, written, message, hint);
}

/** The second names of `fromJson` and `toJson`. `'with': ['map']` is the same as the suffix `Map`. */
function aliasMembers(suffix: string): Extra[] {
  const aliases = aliasesFor(suffix);
  if (!aliases) return [];
  const { reader, writer } = aliases;
  const hasWriter = (options: ClassOptions): boolean =>
    aliasesFor(options.methodSuffix)?.writer === writer ||
    (writer === 'toMap' && options.with.includes('map'));
  return [
    {
      name: reader,
      kind: 'constructor',
      calls: ['fromJson'],
      build: ({ type, context }) => readerAlias(aliases, type.name, jsonMapType(context.names)),
    },
    {
      name: writer,
      kind: 'instance',
      calls: ['toJson'],
      build: (data) => {
        const { context, supertypes } = data;
        overridesWritten(context, supertypes, { name: writer, parameterCount: 0, returns: 'Map' });
        const annotation = overrideOf(
          data,
          writer,
          (options, owner) => hasWriter(options) && hasPlainJson(context.view, owner),
        );
        return writerAlias(aliases, jsonMapType(context.names), { annotation });
      },
    },
  ];
}

function suffixMembers(data: DataClass): Extra[] {
  const { options, fields, context, type } = data;
  const { methodSuffix: suffix = 'Json' } = options;
  const { writer } = aliasesFor(suffix) ?? {};
  if (!writer || !getsExtras(data, 'methodSuffix')) return [];
  const { source, declaration } = context.declared;
  const field = fields.find(({ name }) => name === writer);
  const entity = writer === 'toEntity' ? findPragma(declaration, 'entity') : undefined;
  const [file, span] = field
    ? [field.owner.declared.source, field.member.nameSpan]
    : [source, entity?.span];
  if (!span) return aliasMembers(suffix);
  const message = `the suffix ${suffix} would give ${type.name} a second ${writer}`;
  throw problemAt('member-conflict', file, span, message, "Choose another 'methodSuffix'.");
}

const membersOfWith: Readonly<Partial<Record<ClassOptions['with'][number], readonly Extra[]>>> = {
  jsonString: [
    {
      name: 'fromJsonString',
      kind: 'constructor',
      calls: ['fromJson'],
      build: ({ type, codecs, context }) =>
        factoryDeclaration(
          `${type.name}.fromJsonString`,
          [typed(context.names.core('String'), 'text')],
          method(type.name, 'fromJson', [supportCall(codecs, 'parseObject', 'text')]),
        ),
    },
    {
      name: 'toJsonString',
      kind: 'instance',
      calls: ['toJson'],
      build: (data) =>
        methodDeclaration('toJsonString', {
          annotation: overrideOf(
            data,
            'toJsonString',
            (options, owner) =>
              options.with.includes('jsonString') && hasPlainJson(data.context.view, owner),
          ),
          returns: data.context.names.core('String'),
          parameters: [],
          body: supportCall(data.codecs, 'printObject', call('toJson')),
        }),
    },
  ],
  map: aliasMembers('Map'),
  list: [
    {
      name: 'listFromJson',
      kind: 'static',
      calls: ['fromJson'],
      build: ({ type, codecs, context: { names } }) => {
        const item = method(type.name, 'fromJson', [supportCall(codecs, 'asObject', 'e')]);
        return methodDeclaration('listFromJson', {
          static: true,
          returns: adjacent([names.core('List'), typeArguments([type.name])]),
          parameters: [typed(`${names.core('Object')}?`, 'json')],
          body: supportCall(codecs, 'asList', 'json', lambda(['e'], item)),
        });
      },
    },
    {
      name: 'listToJson',
      kind: 'static',
      calls: ['toJson'],
      build: ({ type, context: { names } }) =>
        methodDeclaration('listToJson', {
          static: true,
          returns: adjacent([names.core('List'), typeArguments([jsonMapType(names)])]),
          parameters: [
            typed(adjacent([names.core('Iterable'), typeArguments([type.name])]), 'items'),
          ],
          body: method(method('items', 'map', [lambda(['e'], method('e', 'toJson'))]), 'toList'),
        }),
    },
  ],
  codec: [
    {
      name: 'codec',
      kind: 'static',
      calls: ['fromJson', 'toJson'],
      build: ({ type, context }) => {
        const callee = adjacent([
          `${context.names.supportPrefix()}.ObjectCodec`,
          typeArguments([type.name]),
        ]);
        return assign(
          'static final codec',
          call(callee, [property(type.name, 'fromJson'), lambda(['e'], method('e', 'toJson'))]),
        );
      },
    },
  ],
};

/**
 * The constants for the keys. They get a class of their own, because a static member cannot have
 * the name of a field.
 */
export function fieldsClass({ options, fields, type }: DataClass): GeneratedMember[] {
  if (!options.with.includes('fields')) return [];
  const keys = fields.filter(({ isRead, isWritten, rest }) => (isRead || isWritten) && !rest);
  const constants = keys.map(({ name, key }) =>
    assign(
      `static const ${keys.some((other) => `_${other.name}` === name) ? name : publicName(name)}`,
      stringLiteral(key),
    ),
  );
  const name = `${type.name}Fields`;
  return [
    { name, code: classDeclaration(`abstract final class ${name}`, undefined, constants, false) },
  ];
}
