/**
 * The option `methodSuffix`, which gives `fromJson` and `toJson` a second pair of names. With `Dto`, a
 * class also has `fromDto` and `toDto`. The first pair stays, because `jsonEncode` and the classes
 * around it call that.
 */
import type { Code } from './code.js';
import { call, method } from './expressions.js';
import { capitalized } from './key-case.js';
import { factoryDeclaration, methodDeclaration, typed } from './members.js';

/** The suffixes that give legal names, without those of `toString` and `toJsonString`. */
export const methodSuffixPattern = /^(?![Ss]tring$|[Jj]sonString$)[A-Za-z][A-Za-z\d]*$/;

export const methodSuffixFault = 'would give the methods names that are illegal or taken';

export const methodSuffixHint =
  'Give a word of letters and digits that starts with a letter, such as Map, but not String or JsonString.';

export interface JsonAliases {
  readonly reader: string;
  readonly writer: string;
}

/** The names that a suffix gives. Undefined for `Json`, since a class has those already. */
export function aliasesFor(suffix = 'Json'): JsonAliases | undefined {
  const ending = capitalized(suffix);
  return ending === 'Json' ? undefined : { reader: `from${ending}`, writer: `to${ending}` };
}

/** `factory User.fromDto(json) => User.fromJson(json)`. `read` gives another body. */
export function readerAlias(
  { reader }: JsonAliases,
  owner: string,
  jsonType: Code,
  read = (json: Code): Code => method(owner, 'fromJson', [json]),
): Code {
  const parameter = reader === 'fromMap' ? 'map' : 'json';
  return factoryDeclaration(`${owner}.${reader}`, [typed(jsonType, parameter)], read(parameter));
}

/** `toDto() => toJson()`. */
export function writerAlias(
  { writer }: JsonAliases,
  returns: Code,
  { annotation, callee = 'toJson' }: { annotation?: string; callee?: string } = {},
): Code {
  return methodDeclaration(writer, { annotation, returns, parameters: [], body: call(callee) });
}
