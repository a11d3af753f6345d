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
  factoryDeclaration,
  guard,
  methodDeclaration,
  typed,
  withDefault,
} from '../../code/members.js';
import { annotated, assignment, parameterList } from '../../code/pieces.js';
import type { ObjectDefinition } from '../../schema/model.js';
import { withConst } from './defaults.js';
import { fromAnnotations } from './enums.js';
import { finalField, isRequired, namedFields, namesOf, type NamedField } from './fields.js';
import { keyPragma } from './marked-classes.js';
import { decode, encode } from './plain-json.js';
import type { PrintedItem } from './printed.js';
import type { Scope } from './scope.js';

function constructorOf(scope: Scope, name: string, fields: readonly NamedField[]): PrintedItem {
  const named = fields.map((each) =>
    each.default
      ? withDefault(`this.${each.name}`, withConst(each.default.code))
      : `${isRequired(each) ? 'required ' : ''}this.${each.name}`,
  );
  return scope.member('new', constructorDeclaration(`const ${name}`, { named }));
}

function fromJson(scope: Scope, name: string, body: Code): PrintedItem {
  return scope.member(
    'fromJson',
    factoryDeclaration(`${name}.fromJson`, [typed(scope.jsonMap, 'json')], body),
  );
}

function toJson(scope: Scope, body: Code): PrintedItem {
  return scope.member(
    'toJson',
    methodDeclaration('toJson', { returns: scope.jsonMap, parameters: [], body }),
  );
}

export function printEquatable(scope: Scope, definition: ObjectDefinition): void {
  const name = scope.settings.namer.nameOf(definition);
  const fields = namedFields(scope, definition);
  const read = fields
    .filter(({ field }) => field.only !== 'write')
    .map((each) => {
      const key = stringLiteral(each.field.key);
      const value = decode(scope, each.type, index('json', key));
      const given = each.default && withConst(each.default.code);
      return entry(
        each.name,
        given ? conditional(method('json', 'containsKey', [key]), value, given) : value,
      );
    });
  const written = fields
    .filter(({ field }) => field.only !== 'read')
    .map((each) => {
      const element = entry(
        stringLiteral(each.field.key),
        encode(scope, each.type, each.name, true),
      );
      return each.omitsNull ? guard(operation('!=', each.name, 'null'), element) : element;
    });
  const props = methodDeclaration('get props', {
    returns: scope.generic('List', scope.anyJson),
    body: listLiteral(fields.map((each) => each.name)),
  });
  const head = `class ${name} extends ${scope.from('package:equatable/equatable.dart', 'Equatable')}`;
  scope.declare(definition, head, [], {
    names: namesOf(fields),
    members: [
      constructorOf(scope, name, fields),
      fromJson(scope, name, call(name, read)),
      ...fields.map((each) => finalField(scope, each, keyPragma(each))),
      toJson(scope, setOrMapLiteral(written)),
      scope.member('props', props, ['@override']),
    ],
  });
}

function jsonKey(scope: Scope, { field, omitsNull }: NamedField): Code {
  return call(`@${fromAnnotations(scope, 'JsonKey')}`, [
    entry('name', stringLiteral(field.key)),
    ...(omitsNull ? [entry('includeIfNull', 'false')] : []),
    ...(field.only
      ? [entry(field.only === 'read' ? 'includeToJson' : 'includeFromJson', 'false')]
      : []),
  ]);
}

function needPart(scope: Scope, kind: string): void {
  scope.part(`${basename(scope.path, '.dart')}.${kind}.dart`);
}

function serializable(scope: Scope): string {
  needPart(scope, 'g');
  return `@${fromAnnotations(scope, 'JsonSerializable')}(explicitToJson: true)`;
}

export function printSerializable(scope: Scope, definition: ObjectDefinition): void {
  const name = scope.settings.namer.nameOf(definition);
  const fields = namedFields(scope, definition);
  scope.declare(definition, `class ${name}`, [serializable(scope)], {
    names: namesOf(fields),
    members: [
      constructorOf(scope, name, fields),
      fromJson(scope, name, call(`_$${name}FromJson`, ['json'])),
      ...fields.map((each) => finalField(scope, each, jsonKey(scope, each))),
      toJson(scope, call(`_$${name}ToJson`, ['this'])),
    ],
  });
}

export function printFreezed(scope: Scope, definition: ObjectDefinition): void {
  const name = scope.settings.namer.nameOf(definition);
  const fields = namedFields(scope, definition);
  const parameters = fields.map((each) => {
    const declared = `${isRequired(each) ? 'required ' : ''}${flat(scope.type(each.type))} ${each.name}`;
    const given = each.default ? `@Default(${flat(each.default.code)}) ` : '';
    return annotated(flat(jsonKey(scope, each)), given + declared);
  });
  const factory = adjacent([
    `const factory ${name}`,
    parameterList([], parameters),
    assignment(' =', `_${name}`),
    ';',
  ]);
  needPart(scope, 'freezed');
  scope.declare(
    definition,
    `abstract class ${name} with _$${name}`,
    [`@${fromAnnotations(scope, 'freezed')}`],
    {
      names: namesOf(fields),
      members: [
        scope.member('_', `const ${name}._();`),
        scope.member('new', factory, [serializable(scope)]),
        fromJson(scope, name, call(`_$${name}FromJson`, ['json'])),
      ],
    },
  );
}
