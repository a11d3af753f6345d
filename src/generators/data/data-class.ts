/** A `data` class as its member generators get it: the class model, and the context for writing code. */
import { checkClass, readClass, type ClassModel } from '../../classes/class-model.js';
import { toJsonTypes } from '../../classes/family.js';
import { isData } from '../../classes/markers.js';
import { classOptions, type ClassOptions } from '../../classes/options.js';
import type { DataInput } from '../../classes/signature.js';
import type { Code } from '../../code/code.js';
import { construction, entry, typeArguments } from '../../code/expressions.js';
import type { CodecContext } from '../../codecs/codec.js';
import { freeNames } from '../../dart/outline/bodies.js';
import { optionalNamedLast } from '../../lints/parameter-order.js';
import { findInstanceMember, type Ancestor } from '../../project/types/hierarchy.js';
import type { DartType } from '../../project/types/types.js';
import type { ClassContext } from '../generator.js';
import { methodSignature } from '../shared/method-signature.js';
import { classConverters, type ClassConverters } from './converters.js';
import { asStored } from './unmodifiable.js';

export interface DataClass extends ClassModel {
  readonly context: ClassContext;
  /** The types for which `toJson` takes a function. */
  readonly encoded: readonly DartType[];
  readonly codecs: CodecContext;
  readonly converters: ClassConverters;
}

export function readDataClass(context: ClassContext): DataClass {
  const { view, declared, names } = context;
  const model = readClass(context, declared);
  checkClass(context, model);
  for (const field of model.fields) {
    if (field.inherited || field.isPromised) names.inherit(field.name);
    for (const written of [field.default, field.unknown, field.fromJson, field.toJson]) {
      if (written) names.avoid(freeNames(written.expression));
    }
  }
  for (const input of model.signature.inputs)
    if (input.default) names.avoid(freeNames(input.default.expression));
  const converters = classConverters(view, model);
  const written = [
    ...converters.ofClasses.flat().flatMap((each) => each.written?.expression ?? []),
    ...model.fields.flatMap(({ converter }) => converter?.expressions ?? []),
  ];
  for (const expression of written) names.avoid(freeNames(expression));
  const encoded = toJsonTypes(view, model.self);
  const encodable = encoded.flatMap((part) => (part.kind === 'parameter' ? part.name : []));
  return {
    context,
    ...model,
    converters,
    encoded,
    codecs: { view, spelling: names, dialect: 'data', encodable },
  };
}

/** The parameters of the inherited method `name`, which an override must repeat. */
export function inheritedParameters(
  { context, supertypes }: DataClass,
  name: string,
): Code | Code[] {
  const inherited = findInstanceMember(supertypes, name);
  return inherited?.member.parameters.length
    ? methodSignature(context, inherited).parts.parameters
    : [];
}

/** The annotation `override`, if a supertype has a hand-written or generated member `name`. */
export function overrideOf(
  { context, supertypes }: DataClass,
  name: string,
  generates: (options: ClassOptions, owner: Ancestor) => boolean,
): string | undefined {
  const isOverride =
    findInstanceMember(supertypes, name) !== undefined ||
    supertypes.some((owner) => isData(owner) && generates(classOptions(context, owner), owner));
  return isOverride ? context.names.core('override') : undefined;
}

/**
 * Builds a call of the constructor, and leaves out an input that has no value. `isTyped` writes the type
 * arguments, for a place where Dart could not infer them.
 */
export function construct(
  data: DataClass,
  valueOf: (input: DataInput) => Code | undefined,
  isTyped: boolean,
  flags: readonly Code[] = [],
): Code {
  const { type, signature, context } = data;
  const inputs = optionalNamedLast(
    signature.inputs,
    ({ named, required }) => named && !required,
    context.names.lints,
  );
  const values = inputs.flatMap((input) => {
    const given = valueOf(input);
    const value =
      given && input.field && !input.isWrapped ? asStored(data, input.type, given) : given;
    return value === undefined ? [] : input.named ? entry(input.name, value) : value;
  });
  const types = isTyped
    ? typeArguments(type.arguments.map((part) => context.names.type(part)))
    : '';
  return construction(type.name, types, signature.name, [...values, ...flags]);
}
