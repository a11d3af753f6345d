/** Gets the codec of a field, and gives an error at the field if its type has no JSON form. */
import type { Field } from '../../classes/fields.js';
import { NoJsonForm, type Codec, type CodecContext } from '../../codecs/codec.js';
import { fieldCodecFor } from '../../codecs/stencilled.js';
import { errorAt, Problem } from '../../diagnostics/diagnostic.js';
import { converterFix } from './converter-fix.js';

export function withCodec<Result>(
  field: Field,
  context: CodecContext,
  use: (codec: Codec) => Result,
  type = field.type,
): Result {
  try {
    return use(fieldCodecFor(type, context));
  } catch (error) {
    if (!(error instanceof NoJsonForm)) throw error;
    const { member, owner } = field;
    const { source } = owner.declared;
    const place = member.type ?? member.nameSpan;
    const fix = error.type && converterFix(source, place, error.type);
    throw new Problem({
      ...errorAt('no-json-form', source, place, error.message, error.hint),
      fix,
    });
  }
}
