/** Parses JSON with comments, within the limits of an import. */
import { visit, type JSONVisitor } from 'jsonc-parser';
import type { SourceText, Span } from '../diagnostics/diagnostic.js';
import { nestedTooDeeply } from '../diagnostics/limits.js';
import { invalidJson } from '../project/files/json.js';
import { parseStrictJson } from '../project/files/strict-json.js';
import type { Json } from './model.js';

/** Deeper sources are refused, so that no reader runs out of stack. */
export const maximumDepth = 100;

/** Receives the parts of a JSON text in order. Offsets are those of the whole file. */
export interface JsonListener {
  readonly open: (kind: 'object' | 'list') => void;
  readonly key: (key: string, at: number) => void;
  /** `text` is that of a number, whose value may have lost digits. */
  readonly value: (value: string | number | boolean | null, text: string) => void;
  readonly close: () => void;
}

export function walkJson(source: SourceText, listener: JsonListener, range?: Span): void {
  const { start = 0, end = source.text.length } = range ?? {};
  const text = source.text.slice(start, end);
  let depth = 0;
  const open =
    (kind: 'object' | 'list') =>
    (offset: number): void => {
      if (++depth <= maximumDepth) return listener.open(kind);
      const span = { start: start + offset, end: start + offset + 1 };
      throw nestedTooDeeply(source, span, maximumDepth, 'Make it flatter, or use a part of it.');
    };
  const close = (): void => {
    depth--;
    listener.close();
  };
  const visitor: JSONVisitor = {
    onObjectBegin: open('object'),
    onArrayBegin: open('list'),
    onObjectEnd: close,
    onArrayEnd: close,
    onObjectProperty: (key, offset) => listener.key(key, start + offset),
    onLiteralValue: (value: string | number | boolean | null, offset, length) =>
      listener.value(value, typeof value === 'number' ? text.slice(offset, offset + length) : ''),
    onError: (code, offset, length) => {
      throw invalidJson(source, { start: start + offset, end: start + offset + length }, code);
    },
  };
  visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: range !== undefined });
}

export function isWhole(number: string): boolean {
  return !/[.eE]/.test(number);
}

/** Builds the value of a JSON text. Its objects have no prototype, so that any text can be a key. */
export class JsonBuilder implements JsonListener {
  result: Json | undefined;
  private readonly stack: (Json[] | Record<string, Json>)[] = [];
  private lastKey = '';

  get isDone(): boolean {
    return this.result !== undefined && this.stack.length === 0;
  }

  open(kind: 'object' | 'list'): void {
    const made = kind === 'list' ? [] : (Object.create(null) as Record<string, Json>);
    this.add(made);
    this.stack.push(made);
  }

  key(key: string): void {
    this.lastKey = key;
  }

  value(value: string | number | boolean | null, text: string): void {
    this.add(
      typeof value === 'number' && !Number.isSafeInteger(value) && isWhole(text)
        ? BigInt(text)
        : value,
    );
  }

  close(): void {
    this.stack.pop();
  }

  private add(value: Json): void {
    const top = this.stack.at(-1);
    if (!top) this.result = value;
    else if (Array.isArray(top)) top.push(value);
    else top[this.lastKey] = value;
  }
}

export function parseJson(source: SourceText): Json {
  const strict = parseStrictJson(source.text, maximumDepth);
  if (strict !== undefined) return strict as Json;
  const builder = new JsonBuilder();
  walkJson(source, builder);
  return builder.result ?? null;
}
