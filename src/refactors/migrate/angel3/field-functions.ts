/**
 * Fits a field's `serializer` and `deserializer` to a data class. The builder called them with `dynamic`
 * values, so they may have types that dartgen's code could not call.
 */
import type { Code } from '../../../code/code.js';
import { call, cast } from '../../../code/expressions.js';
import {
  hasPrefix,
  mayHideDeclarations,
  referentOf,
} from '../../../project/constants/references.js';
import { describeType } from '../../../project/types/types.js';
import type { OptionContext } from './field-options.js';
import type { ModelField } from './fields.js';
import { generatedMembers, refusal } from './refusals.js';

/** The name of the user's function if it fits, or else a static function that calls it. */
export type FieldFunction =
  string | { readonly returns: string; readonly parameter: string; readonly body: Code };

export function serializerOf(
  context: OptionContext,
  field: ModelField,
  name: string,
): FieldFunction {
  if (signatureOf(context, name)?.takes !== undefined) return name;
  const value = parameterName('value', name);
  const parameter = `${describeType(field.type)} ${value}`;
  return { returns: 'Object?', parameter, body: call(name, [value]) };
}

export function deserializerOf(
  context: OptionContext,
  { type, isRequired, serializesTo }: ModelField,
  name: string,
): FieldFunction {
  const signature = signatureOf(context, name);
  // Of a function such as `Uri.parse`, only `serializesTo` tells what it takes.
  const takes = serializesTo === 'String' && isOfSdk(context, name) ? 'String' : signature?.takes;
  const givesDynamic = signature
    ? (signature.returns ?? 'dynamic') === 'dynamic'
    : /(?:^|\.)(?:jsonDecode|json\.decode)$/.test(name);
  const admitsNull = takes === undefined || takes === 'dynamic' || takes.endsWith('?');
  // The builder's code called it with null too, which dartgen does only if the parameter says so.
  if (signature?.takes !== undefined && !givesDynamic && !(isRequired && admitsNull)) return name;

  const json = parameterName('json', name);
  const takesAnything = signature && /^(?:dynamic|Object\??)$/.test(takes ?? 'dynamic');
  const result = call(name, [takesAnything ? json : cast(json, takes ?? 'dynamic')]);
  const returns = describeType(type);
  return {
    returns,
    parameter: `Object${admitsNull && !isRequired ? '?' : ''} ${json}`,
    body: givesDynamic && !/^(?:dynamic|Object\?)$/.test(returns) ? cast(result, returns) : result,
  };
}

function isOfSdk({ view, model }: OptionContext, name: string): boolean {
  const [first = name] = name.split('.');
  const { origins, unreadable } = view.lookup(model.declared.library, first);
  if (origins.length > 0) return origins.every(({ library }) => library.startsWith('dart:'));
  return !hasPrefix(view, model.declared, first) && !mayHideDeclarations(unreadable);
}

/** The parameter must not hide the function, as `json` would hide `json.decode`. */
function parameterName(usual: string, callee: string): string {
  return callee.split('.')[0] === usual ? 'input' : usual;
}

/** The types as they are written. Undefined for a function of the SDK, and for a variable that holds one. */
function signatureOf(
  { view, model }: OptionContext,
  name: string,
): { readonly takes?: string; readonly returns?: string } | undefined {
  // The builder's call stood outside the class, where no member could hide the function.
  const [first = name] = name.split('.');
  const members = [...model.declared.declaration.members, ...model.fields].map(({ name }) => name);
  if ([...members, ...generatedMembers, 'fromJson'].includes(first)) {
    const reason = `its member ${first} would hide the function ${name}`;
    throw refusal(model, reason, 'Rename that function, or import it with a prefix.');
  }
  const expression = { kind: 'name', text: name, start: 0, end: 0 } as const;
  const { declared, target } = referentOf(view, { expression, origin: model.declared }) ?? {};
  const [parameter] = target?.parameters ?? [];
  if (!declared || !target || !parameter) return undefined;
  const [takes, returns] = [parameter.type, target.type].map(
    (type) => type && declared.source.text.slice(type.start, type.end),
  );
  const isConstructor = target.kind === 'constructor';
  // The type of `this.name` is that of a field, and is not written here.
  if (isConstructor && takes === undefined) return undefined;
  return { takes, returns: isConstructor ? declared.declaration.name : returns };
}
