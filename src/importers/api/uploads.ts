/**
 * Finds the files in a multipart body.
 *
 * `toJson` writes a file as Base64. That is enough for a field that can hold nothing else. Where a
 * union decides whether a field is a file, its JSON looks like any other text, so the method asks the
 * Dart value with a pattern.
 */
import { flat, type Code } from '../../code/code.js';
import { call, entry, listLiteral } from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { dart } from '../../code/template.js';
import {
  isScalar,
  leafOf,
  nonNull,
  objectOf,
  unaliased,
  type Alternative,
  type Definition,
  type ObjectDefinition,
  type Type,
  type UnionDefinition,
} from '../../schema/model.js';
import { namedFields } from '../print/fields.js';
import { encode } from '../print/plain-json.js';
import type { Printer } from '../print/printer.js';
import type { Scope } from '../print/scope.js';
import { httpName } from './arguments.js';

function unionOf(type: Type): UnionDefinition | undefined {
  const own = unaliased(type);
  return own.kind === 'named' && 'alternatives' in own.definition ? own.definition : undefined;
}

/** A type that is no union, and the alternatives that lead to it, the outermost first. */
interface Variant {
  readonly type: Type;
  readonly way: readonly (readonly [UnionDefinition, Alternative])[];
}

function variantsOf(type: Type, way: Variant['way'] = []): Variant[] {
  const union = unionOf(type);
  if (!union) return [{ type: unaliased(type), way }];
  if (way.some(([outer]) => outer === union)) return [];
  return union.alternatives.flatMap((each) => variantsOf(each.type, [...way, [union, each]]));
}

function isFile({ type }: Variant): boolean {
  return isScalar(type, 'binary');
}

/** Whether a field of this variant is a file, or a list that may hold some. */
function holdsFiles(variant: Variant): boolean {
  const { type } = variant;
  return isFile(variant) || (type.kind === 'list' && variantsOf(type.item).some(isFile));
}

/** The keys of a body's fields that may hold files. For `always`, they can hold nothing else. */
export function fileKeys(body: Type): { always: string[]; sometimes: string[] } {
  const fields = variantsOf(body).flatMap(({ type }) => objectOf(type)?.fields ?? []);
  const isPlain = (type: Type): boolean => isScalar(leafOf(type), 'binary');
  const keys = fields
    .filter(({ type }) => isPlain(type) || variantsOf(type).some(holdsFiles))
    .map(({ key }) => key);
  const all = [...new Set(keys)];
  const isAlways = (key: string): boolean =>
    fields.every((field) => field.key !== key || isPlain(field.type));
  return { always: all.filter(isAlways), sometimes: all.filter((key) => !isAlways(key)) };
}

/**
 * For a body whose further keys hold files, as `additionalProperties` can say: the keys that it
 * declares. Undefined for any other body.
 */
export function keysBesideFiles(body: Type): string[] | undefined {
  const [own, object] = [unaliased(body), objectOf(body)];
  const rest = own.kind === 'map' ? own.item : object?.rest;
  if (!rest || !isScalar(leafOf(rest), 'binary')) return undefined;
  return object?.fields.map(({ key }) => key) ?? [];
}

export function hasFiles(body: Type): boolean {
  const { always, sometimes } = fileKeys(body);
  return always.length + sometimes.length > 0 || keysBesideFiles(body) !== undefined;
}

/** Writes the code that takes files out of the unions in a body. The models must be printed already. */
export class UploadPatterns {
  constructor(
    private readonly printer: Printer,
    private readonly scope: Scope,
  ) {}

  /** The entries of a map that has, for each key that only sometimes holds files, the files of `value`. */
  entries(body: Type, value: string): Code[] {
    const { sometimes } = fileKeys(body);
    return variantsOf(body).flatMap((outer) => {
      const object = objectOf(outer.type);
      const fields = object?.fields.filter(({ key }) => sometimes.includes(key)) ?? [];
      return fields.flatMap(({ key, type }) =>
        variantsOf(type)
          .filter(holdsFiles)
          .flatMap((variant) => {
            const field = object && this.inField(object, key, this.binding(variant, 'found'));
            const files = entry(stringLiteral(key), this.filesOf(variant, 'found'));
            return field ? dart`if (${value} case ${this.within(outer, field)}) ${files}` : [];
          }),
      );
    });
  }

  /** The code for the file or the list that the variable `name` holds. */
  private filesOf({ type }: Variant, name: string): Code {
    const { scope } = this;
    if (type.kind !== 'list') {
      const isText = scope.scalar('binary') === 'string';
      const bytes = isText ? call(scope.from('dart:convert', 'base64Decode'), [name]) : name;
      return call(httpName(scope, 'FileBytes'), [bytes]);
    }
    return listLiteral([dart`for (final e in ${name}) ${this.itemOf(type.item)}`]);
  }

  /** The element that sends the item `e` of a list, as a file if it is one. */
  private itemOf(type: Type): Code {
    const files = variantsOf(type).filter(isFile);
    const [first] = files;
    if (first?.way.length === 0 && !first.type.nullable) return this.filesOf(first, 'e');
    return files.reduceRight<Code>(
      (otherwise, each) =>
        dart`if (e case ${this.binding(each, 'file')}) ${this.filesOf(each, 'file')} else ${otherwise}`,
      encode(this.scope, type, 'e'),
    );
  }

  /** A pattern that matches this variant, and binds its value to `name`. */
  private binding(variant: Variant, name: string): string {
    return this.within(variant, `final ${flat(this.scope.type(nonNull(variant.type)))} ${name}`);
  }

  /** A pattern that matches this variant if its value matches `inner`. */
  private within({ way }: Variant, inner: string): string {
    return way.reduceRight((pattern, [union, alternative]) => {
      if (union.kind === 'oneOf') return `${this.scope.name(alternative)}(value: ${pattern})`;
      const field = this.fieldsOf(union)[union.alternatives.indexOf(alternative)];
      return `${this.scope.name(union)}(${field}: ${pattern})`;
    }, inner);
  }

  /** The names of the fields that were printed for an `anyOf`, one for each alternative. */
  private fieldsOf(definition: Definition): string[] {
    const { declarations } = this.printer.scopeOf(definition);
    const members = declarations.find(({ id }) => id === definition.id)?.members ?? [];
    return members.filter(({ code }) => code.startsWith('final ')).map(({ name }) => name);
  }

  private inField(object: ObjectDefinition, key: string, inner: string): string | undefined {
    const { keepAbsent, style } = this.scope.settings;
    const found = namedFields(this.printer.scopeOf(object), object).find(
      ({ field }) => field.key === key && field.only !== 'read',
    );
    if (!found) return undefined;
    const isInRecord =
      keepAbsent && style === 'data' && found.omitsNull && unaliased(found.field.type).nullable;
    return `${this.scope.name(object)}(${found.name}: ${isInRecord ? `(${inner},)` : inner})`;
  }
}
