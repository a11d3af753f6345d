/** Describes the class that freezed generates for a factory, for code that uses it as a type. */
import { parseType } from '../../dart/lexical/type-syntax.js';
import type { Declaration, Member, Outline, WrittenType } from '../../dart/outline/outline.js';
import type { SourceText, Span } from '../../diagnostics/diagnostic.js';
import { freezedDefault, isFreezed, jsonFactoryOf } from './annotations.js';

/** Declarations are told apart by identity, so each factory must keep giving the same one. */
const described = new WeakMap<Member, Declaration>();

/** The class `name`, if a freezed class of the file redirects to it. Its spans are the factory's. */
export function freezedCaseNamed(
  source: SourceText,
  { declarations }: Outline,
  name: string,
): Declaration | undefined {
  for (const owner of declarations.filter(isFreezed)) {
    const factory = owner.members.find(({ redirect }) => redirect?.text.split('<')[0] === name);
    if (!factory) continue;
    const declaration = described.get(factory) ?? caseClass(source, owner, factory, name);
    described.set(factory, declaration);
    return declaration;
  }
  return undefined;
}

function caseClass(
  source: SourceText,
  owner: Declaration,
  factory: Member,
  name: string,
): Declaration {
  const { start, end, nameSpan } = factory;
  const { typeParameters } = owner;
  const typeArguments = typeParameters.map((parameter) => parameter.name).join();
  const constructor: Member = {
    ...memberAt(factory, 'constructor', 'new'),
    modifiers: factory.modifiers.filter((modifier) => modifier === 'const'),
    parameters: factory.parameters.map((parameter) => ({
      ...parameter,
      initializes: 'this',
      defaultValue: freezedDefault(parameter),
    })),
  };
  const fields = factory.parameters.map((parameter) => ({
    ...memberAt(parameter, 'field', parameter.name),
    modifiers: ['final'],
    type: parameter.type,
  }));
  return {
    kind: 'class',
    ...{ start, end, name, nameSpan, typeParameters },
    annotations: [],
    modifiers: [],
    mixins: [],
    interfaces: [typeAt(nameSpan, typeArguments ? `${owner.name}<${typeArguments}>` : owner.name)],
    members: [constructor, ...fields, ...jsonMembers(source, owner)],
    values: [],
    damaged: owner.damaged,
  };
}

/** A case has JSON if its class has a `fromJson` with `=>`, and its own `fromJson` takes the same. */
function jsonMembers(source: SourceText, owner: Declaration): Member[] {
  const fromJson = jsonFactoryOf(source, owner);
  if (!fromJson) return [];
  // With functions for its type parameters, `toJson` is left to be found in the freezed class.
  if (fromJson.parameters.length > 1) return [fromJson];
  const type = typeAt(fromJson, 'Map<String, dynamic>');
  return [fromJson, { ...memberAt(fromJson, 'method', 'toJson'), type }];
}

export function memberAt({ start, end }: Span, kind: Member['kind'], name: string): Member {
  return {
    kind,
    start,
    end,
    name,
    nameSpan: { start, end },
    type: undefined,
    annotations: [],
    modifiers: [],
    typeParameters: [],
    parameters: [],
  };
}

export function typeAt({ start, end }: Span, text: string): WrittenType {
  return { start, end, syntax: parseType(text) };
}
