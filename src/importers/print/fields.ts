/** An object's fields as every style needs them: named, with their Dart types and defaults. */
import type { Code } from '../../code/code.js';
import { aliasesFor } from '../../code/method-suffix.js';
import { problemAt, problemWithFile } from '../../diagnostics/diagnostic.js';
import {
  mapOf,
  orNull,
  unaliased,
  type Nameable,
  type SchemaField,
  type ObjectDefinition,
  type Type,
} from '../../schema/model.js';
import type { NameCandidate } from '../namer.js';
import { defaultOf, type Default } from './defaults.js';
import { restId, jsonId, type PrintedItem } from './printed.js';
import type { Scope } from './scope.js';

export interface NamedField {
  readonly id: string;
  readonly name: string;
  readonly field: SchemaField;
  /** The field's Dart type, which is also nullable where the key may be missing. */
  readonly type: Type;
  readonly default?: Default;
  /** Whether null stands for a missing key, and so is not written to JSON. */
  readonly omitsNull: boolean;
  /** Whether the field holds all the keys that no other field has. */
  readonly isRest: boolean;
}

/** The members that each style adds to a class, whose names no field may have. */
const reserved = {
  data: [],
  model: ['patch', 'toMap', 'fromMap', 'serialize', 'build', 'clone', 'patchWith'],
  equatable: ['props', 'stringify'],
  json_serializable: [],
  freezed: ['map', 'when', 'maybeMap', 'maybeWhen', 'mapOrNull', 'whenOrNull', 'freezed'],
};

/** Names the fields of `owner`, avoiding `taken` and the method that the option `methodSuffix` adds. */
export function fieldNames(
  { settings: { namer, methodSuffix, view }, path }: Scope,
  owner: Nameable,
  candidates: readonly NameCandidate[],
  filler: string,
  taken: readonly string[],
): string[] {
  const { writer } = aliasesFor(methodSuffix) ?? {};
  const names = namer.members(owner, candidates, filler, writer ? [...taken, writer] : taken);
  if (writer === undefined || !names.includes(writer)) return names;
  // Only a field that an earlier import wrote can have the name. Code may use it, so it is not renamed.
  const className = namer.nameOf(owner);
  const message = `the suffix ${methodSuffix} would give ${className} a method with the name of its field ${writer}`;
  const hint = 'Rename the field, or choose another suffix.';
  const file = view.dartFile(path);
  const field = file?.outline.declarations
    .find(({ name }) => name === className)
    ?.members.find(({ name }) => name === writer);
  throw file && field
    ? problemAt('member-conflict', file.source, field.nameSpan, message, hint)
    : problemWithFile('member-conflict', path, `cannot be updated, because ${message}`, hint);
}

export function namedFields(scope: Scope, definition: ObjectDefinition): NamedField[] {
  const { style } = scope.settings;
  const rest: SchemaField | undefined =
    definition.rest && style === 'data'
      ? { key: 'additionalProperties', type: mapOf(definition.rest), default: {} }
      : undefined;
  const fields = [...definition.fields, ...(rest ? [rest] : [])];
  const idOf = (field: SchemaField): string => (field === rest ? restId : jsonId(field.key));
  const candidates = fields.map((field) => ({
    id: idOf(field),
    text: field.name ?? field.key,
    isAsked: field.name !== undefined,
  }));
  const names = fieldNames(scope, definition, candidates, 'field', reserved[style]);
  return fields.map((field, index) => {
    const wanted = defaultOf(scope, unaliased(field.type), field.default);
    const given = wanted?.isConstant || style === 'data' || style === 'model' ? wanted : undefined;
    const omitsNull = !given && (field.optional === true || field.only !== undefined);
    const type = orNull(field.type, omitsNull);
    return {
      id: idOf(field),
      name: names[index] ?? '',
      field,
      type,
      default: given,
      omitsNull,
      isRest: field === rest,
    };
  });
}

export function isRequired({ type, default: given }: NamedField): boolean {
  return !given && !unaliased(type).nullable;
}

export function printField(
  scope: Scope,
  { id, name, field, type }: NamedField,
  annotation: Code,
  written = scope.type(type),
): PrintedItem {
  return { ...scope.field(name, written, field, [annotation]), id };
}

export function namesOf(fields: readonly NamedField[]): Record<string, string> {
  return Object.fromEntries(fields.map(({ id, name }) => [id, name]));
}
