/** `fromJson` and `toJson`. */
import { assignedLater } from '../../classes/class-model.js';
import { toJsonTypes } from '../../classes/family.js';
import { overridesWritten } from '../../classes/inheritance.js';
import { generatesJsonMember } from '../../classes/json-members.js';
import { writtenOptions } from '../../classes/options.js';
import type { DataInput } from '../../classes/signature.js';
import { tagLiteral } from '../../classes/tags.js';
import type { Code } from '../../code/code.js';
import {
  blockLambda,
  entry,
  lambda,
  method,
  property,
  setOrMapLiteral,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import {
  assign,
  factoryDeclaration,
  functionType,
  methodDeclaration,
  returns,
  typed,
} from '../../code/members.js';
import { supportCall } from '../../codecs/checked.js';
import { jsonMapType } from '../../codecs/codec.js';
import { converterName } from '../../codecs/structures.js';
import { mapAll, problemAt } from '../../diagnostics/diagnostic.js';
import type { MemberGenerator } from '../shared/members.js';
import { argumentWithoutValue } from './construction.js';
import { construct, inheritedParameters, overrideOf, type DataClass } from './data-class.js';
import { copiedConstant, defaultCode } from './defaults.js';
import { dispatch, fallbackName } from './family.js';
import { readField, writeField } from './field-json.js';
import { asStored } from './unmodifiable.js';
import { flagArguments } from './unset-defaults.js';

export const fromJson: MemberGenerator<DataClass> = {
  name: 'fromJson',
  kind: 'constructor',
  wanted: ({ self }) => generatesJsonMember(self, 'fromJson'),
  build: (data) => {
    const { parameters, body } = fromJsonParts(data);
    return factoryDeclaration(`${data.type.name}.fromJson`, parameters, body);
  },
};

export function fromJsonParts(data: DataClass): { parameters: Code[]; body: Code } {
  const { names, declared } = data.context;
  const json = names.local('json');
  const converters = declared.declaration.typeParameters.map(({ name }) =>
    typed(
      functionType(name, [typed(`${names.core('Object')}?`, 'json')]),
      converterName('fromJson', name),
    ),
  );
  const body = data.kind === 'sealed' ? dispatch(data, json) : readObject(data, json);
  return { parameters: [typed(jsonMapType(names), json), ...converters], body };
}

function readObject(data: DataClass, json: string): Code {
  const { context, codecs, fields, family, options } = data;
  const values = new Map(
    mapAll(data.signature.inputs, (input) => [input, readInput(data, input, json)] as const),
  );
  const later = assignedLater(data).filter(({ isRead }) => isRead);
  const flags = flagArguments(data, ({ field }) =>
    field.isRead ? method(json, 'has', [stringLiteral(field.key)]) : 'false',
  );
  const built = construct(data, (input) => values.get(input), later.length > 0, flags);
  const result = context.names.local('result');
  const statements = mapAll(later, (field) => {
    const kept = field.member.initializer && property(result, field.name);
    const fallback = field.default ? defaultCode(context, field.default) : kept;
    const value = readField(
      data,
      field,
      json,
      field.type,
      field.readsDefault ? fallback : undefined,
    );
    return assign(`${result}.${field.name}`, asStored(data, field.type, value));
  });
  const build =
    statements.length === 0
      ? lambda([json], built)
      : blockLambda([json], [assign(`final ${result}`, built), ...statements, returns(result)]);
  const owner = stringLiteral(data.type.name);
  if (!options.strict || isFallback(data) || fields.some(({ rest }) => rest))
    return supportCall(codecs, 'read', owner, json, build);
  const keys = [
    ...(family ? [family.discriminator] : []),
    ...fields.filter(({ isRead, isWritten }) => isRead || isWritten).map(({ key }) => key),
  ];
  return supportCall(
    codecs,
    'readStrictly',
    owner,
    json,
    setOrMapLiteral(keys.map(stringLiteral), 'const '),
    build,
  );
}

/**
 * Whether this is its family's fallback class. That reads objects of unknown classes, so it cannot
 * be strict about keys.
 */
function isFallback({ supertypes, type }: DataClass): boolean {
  return supertypes.some(
    ({ declared }) => fallbackName(writtenOptions(declared).expression('fallback')) === type.name,
  );
}

function readInput(data: DataClass, input: DataInput, json: string): Code | undefined {
  const { context } = data;
  const { field } = input;
  if (!field) return argumentWithoutValue(data, input);
  const fallback = (): Code | undefined =>
    field.default
      ? defaultCode(context, field.default, !field.defaultsNull)
      : input.default && copiedConstant(context, input.default);
  if (!field.isRead && input.hasSetFlag) return undefined;
  if (!field.isRead)
    return field.default
      ? fallback()
      : argumentWithoutValue(
          data,
          input,
          "It is not read from JSON, so give it a 'default' or make it nullable.",
        );
  if (!field.readsDefault) return readField(data, field, json, field.type);
  // A required parameter may be nullable although its field is not. The field's type then decides
  // whether the key may be missing.
  const type = input.required && !field.type.nullable ? field.type : input.type;
  return readField(data, field, json, type, input.computed ? undefined : fallback());
}

export const toJson: MemberGenerator<DataClass> = {
  name: 'toJson',
  kind: 'instance',
  wanted: ({ self }) => generatesJsonMember(self, 'toJson'),
  build: (data) => {
    const { context, family, encoded, supertypes } = data;
    const { names, view, declared } = context;
    const rootParameters = (family?.root ?? data.self).declared.declaration.typeParameters;
    const parameters = encoded.map((type, index) => {
      const name =
        type.kind === 'parameter' ? type.name : `Argument${rootParameters[index]?.name ?? ''}`;
      return typed(
        functionType(`${names.core('Object')}?`, [typed(names.type(type), 'value')]),
        converterName('toJson', name),
      );
    });
    overridesWritten(context, supertypes, {
      name: 'toJson',
      parameterCount: parameters.length,
      takesOptional: parameters.length === 0,
      returns: 'Map',
    });
    const misfit = supertypes.find(
      (owner) =>
        generatesJsonMember(owner, 'toJson') && toJsonTypes(view, owner).length !== encoded.length,
    );
    if (misfit) {
      const message = `the toJson of ${data.type.name} would not fit that of ${misfit.declared.declaration.name}, as their type parameters differ`;
      throw problemAt(
        'member-conflict',
        declared.source,
        declared.declaration.nameSpan,
        message,
        'Give both the same type parameters, or make the superclass abstract or sealed.',
      );
    }
    const tag = family
      ? [entry(stringLiteral(family.discriminator), tagLiteral(data.options.tag))]
      : [];
    const elements = (): Code[] =>
      mapAll(
        // The map of remaining keys goes first, so that none of them can replace a field's key.
        data.fields
          .filter(({ isWritten }) => isWritten)
          .sort((a, b) => Number(b.rest) - Number(a.rest)),
        (field) => writeField(data, field),
      );
    return methodDeclaration('toJson', {
      annotation: overrideOf(data, 'toJson', (_, owner) => generatesJsonMember(owner, 'toJson')),
      returns: jsonMapType(names),
      parameters: parameters.length > 0 ? parameters : inheritedParameters(data, 'toJson'),
      body: data.kind === 'sealed' ? undefined : setOrMapLiteral([...tag, ...elements()]),
    });
  },
};
