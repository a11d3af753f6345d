/** Classes, enums and extension types that have a `fromJson` constructor or a `toJson` method. */
import { nonNull } from '../../../project/types/subtypes.js';
import type { DartType, NamedType } from '../../../project/types/types.js';
import { findFromJson, findToJson, unknownSourceOfToJson } from '../json-members.js';
import { callOf, questionMark, type Codec, type FieldContext } from './codec.js';

function argumentFor(
  { declared, arguments: types }: NamedType,
  name: string,
): DartType | undefined {
  return types[declared?.declaration.typeParameters.findIndex((each) => each.name === name) ?? -1];
}

/** One closure for each of the type parameters in `factories`. */
function factoryArguments(
  type: NamedType,
  factories: readonly string[],
  direction: 'decode' | 'encode',
  context: FieldContext,
): string[] {
  return factories.map((name) => {
    const argument = argumentFor(type, name);
    if (argument) return `(value) => ${context[direction](argument, 'value').code}`;
    throw context.problem(
      `the toJson that ${type.name} inherits needs a function for ${name}, which is not its own type parameter`,
      `Give ${type.name} a toJson of its own.`,
    );
  });
}

/** `List<T>` becomes `List<int>` for a `Box<int>`. json_serializable does so only if every argument is a type parameter. */
function instantiated(takes: DartType, type: NamedType): DartType {
  if (takes.kind !== 'named') return takes;
  const types = takes.arguments.map((each) =>
    each.kind === 'parameter' ? argumentFor(type, each.name) : undefined,
  );
  return types.every((each) => each !== undefined) ? { ...takes, arguments: types } : takes;
}

export const object: Codec = {
  decode: (type, json, context) => {
    if (type.kind !== 'named' || !type.declared) return undefined;
    const { view, owner, decode } = context;
    const found = findFromJson(view, type.declared, owner.settings);
    if (!found) return undefined;
    const first = found.takes
      ? decode(instantiated(found.takes, type), json).code
      : `${json} as ${owner.settings.anyMap ? 'Map' : 'Map<String, dynamic>'}`;
    const values = [first, ...factoryArguments(type, found.factories, 'decode', context)];
    const callee = `${owner.names.castText(nonNull(type))}.fromJson`;
    return { ...callOf(callee, json, values.join(', ')), guard: 'nullable' };
  },
  encode: (type, value, context) => {
    if (type.kind !== 'named' || !type.declared) return undefined;
    const { settings } = context.owner;
    const factories = findToJson(context.view, type, settings);
    if (!factories) {
      // An enum or a collection has another form without a `toJson`, so going on would be a guess.
      const unknown = unknownSourceOfToJson(context.view, type);
      if (unknown) throw context.unreadable(unknown, 'toJson');
      return undefined;
    }
    // Without `explicitToJson`, it is `jsonEncode` that calls the method.
    if (!settings.explicitToJson && factories.length === 0) return { code: value };
    const values = factoryArguments(type, factories, 'encode', context);
    return { code: `${value}${questionMark(type.nullable)}.toJson(${values.join(', ')})` };
  },
};
