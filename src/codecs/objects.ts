/** The codec of a class with `fromJson` and `toJson`, whether those are generated or hand-written. */
import { toJsonTypes } from '../classes/family.js';
import { generatesJsonMember, type JsonMember } from '../classes/json-members.js';
import { isData, isDto } from '../classes/markers.js';
import type { Code } from '../code/code.js';
import { cast, construction, method } from '../code/expressions.js';
import { accepts } from '../dart/outline/outline.js';
import { findPragma } from '../dart/outline/pragmas.js';
import {
  asAncestor,
  findInstanceMember,
  ancestorsOf,
  type Ancestor,
} from '../project/types/hierarchy.js';
import { dynamicType, isCore, type NamedType } from '../project/types/types.js';
import { functionOf, supportCall } from './checked.js';
import {
  decodeAs,
  encodeAs,
  jsonMapType,
  NoJsonForm,
  type CodecContext,
  type CodecEntry,
  type InnerCodec,
  type JsonForm,
} from './codec.js';
import { findReader, readerDecoders, typeArgumentsOf } from './readers.js';
import { keyCodec, returnedKind } from './scalars.js';

export const jsonObject: CodecEntry = (type, context, inner) => {
  const self = asAncestor(type);
  if (!self) return undefined;
  const { declaration } = self.declared;
  const isMarked = isData(self);
  if (!isMarked && findPragma(declaration, 'enum')) return undefined;
  const reader = findReader(type, 'fromJson', isMarked);
  const writer = isMarked
    ? undefined
    : findInstanceMember(ancestorsOf(context.view, self, true), 'toJson')?.member;
  if (!isMarked && !(reader && writer?.kind === 'method')) return undefined;

  const require = (member: JsonMember): void => {
    if (!isMarked || hasMember(context, self, member)) return;
    throw new NoJsonForm(
      `${type.name} has no ${member}`,
      `Give it one, or give this field a '${member}' function.`,
    );
  };
  const encode = (value: Code, nullable = false): Code => {
    require('toJson');
    const types = isMarked
      ? toJsonTypes(context.view, self)
      : writer && accepts(writer, 0)
        ? []
        : [...self.scope.bindings.values()];
    const converters = types.map((part) =>
      functionOf(context, (item) =>
        isCore(part, 'Never') ? item : encodeAs(part, inner(part), item),
      ),
    );
    return method(value, 'toJson', converters, { nullable });
  };
  const converters = (): Code[] => readers(type, context, inner);
  const form: JsonForm = isMarked
    ? { kind: 'declared', declared: self.declared, arguments: type.arguments }
    : { kind: 'unknown' };
  if (reader) {
    const { decode, decodeNullable } = readerDecoders(
      type,
      reader,
      context,
      inner,
      accepts(reader, 1) ? undefined : converters,
    );
    const expects = `a valid ${type.name}`;
    const key = writer && keyCodec(returnedKind(writer), decode, encode, context);
    return { form, expects, decode, decodeNullable, encode, key: key && { ...key, expects } };
  }
  const decode = (json: Code): Code => {
    require('fromJson');
    const [name, types] = [context.spelling.name(type), typeArgumentsOf(type, context)];
    const values = [asObject(json, context), ...converters()];
    return isDto(self)
      ? method(name, 'fromJson', values, { types })
      : construction(name, types, 'fromJson', values);
  };
  return { form, decode, encode };
};

/** Whether a marked class has the member: written, generated, or for an abstract class inherited. */
function hasMember({ view }: CodecContext, self: Ancestor, member: JsonMember): boolean {
  const { members, modifiers } = self.declared.declaration;
  if (generatesJsonMember(self, member) || members.some(({ name }) => name === member)) return true;
  if (member === 'fromJson' || !modifiers.includes('abstract')) return false;
  const owners = ancestorsOf(view, self, true);
  return (
    findInstanceMember(owners, member) !== undefined ||
    owners.some((owner) => generatesJsonMember(owner, member))
  );
}

function readers(
  { declared, arguments: types }: NamedType,
  context: CodecContext,
  inner: InnerCodec,
): Code[] {
  return (declared?.declaration.typeParameters ?? []).map((_, index) => {
    const part = types[index] ?? dynamicType;
    return functionOf(context, (json) => decodeAs(part, inner(part), json));
  });
}

function asObject(json: Code, context: CodecContext): Code {
  if (context.dialect === 'data') return supportCall(context, 'asObject', json);
  return cast(json, jsonMapType(context.spelling));
}
