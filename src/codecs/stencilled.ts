/**
 * The codecs of fields whose types are all from `dart:core`. Their code is built once for each type,
 * and later fields only fill in their names. A property test compares it with what the table builds.
 */
import { flat, type Code } from '../code/code.js';
import { cutStencil, type Stencil } from '../code/stencil.js';
import { memoized } from '../project/memoized.js';
import { describeType, type DartType, type NamedType } from '../project/types/types.js';
import type { Codec, CodecContext, Spelling } from './codec.js';
import { codecFor } from './table.js';

const uses = {
  decode: (codec: Codec, json: Code) => codec.decode(json),
  decodeNullable: (codec: Codec, json: Code) => codec.decodeNullable?.(json) ?? json,
  encode: (codec: Codec, value: Code) => codec.encode?.(value, false) ?? value,
  encodeNullable: (codec: Codec, value: Code) => codec.encode?.(value, true) ?? value,
};

type Use = keyof typeof uses;

/** What all fields of one type share. */
interface SharedCode extends Pick<Codec, 'form' | 'isAnything'> {
  readonly hasDecodeNullable: boolean;
  readonly hasEncode: boolean;
  readonly stencils: Map<Use, { readonly fill: Stencil; readonly spelling: RecordedSpelling }>;
}

const byDialect = {
  data: new Map<string, SharedCode>(),
  model: new Map<string, SharedCode>(),
  snapshot: new Map<string, SharedCode>(),
};

/** Like `codecFor`, for reading and writing a whole field. */
export function fieldCodecFor(type: DartType, context: CodecContext): Codec {
  if (!isSameEverywhere(type, context)) return codecFor(type, context);
  const shared = memoized(byDialect[context.dialect], describeType(type), () => {
    const { form, isAnything, decodeNullable, encode } = codecFor(type, context);
    const [hasDecodeNullable, hasEncode] = [decodeNullable !== undefined, encode !== undefined];
    return { form, isAnything, hasDecodeNullable, hasEncode, stencils: new Map() };
  });
  const codeFor = (use: Use, value: Code): Code => {
    const build = (spelling: Spelling, text: Code): Code =>
      uses[use](codecFor(type, { ...context, spelling }), text);
    if (typeof value !== 'string') return build(context.spelling, value);
    let stencil = shared.stencils.get(use);
    if (!stencil?.spelling.agreesWith(context.spelling)) {
      const spelling = new RecordedSpelling();
      const cut = (): Stencil => cutStencil((hole) => build(spelling, hole));
      stencil = { fill: spelling.record(context.spelling, cut), spelling };
      shared.stencils.set(use, stencil);
    }
    const { fill, spelling } = stencil;
    return fill(value, (text) => build(spelling, text));
  };
  return {
    form: shared.form,
    isAnything: shared.isAnything,
    decode: (json) => codeFor('decode', json),
    decodeNullable: shared.hasDecodeNullable
      ? (json) => codeFor('decodeNullable', json)
      : undefined,
    encode: shared.hasEncode
      ? (value, nullable) => codeFor(nullable ? 'encodeNullable' : 'encode', value)
      : undefined,
  };
}

/** Whether nothing but the spelling of names can make the type's code differ between two fields. */
function isSameEverywhere(type: DartType, context: CodecContext): boolean {
  return (
    type.kind === 'named' &&
    type.library === 'dart:core' &&
    context.field === undefined &&
    context.converterFor?.(type) === undefined &&
    type.arguments.every((part) => isSameEverywhere(part, context))
  );
}

interface Answer {
  readonly ask: (spelling: Spelling) => Code;
  readonly code: Code;
}

/** Remembers how one class spelled the names that some code needs, and gives the same spellings from then on. */
class RecordedSpelling implements Spelling {
  readonly library = '';
  private readonly answers = new Map<string, Answer>();
  private source: Spelling | undefined;

  /** Passes the questions that are asked during `work` on to `source`. */
  record<Result>(source: Spelling, work: () => Result): Result {
    this.source = source;
    try {
      return work();
    } finally {
      this.source = undefined;
    }
  }

  /** Asks the same questions of `other`, which thereby also gets the imports that they need. */
  agreesWith(other: Spelling): boolean {
    for (const { ask, code } of this.answers.values())
      if (flat(ask(other)) !== flat(code)) return false;
    return true;
  }

  supportPrefix(): string {
    return flat(this.answer('support', (spelling) => spelling.supportPrefix()));
  }

  core(name: string): string {
    return flat(this.answer(`core ${name}`, (spelling) => spelling.core(name)));
  }

  name(type: NamedType): string {
    return this.core(type.name);
  }

  type(type: DartType): Code {
    return this.answer(`type ${describeType(type)}`, (spelling) => spelling.type(type));
  }

  local(wanted: string): string {
    return flat(this.answer(`local ${wanted}`, (spelling) => spelling.local(wanted)));
  }

  private answer(question: string, ask: Answer['ask']): Code {
    return memoized(this.answers, question, () => {
      if (!this.source) throw new Error(`a stencil was cut without asking for ${question}`);
      return { ask, code: ask(this.source) };
    }).code;
  }
}
