/** Prints an object as a class that dartgen's generators fill in: the styles `data` and `model`. */
import { flat, type Code } from '../../code/code.js';
import { pragmaAnnotation, type NamedValues } from '../../code/expressions.js';
import { capitalized } from '../../code/key-case.js';
import { stringLiteral } from '../../code/literals.js';
import { assign, methodDeclaration, statement, typed } from '../../code/members.js';
import { aliasesFor } from '../../code/method-suffix.js';
import { dart } from '../../code/template.js';
import { isScalar, leafOf, orNull, unaliased, type ObjectDefinition } from '../../schema/model.js';
import { zeroOf } from './defaults.js';
import { namedFields, namesOf, printField, type NamedField } from './fields.js';
import { modelAliases } from './json-aliases.js';
import type { Scope } from './scope.js';

/** The pragma of a field. It always spells out the key, so that renaming the field changes no JSON. */
export function keyPragma({ field, isRest }: NamedField, options?: NamedValues): Code {
  return pragmaAnnotation(isRest ? 'json' : `json:${field.key}`, options);
}

export function printData(scope: Scope, definition: ObjectDefinition): void {
  const { namer, keepAbsent, methodSuffix } = scope.settings;
  const fields = namedFields(scope, definition);
  const makerOf = ({ name }: NamedField): string => `_default${capitalized(name)}`;
  const declared = fields.map((each) => {
    const { field, default: given } = each;
    const isAbsent = keepAbsent && each.omitsNull && unaliased(field.type).nullable;
    const leaf = leafOf(field.type);
    const converter = scope.converter(leaf);
    const pragma = keyPragma(each, {
      rest: each.isRest && 'true',
      default: given && (given.isConstant ? given.code : makerOf(each)),
      readDefault: given && field.ignoresDefaultOnRead && 'false',
      writeDefault: given && field.omitsDefault && field.only !== 'read' && 'false',
      [isAbsent ? 'absent' : 'omitNull']: each.omitsNull && field.only !== 'read' && 'true',
      required:
        field.needsKey && unaliased(field.type).nullable && !each.omitsNull && !given && 'true',
      write: field.only === 'read' && 'false',
      read: field.only === 'write' && 'false',
      secret: (field.only === 'write' || field.isSecret) && 'true',
      date: isScalar(leaf, 'date') ? "'date'" : isScalar(leaf, 'instant') && !converter && "'utc'",
      converter,
      asNumber: isScalar(leaf, 'bigNumber') && 'true',
    });
    const isWrapped = isAbsent && field.only !== 'read';
    return printField(
      scope,
      each,
      pragma,
      isWrapped ? dart`(${scope.type(each.type)},)?` : undefined,
    );
  });
  const makers = fields.flatMap((each) => {
    if (each.default?.isConstant !== false) return [];
    const parts = {
      static: true,
      returns: scope.type(each.type),
      parameters: [],
      body: each.default.code,
    };
    return scope.member(makerOf(each), methodDeclaration(makerOf(each), parts));
  });
  const marker = pragmaAnnotation('data', {
    methodSuffix: methodSuffix && aliasesFor(methodSuffix) && stringLiteral(methodSuffix),
  });
  scope.declare(definition, `class ${namer.nameOf(definition)}`, [marker], {
    members: [...declared, ...makers],
    names: namesOf(fields),
  });
}

export function printModel(scope: Scope, definition: ObjectDefinition): void {
  const fields = namedFields(scope, definition);
  const members = fields.map((each) => {
    const { id, name, field } = each;
    const initial =
      each.default?.code ?? (unaliased(each.type).nullable ? undefined : zeroOf(scope, each.type));
    const type = scope.type(orNull(each.type, initial === undefined));
    const code =
      initial === undefined
        ? statement(typed(type, name))
        : assign(`${flat(type)} ${name}`, initial);
    return { ...scope.member(name, code, [keyPragma(each)], field), id };
  });
  const owner = scope.name(definition);
  scope.declare(definition, `class ${owner}`, ["@pragma('model')"], {
    members: [...members, ...modelAliases(scope, owner)],
    names: namesOf(fields),
  });
}
