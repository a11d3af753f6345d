/** Gets the codec of a field, and gives an error at the field if its type has no JSON form. */
import type { Field } from '../../classes/fields.js';
import { NoJsonForm, type Codec, type CodecContext } from '../../codecs/codec.js';
import { fieldCodecFor } from '../../codecs/stencilled.js';
import { errorAt, Problem, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { DartType } from '../../project/types/types.js';
import { converterFix } from './converter-fix.js';

export interface CodecRequest {
  /** The type to convert, if it is not the field's own. */
  readonly type?: DartType;
  /** Gives the codec to use for a type with no JSON form. `error` is what is thrown if it gives none. */
  readonly fallback?: (cause: NoJsonForm, error: Diagnostic) => Codec | undefined;
}

/** Calls `use` with the codec. A codec may find only while it builds its code that it cannot work. */
export function withCodec<Result>(
  field: Field,
  context: CodecContext,
  use: (codec: Codec) => Result,
  { type = field.type, fallback }: CodecRequest = {},
): Result {
  try {
    return use(fieldCodecFor(type, context));
  } catch (cause) {
    if (!(cause instanceof NoJsonForm)) throw cause;
    const { member, owner } = field;
    const { source } = owner.declared;
    const place = member.type ?? member.nameSpan;
    const error = {
      ...errorAt('no-json-form', source, place, cause.message, cause.hint),
      fix: cause.type && converterFix(source, place, cause.type),
    };
    const codec = fallback?.(cause, error);
    if (codec) return use(codec);
    throw new Problem(error);
  }
}
