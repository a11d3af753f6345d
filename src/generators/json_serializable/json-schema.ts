/**
 * Writes a class's JSON Schema, such as `_$PersonJsonSchema`. As json_serializable's does, it describes
 * the Dart types of the fields, and takes no notice of converters.
 */
import { isIntegerLiteral } from '../../classes/evident-types.js';
import { stringLiteral } from '../../code/literals.js';
import { isDocComment, tokensIn } from '../../dart/lexical/scanner.js';
import { evaluated, type Declared } from '../../dart/outline/outline.js';
import { findAnnotation } from '../../dart/outline/pragmas.js';
import { hasSetter } from '../../dart/outline/setters.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { evaluable } from '../../project/constants/evaluate.js';
import { describeType, isCore, ownType, type DartType } from '../../project/types/types.js';
import { literalCode } from './constants.js';
import type { JsonField, KeyValue } from './fields.js';
import { findFunction } from './functions.js';
import { fieldsOf, type JsonClass } from './json-class.js';
import { bracketed } from './json-literal.js';
import { classSettings, defaultSettings, type Settings } from './settings.js';
import { collectionArguments } from './types.js';

/** A string is Dart code. */
type Schema = Map<string, Schema | string>;

interface SchemaContext {
  readonly root: JsonClass;
  readonly definitions: Schema;
  /** The classes that have led here, as types. `Node?` is not `Node`. */
  readonly path: readonly string[];
}

const simpleSchemas = new Map<string, Readonly<Record<string, string>>>([
  ['String', { type: 'string' }],
  ['int', { type: 'integer' }],
  ['BigInt', { type: 'integer' }],
  ['double', { type: 'number' }],
  ['num', { type: 'number' }],
  ['bool', { type: 'boolean' }],
  ['DateTime', { type: 'string', format: 'date-time' }],
  ['Uri', { type: 'string', format: 'uri' }],
  ['Object', { type: 'object' }],
  ['dynamic', { type: 'object' }],
]);

export function jsonSchema(root: JsonClass): string {
  const { declared, settings } = root;
  const definitions: Schema = new Map();
  const path = [describeType(ownType(declared))];
  const schema = new Map([
    ...ofStrings({ $schema: 'https://json-schema.org/draft/2020-12/schema' }),
    ...classSchema({ root, definitions, path }, declared, settings),
  ]);
  if (definitions.size > 0) schema.set('$defs', definitions);
  return `const _$${declared.declaration.name}JsonSchema = ${printed(schema, '')};`;
}

function ofStrings(entries: Readonly<Record<string, string>>): Schema {
  return new Map(Object.entries(entries).map(([key, value]) => [key, stringLiteral(value)]));
}

function printed(schema: Schema | string, indent: string): string {
  if (typeof schema === 'string') return schema;
  const entries = [...schema].map(
    ([key, value]) => `${stringLiteral(key)}: ${printed(value, `${indent}  `)}`,
  );
  return bracketed('{', entries, '}', indent);
}

function objectSchema(properties: Schema): Schema {
  return ofStrings({ type: 'object' }).set('properties', properties);
}

function classSchema(context: SchemaContext, declared: Declared, settings: Settings): Schema {
  const fields = fieldsOf(context.root.output, declared, settings).fields.filter(isDescribed);
  const properties: Schema = new Map();
  for (const field of fields) {
    const schema = typeSchema(context, field, field.type());
    const description = descriptionOf(field);
    if (description !== undefined) schema.set('description', stringLiteral(description));
    const fallback = defaultOf(context.root, field);
    if (fallback !== undefined) schema.set('default', fallback);
    properties.set(field.key, schema);
  }
  const required = fields.filter(isRequired).map(({ key }) => stringLiteral(key));
  const schema = objectSchema(properties);
  return required.length > 0 ? schema.set('required', `[${required.join(', ')}]`) : schema;
}

function isDescribed({ owner, member, includeToJson, input }: JsonField): boolean {
  if (includeToJson === false || member.kind === 'setter') return false;
  const { members } = owner.declared.declaration;
  const isWritable = members.some((each) => each.name === member.name && hasSetter(each));
  return isWritable || includeToJson === true || input !== undefined;
}

function isRequired(field: JsonField): boolean {
  if (field.isRequired) return true;
  if (writtenDefault(field)) return false;
  return field.input?.required ?? (!field.member.initializer && !field.type().nullable);
}

function typeSchema(context: SchemaContext, field: JsonField, type: DartType): Schema {
  const { root, definitions, path } = context;
  const { view } = root.output;
  if (type.kind !== 'named') return ofStrings({ type: 'object' });
  const simple = type.library === 'dart:core' ? simpleSchemas.get(type.name) : undefined;
  if (simple) return ofStrings(simple);
  const reference = ofStrings({ $ref: `#/$defs/${type.name}` });
  const described = describeType(type);
  if (path.includes(described)) return described === path[0] ? ofStrings({ $ref: '#' }) : reference;
  const [element] = collectionArguments(view, type, 'Iterable') ?? [];
  if (element)
    return ofStrings({ type: 'array' }).set('items', typeSchema(context, field, element));
  const [, value] = collectionArguments(view, type, 'Map') ?? [];
  if (value)
    return ofStrings({ type: 'object' }).set(
      'additionalProperties',
      typeSchema(context, field, value),
    );
  if (definitions.has(type.name)) return reference;
  const { declared } = type;
  if (declared) {
    if (declared.declaration.kind !== 'class') return ofStrings({ type: 'object' });
    const annotation = findAnnotation(declared.declaration, 'JsonSerializable');
    const settings = classSettings(declared, annotation, defaultSettings);
    const inner = { ...context, path: [...path, described] };
    definitions.set(type.name, classSchema(inner, declared, settings));
  } else if (isCore(type, 'Duration')) {
    definitions.set(type.name, objectSchema(new Map()));
  } else {
    const message = `${type.name} cannot be read, so its JSON Schema is not known`;
    const hint =
      "If it is in a package, run 'dart pub get'. Otherwise turn off 'createJsonSchema'.";
    const span = field.member.type ?? field.member.nameSpan;
    throw problemAt('unreadable-package', field.owner.declared.source, span, message, hint);
  }
  return reference;
}

/** A default in a `@JsonKey` on the constructor's parameter is not in the schema. */
function writtenDefault({ defaultValue, jsonKey, input }: JsonField): KeyValue | undefined {
  const isOnField = jsonKey?.arguments.some(({ value }) => value === defaultValue?.value);
  if (isOnField) return defaultValue;
  return input?.default && { value: input.default.expression, owner: input.default.origin };
}

/** It is null where the value is not of the field's very type, such as a function or `1` for a `num`. */
function defaultOf({ output: { view }, names }: JsonClass, field: JsonField): string | undefined {
  const written = writtenDefault(field);
  if (!written) return undefined;
  const type = field.type();
  const { owner } = written;
  const isOfParameter = written !== field.defaultValue;
  const value = isOfParameter
    ? evaluable(written.value, { view, origin: owner, depth: 0 })
    : written.value;
  const isIterable = collectionArguments(view, type, 'Iterable') !== undefined;
  const isCollection = isIterable || collectionArguments(view, type, 'Map') !== undefined;
  const isFractional = isCore(type, 'double', 'num');
  if (!isCollection && !isFractional && !isCore(type, 'String', 'int', 'bool')) return undefined;
  const isSet = isIterable && evaluated(value).kind === 'setOrMap';
  if (isSet || findFunction(view, owner, value)) return 'null';
  const code = literalCode(view, names, owner, value);
  if (!isFractional || !isIntegerLiteral(code)) return code;
  return isOfParameter && isCore(type, 'double') ? `${Number(code.replaceAll('_', ''))}.0` : 'null';
}

/** The text of a field's doc comment. A getter's is not used. */
function descriptionOf({ owner, member }: JsonField): string | undefined {
  if (member.kind !== 'field') return undefined;
  const { source, declaration } = owner.declared;
  const tokens = tokensIn(source.text, declaration.start, member.nameSpan.start);
  const previous = tokens.findLastIndex(
    ({ kind, end }) => kind !== 'comment' && end <= member.start,
  );
  const comments = tokens
    .slice(previous + 1)
    .filter(({ kind, start }) => kind === 'comment' && isDocComment(source.text, start))
    .map(({ text }) => text.replaceAll('\r\n', '\n'));
  const last = comments.at(-1);
  if (last === undefined) return undefined;
  const text = last.startsWith('/**')
    ? last.slice('/**'.length, -'*/'.length)
    : comments
        .slice(comments.findLastIndex((each) => each.startsWith('/**')) + 1)
        .map((line) => line.replace(/^\/\/\/ ?/, ''))
        .join('\n');
  // The stars of a block comment go, and with them those of a Markdown list.
  return text.replace(/^\s*\*\s?/gm, '').trim();
}
