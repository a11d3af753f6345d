/**
 * The option `'writeDefault': false`, with which `toJson` leaves out a default that nobody has set.
 *
 * The field holds its default as usual. A generated flag beside it says whether a value was given.
 * The parameter of a field that cannot be null is made nullable, and null means "not given". A
 * nullable field has no such spare value, so its constructor takes the flag as a further parameter.
 */
import type { DataInput } from '../../classes/signature.js';
import type { DataField } from '../../classes/state.js';
import { adjacent, type Code } from '../../code/code.js';
import { call, conditional, entry, operation, property } from '../../code/expressions.js';
import { unusedName } from '../../code/identifiers.js';
import { finalField, initializer, typed, withDefault } from '../../code/members.js';
import { supportCall } from '../../codecs/checked.js';
import type { MemberGenerator } from '../shared/members.js';
import type { DataClass } from './data-class.js';
import { defaultCode } from './defaults.js';

interface SetFlag {
  readonly input: DataInput;
  readonly field: DataField;
  /** The name of the private field. */
  readonly name: string;
  /** The name of the constructor's parameter, which only the flag of a nullable field has. */
  readonly parameter?: string;
}

function flagsOf({ signature, fields }: DataClass): SetFlag[] {
  return signature.inputs.flatMap((input) => {
    const { field } = input;
    if (!field || !input.hasSetFlag) return [];
    const name = unusedName(`${input.name}IsSet`, (wanted) =>
      fields.some((each) => each.name === wanted || each.name === `_${wanted}`),
    );
    return { input, field, name: `_${name}`, parameter: input.computed ? undefined : name };
  });
}

export function flagFields(data: DataClass): MemberGenerator<DataClass>[] {
  return flagsOf(data).map(({ name }) => ({
    name,
    kind: 'instance',
    build: ({ context }) => finalField(context.names.core('bool'), name),
  }));
}

export function flagParameters(data: DataClass): Code[] {
  return flagsOf(data).flatMap(({ parameter }) =>
    parameter ? typed(data.context.names.core('bool'), withDefault(parameter, 'false')) : [],
  );
}

export function flagInitializers(data: DataClass): Code[] {
  const { context } = data;
  return flagsOf(data).map(({ input, field, name, parameter }) => {
    if (!parameter || !field.default) return initializer(name, operation('!=', input.name, 'null'));
    const values = [input.name, defaultCode(context, field.default)];
    const differs = adjacent(['!', call(context.names.core('identical'), values)]);
    return initializer(name, operation('||', parameter, differs));
  });
}

/** The constructor's arguments for the flags that it takes. */
export function flagArguments(data: DataClass, valueOf: (flag: SetFlag) => Code): Code[] {
  return flagsOf(data).flatMap((flag) =>
    flag.parameter ? entry(flag.parameter, valueOf(flag)) : [],
  );
}

/** What a copy passes on for a field whose value is `current`. `owner` is the original, if not `this`. */
export function keptValue(data: DataClass, field: DataField, current: Code, owner?: string): Code {
  const flag = field.writesDefault ? undefined : flagsOf(data).find((each) => each.field === field);
  if (!flag || flag.parameter) return current;
  return conditional(owner ? property(owner, flag.name) : flag.name, current, 'null');
}

/** The condition under which `toJson` writes the field. Without a flag, the value must differ from the default. */
export function isSet(data: DataClass, field: DataField, value: Code): Code | undefined {
  if (field.writesDefault || !field.default) return undefined;
  const flag = flagsOf(data).find((each) => each.field === field);
  if (flag) return flag.name;
  const given = defaultCode(data.context, field.default);
  return adjacent(['!', supportCall(data.codecs, 'same', value, given)]);
}
