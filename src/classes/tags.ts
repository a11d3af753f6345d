/** The tag of a class in a sealed family, which is its value for the discriminator. */
import { stringLiteral } from '../code/literals.js';
import { evaluated, stringOf, type Declared, type Expression } from '../dart/outline/outline.js';
import { problemAt } from '../diagnostics/diagnostic.js';
import { handWritten } from '../interop/dartgenerate/members.js';
import { referentOf, scoped } from '../project/constants/references.js';
import type { ReadingContext } from './context.js';
import { enumValueNamed, enumValues } from './enum-values.js';
import { isIntegerLiteral } from './evident-types.js';

/** A tag as it is in the JSON. */
export type Tag = string | number | boolean;

export function tagLiteral(tag: Tag): string {
  return typeof tag === 'string' ? stringLiteral(tag) : String(tag);
}

/** Evaluates the option `tag`. An enum's value stands for its JSON. */
export function readTag(
  { view, defaultsIn }: ReadingContext,
  owner: Declared,
  written: Expression,
): Tag {
  const value = evaluated(written);
  const text = stringOf(value);
  if (text !== undefined) return text;
  if (value.text === 'true' || value.text === 'false') return value.text === 'true';
  const number = isIntegerLiteral(value.text) ? Number(value.text.replace(/^-|_/g, '')) : NaN;
  if (Number.isSafeInteger(number)) return value.text.startsWith('-') ? -number : number;
  const declared = referentOf(view, scoped(value, written.origin ?? owner))?.declared;
  const isEnum = declared?.declaration.kind === 'enum';
  const hasOwnJson =
    isEnum && handWritten(declared.declaration).some(({ name }) => name === 'toJson');
  const name = isEnum && !hasOwnJson ? enumValueNamed(value, declared.declaration.name) : undefined;
  const values =
    declared && name !== undefined
      ? enumValues(declared, defaultsIn(declared.source.path, 'constant'))
      : [];
  const found = values.find((each) => each.name === name);
  if (found) return found.value;
  throw problemAt(
    'invalid-option',
    owner.source,
    written,
    hasOwnJson
      ? "dartgen cannot tell what this enum's own toJson gives"
      : "'tag' must be a string, an integer, a boolean or an enum's value",
    'Write the value as it is in the JSON.',
  );
}
