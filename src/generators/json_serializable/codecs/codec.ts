/** How one kind of type is read from JSON and written to it. */
import type { Problem } from '../../../diagnostics/diagnostic.js';
import type { DartType, NamedType } from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import type { Converter } from '../converters.js';
import type { JsonField } from '../fields.js';
import type { JsonClass } from '../json-class.js';

export interface Conversion {
  readonly code: string;
  /** Set if the code only passes its input to this function, so that `map` can take the function itself. */
  readonly tearOff?: string;
  /**
   * When the input is tested for null before the code runs: if there is a default value, or also if
   * the type is nullable. Without this, the code takes null itself, and a default follows it with `??`.
   */
  readonly guard?: 'default' | 'nullable';
}

/** The field that is being converted. A codec for a container converts the parts through it. */
export interface FieldContext {
  readonly view: View;
  readonly owner: JsonClass;
  readonly field: JsonField;
  readonly converterFor: (type: DartType) => Converter | undefined;
  readonly decode: (type: DartType, json: string) => Conversion;
  readonly encode: (type: DartType, value: string) => Conversion;
  /** Asks for a helper that the library's classes share, and returns its name. */
  readonly helper: (name: string, code: string) => string;
  /** An error at the field's type. */
  readonly problem: (message: string, hint: string) => Problem;
  /** The error for a type whose source is needed, and lies in a package that is not fetched. */
  readonly unreadable: (type: NamedType, member: 'fromJson' | 'toJson') => Problem;
}

/** Each direction gives undefined for a type that is not its own. */
export interface Codec {
  readonly decode: (
    type: DartType,
    json: string,
    context: FieldContext,
    hasDefault: boolean,
  ) => Conversion | undefined;
  readonly encode: (type: DartType, value: string, context: FieldContext) => Conversion | undefined;
}

/** `callee(argument)`, where the argument is `input` itself or is made from it. */
export function callOf(callee: string, input: string, argument = input): Conversion {
  const tearOff = argument === input ? callee : undefined;
  return { code: `${callee}(${argument})`, tearOff, guard: 'default' };
}

export function questionMark(isWanted: boolean): string {
  return isWanted ? '?' : '';
}
