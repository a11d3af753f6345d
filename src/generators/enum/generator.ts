/** `@pragma('enum')` on a Dart enum: its JSON form. */
import {
  enumOptions,
  enumValueNamed,
  enumValues,
  valuesAlikeButForCase,
  type WireValue,
} from '../../classes/enum-values.js';
import { unknownAnnotationWarning } from '../../classes/unreadable.js';
import { adjacent, type Code } from '../../code/code.js';
import {
  call,
  lambda,
  method,
  operation,
  parenthesized,
  property,
  switchExpression,
  typeArguments,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { constructorDeclaration, methodDeclaration, typed } from '../../code/members.js';
import { classDeclaration } from '../../code/pieces.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { suggest } from '../../diagnostics/suggest.js';
import { findInstanceMember, selfOf, supertypesOf } from '../../project/types/hierarchy.js';
import type { ClassContext, ClassGenerator } from '../generator.js';
import { generateMembers, ownMember, type MemberGenerator } from '../shared/members.js';

interface JsonEnum {
  readonly context: ClassContext;
  readonly name: string;
  readonly values: readonly WireValue[];
  readonly fallback?: string;
  /** Whether `toJson` is hand-written. The JSON values are then known only at run time. */
  readonly hasOwnValues: boolean;
  readonly hasFromString: boolean;
}

function wireType({ context, values, hasOwnValues }: JsonEnum): string {
  if (hasOwnValues) return `${context.names.core('Object')}?`;
  const kinds = new Set(values.map(({ value }) => typeof value));
  return context.names.core(kinds.size > 1 ? 'Object' : kinds.has('number') ? 'int' : 'String');
}

const anyJson = ({ context }: JsonEnum, name: string): Code =>
  typed(`${context.names.core('Object')}?`, name);

const generators: readonly MemberGenerator<JsonEnum>[] = [
  {
    name: 'toJson',
    kind: 'instance',
    build: (subject) => {
      const { view, declared, names } = subject.context;
      const supertypes = supertypesOf(view, selfOf(declared));
      return methodDeclaration('toJson', {
        annotation: findInstanceMember(supertypes, 'toJson') ? names.core('override') : undefined,
        returns: wireType(subject),
        parameters: [],
        body: switchExpression(
          'this',
          subject.values.map(({ name, literal }) => [`${subject.name}.${name}`, literal]),
        ),
      });
    },
  },
  {
    name: 'fromJson',
    kind: 'static',
    build: (subject) => {
      const { name, values, fallback, context } = subject;
      const expected = subject.hasOwnValues
        ? 'one of its values'
        : `one of ${values.map(({ value }) => JSON.stringify(value)).join(', ')}`;
      const message = `${stringLiteral(`${name}: expected ${expected}`).slice(0, -1)}, but got $json'`;
      const failure = (): Code =>
        parenthesized(adjacent(['throw ', call(context.names.core('FormatException'), [message])]));
      return methodDeclaration('fromJson', {
        static: true,
        returns: name,
        parameters: [anyJson(subject, 'json')],
        body: operation('??', call('tryFromJson', ['json']), fallback ?? failure()),
      });
    },
  },
  {
    name: 'tryFromJson',
    kind: 'static',
    build: (subject) =>
      methodDeclaration('tryFromJson', {
        static: true,
        returns: `${subject.name}?`,
        parameters: [anyJson(subject, 'json')],
        body: subject.hasOwnValues
          ? property(
              method('values', 'where', [
                lambda(['e'], operation('==', method('e', 'toJson'), 'json')),
              ]),
              'firstOrNull',
            )
          : switchExpression('json', [
              ...subject.values
                .filter(({ isAlias }) => !isAlias)
                .map(({ name, literal }) => [literal, `${subject.name}.${name}`] as const),
              ['_', 'null'],
            ]),
      }),
  },
  {
    name: 'fromString',
    kind: 'static',
    wanted: ({ hasFromString }) => hasFromString,
    build: ({ name, values, fallback, context }) => {
      requireDistinctNames(context);
      return methodDeclaration('fromString', {
        static: true,
        returns: fallback ? name : `${name}?`,
        parameters: [typed(`${context.names.core('String')}?`, 'name')],
        body: switchExpression('name?.toLowerCase()', [
          ...values.map(
            (value) => [stringLiteral(value.name.toLowerCase()), `${name}.${value.name}`] as const,
          ),
          ['_', fallback ?? 'null'],
        ]),
      });
    },
  },
];

function requireDistinctNames({ declared: { source, declaration } }: ClassContext): void {
  const [first, second] = valuesAlikeButForCase(declaration) ?? [];
  if (!first || !second) return;
  const message = `fromString cannot tell ${second.name} from ${first.name}`;
  const hint = 'Rename one, or write fromString yourself.';
  throw problemAt('invalid-option', source, second, message, hint);
}

function refuseValuesNamedAsMembers(subject: JsonEnum): void {
  const { source, declaration } = subject.context.declared;
  const wanted = generators.filter((each) => each.wanted?.(subject) ?? true);
  const value = declaration.values.find(({ name }) => wanted.some((each) => each.name === name));
  if (!value) return;
  const message = `the value ${value.name} has the name of a generated method`;
  const hint = `Rename it, and keep its JSON with @pragma('json:${value.name}').`;
  throw problemAt('member-conflict', source, value, message, hint);
}

function converter(subject: JsonEnum, isNullable: boolean): Code {
  const { name, context } = subject;
  const type = isNullable ? `${name}?` : name;
  const json = wireType(subject);
  const { names } = context;
  const base = names.exportedBy('package:json_annotation/json_annotation.dart', 'JsonConverter');
  const annotation = names.core('override');
  const header = adjacent([
    `implements ${base}`,
    typeArguments([type, `${names.core('Object')}?`]),
  ]);
  return classDeclaration(`class ${name}Converter`, header, [
    constructorDeclaration(`const ${name}Converter`),
    methodDeclaration('fromJson', {
      annotation,
      returns: type,
      parameters: [anyJson(subject, 'json')],
      body: method(name, isNullable ? 'tryFromJson' : 'fromJson', ['json']),
    }),
    methodDeclaration('toJson', {
      annotation,
      returns: isNullable && !json.endsWith('?') ? `${json}?` : json,
      parameters: [typed(type, 'object')],
      body: isNullable ? 'object?.toJson()' : method('object', 'toJson'),
    }),
  ]);
}

export const enumGenerator: ClassGenerator = {
  marker: 'enum',
  appliesTo: 'enum',
  generate: (context) => {
    const { declared } = context;
    const { name } = declared.declaration;
    const defaults = context.defaultsIn(declared.source.path);
    const options = enumOptions(declared);
    const values = enumValues(declared, defaults);
    const choices = values.map((value) => `${name}.${value.name}`);
    const unknown = options.expression('unknown');
    const fallback =
      unknown &&
      choices.find((choice) => choice === `${name}.${enumValueNamed(unknown, name) ?? ''}`);
    if (unknown && fallback === undefined) {
      throw problemAt(
        'invalid-option',
        declared.source,
        unknown,
        `'unknown' must be a value of ${name}`,
        suggest(unknown.text, choices),
      );
    }
    const hasOwnValues = ownMember(context, { name: 'toJson', kind: 'instance' }) !== undefined;
    const hasFromString = options.flag('fromString') === true;
    const subject = { context, name, values, fallback, hasOwnValues, hasFromString };
    refuseValuesNamedAsMembers(subject);
    const { members, replaced } = generateMembers(generators, subject, context);
    const isNullable = options.flag('nullableConverter') === true;
    const hasConverter =
      isNullable || (options.flag('converter') ?? defaults['converter'] === true);
    return {
      members,
      replaced,
      uncertainty: unknownAnnotationWarning(declared.declaration.values),
      companions: hasConverter
        ? [{ name: `${name}Converter`, code: converter(subject, isNullable) }]
        : [],
    };
  },
};
