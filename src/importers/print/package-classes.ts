/** Prints an object for another package: the styles `equatable`, `json_serializable` and `freezed`. */
import { basename } from 'node:path';
import { adjacent, flat, type Code } from '../../code/code.js';
import {
  call,
  conditional,
  entry,
  index,
  listLiteral,
  method,
  operation,
  setOrMapLiteral,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import {
  constructorDeclaration,
  guard,
  initializer,
  typed,
  withDefault,
} from '../../code/members.js';
import { classHead, subclassHead, typeClause } from '../../code/class-heads.js';
import { freezedClass } from '../../interop/freezed/print-class.js';
import {
  delegatingFromJson,
  jsonKeyAnnotation,
  serializableAnnotation,
} from '../../interop/json_serializable/print-members.js';
import { leafOf, orNull, unaliased, type ObjectDefinition } from '../../schema/model.js';
import { withConst } from './defaults.js';
import { fromAnnotations } from './enums.js';
import { isRequired, namedFields, namesOf, printField, type NamedField } from './fields.js';
import { jsonAliases } from './json-aliases.js';
import { keyPragma } from './marked-classes.js';
import { decode, encode } from './plain-json.js';
import type { PrintedItem } from './printed.js';
import type { Scope } from './scope.js';

function parameterOf(field: NamedField): Code {
  return field.default
    ? withDefault(`this.${field.name}`, withConst(field.default.code))
    : `${isRequired(field) ? 'required ' : ''}this.${field.name}`;
}

function constructorOf(scope: Scope, name: string, fields: readonly NamedField[]): PrintedItem {
  const named = fields.map(parameterOf);
  return scope.member('new', constructorDeclaration(`const ${name}`, { named }));
}

/** The private flag of a field whose default is written only if someone has set it. */
function flagOf({ name, field, default: given }: NamedField): string | undefined {
  return given && field.omitsDefault && field.only !== 'read' ? `_${name}IsSet` : undefined;
}

/** A constructor that also sets the flags, as that of a data class with `'writeDefault': false` does. */
function flaggingConstructor(
  scope: Scope,
  owner: string,
  fields: readonly NamedField[],
): PrintedItem {
  const initializers: Code[] = [];
  const named = fields.flatMap((each) => {
    const { name, type } = each;
    const flag = flagOf(each);
    if (!flag || !each.default) return parameterOf(each);
    const given = withConst(each.default.code);
    if (!unaliased(type).nullable) {
      initializers.push(
        initializer(name, operation('??', name, given)),
        initializer(flag, operation('!=', name, 'null')),
      );
      return typed(scope.type(orNull(type)), name);
    }
    const differs = adjacent(['!', call('identical', [name, given])]);
    initializers.push(initializer(flag, operation('||', flag.slice(1), differs)));
    return [parameterOf(each), withDefault(`bool ${flag.slice(1)}`, 'false')];
  });
  return scope.member('new', constructorDeclaration(`const ${owner}`, { named, initializers }));
}

function readArguments(scope: Scope, each: NamedField): Code[] {
  const key = stringLiteral(each.field.key);
  const json = index('json', key);
  const flag = flagOf(each);
  if (!each.default || (flag && !unaliased(each.type).nullable))
    return [entry(each.name, decode(scope, orNull(each.type, flag !== undefined), json))];
  const hasKey = method('json', 'containsKey', [key]);
  const value = conditional(hasKey, decode(scope, each.type, json), withConst(each.default.code));
  return [entry(each.name, value), ...(flag ? [entry(flag.slice(1), hasKey)] : [])];
}

export function printEquatable(scope: Scope, definition: ObjectDefinition): void {
  const name = scope.name(definition);
  const fields = namedFields(scope, definition);
  const read = fields
    .filter(({ field }) => field.only !== 'write')
    .flatMap((each) => readArguments(scope, each));
  const written = fields
    .filter(({ field }) => field.only !== 'read')
    .map((each) => {
      const element = entry(
        stringLiteral(each.field.key),
        encode(scope, each.type, each.name, true),
      );
      const condition = each.omitsNull ? operation('!=', each.name, 'null') : flagOf(each);
      return condition === undefined ? element : guard(condition, element);
    });
  const flags = fields.flatMap((each) => flagOf(each) ?? []);
  const propsType = scope.generic('List', scope.anyJson);
  const superclass = scope.from('package:equatable/equatable.dart', 'Equatable');
  scope.declare(definition, subclassHead(`class ${name}`, superclass), [], {
    names: namesOf(fields),
    members: [
      flaggingConstructor(scope, name, fields),
      scope.fromJson(name, scope.jsonMap, call(name, read)),
      ...fields.map((each) => printField(scope, each, keyPragma(each))),
      ...flags.map((flag) => scope.field(flag, 'bool')),
      scope.method('toJson', scope.jsonMap, setOrMapLiteral(written)),
      ...jsonAliases(scope, name, scope.jsonMap),
      scope.getter('props', propsType, listLiteral(fields.map((each) => each.name)), ['@override']),
    ],
  });
}

function jsonKey(scope: Scope, { field, omitsNull }: NamedField): Code {
  const leaf = leafOf(field.type);
  const hasNumbers = leaf.kind === 'scalar' && leaf.scalar === 'double' && leaf.keepsForm;
  fromAnnotations(scope, 'JsonKey');
  return jsonKeyAnnotation(field.key, {
    toJson: hasNumbers && scope.support('values', 'withWholeNumbers'),
    includeIfNull: omitsNull && 'false',
    includeToJson: field.only === 'read' && 'false',
    includeFromJson: field.only === 'write' && 'false',
  });
}

function needPart(scope: Scope, kind: string): void {
  scope.imports.addPart(`${basename(scope.path, '.dart')}.${kind}.dart`);
}

function serializable(scope: Scope): string {
  needPart(scope, 'g');
  fromAnnotations(scope, 'JsonSerializable');
  return serializableAnnotation({ explicitToJson: 'true' });
}

export function printSerializable(scope: Scope, definition: ObjectDefinition): void {
  const name = scope.name(definition);
  const fields = namedFields(scope, definition);
  scope.declare(definition, `class ${name}`, [serializable(scope)], {
    names: namesOf(fields),
    members: [
      constructorOf(scope, name, fields),
      scope.member('fromJson', delegatingFromJson(name, scope.jsonMap)),
      ...fields.map((each) => printField(scope, each, jsonKey(scope, each))),
      scope.method('toJson', scope.jsonMap, call(`_$${name}ToJson`, ['this'])),
      ...jsonAliases(scope, name, scope.jsonMap),
    ],
  });
}

export function printFreezed(scope: Scope, definition: ObjectDefinition): void {
  const name = scope.name(definition);
  const fields = namedFields(scope, definition);
  const parameters = fields.map((each) => ({
    type: flat(scope.type(each.type)),
    name: each.name,
    isRequired: isRequired(each),
    defaultValue: each.default && flat(each.default.code),
    annotations: [flat(jsonKey(scope, each))],
  }));
  const { privateConstructor, factory } = freezedClass(name, parameters, 'above');
  const head = classHead(`abstract class ${name}`, typeClause('with', [`_$${name}`]));
  needPart(scope, 'freezed');
  scope.declare(definition, head, [`@${fromAnnotations(scope, 'freezed')}`], {
    names: namesOf(fields),
    members: [
      scope.member('_', privateConstructor),
      scope.member('new', factory, [serializable(scope)]),
      scope.member('fromJson', delegatingFromJson(name, scope.jsonMap)),
      ...jsonAliases(scope, name, scope.jsonMap),
    ],
  });
}
