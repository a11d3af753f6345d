/** Finds where a value stands in a JSON text. It builds no tree, which for a large document is huge. */
import { visit } from 'jsonc-parser';
import type { Span } from '../diagnostics/diagnostic.js';

interface Part {
  /** The key of an object's member, and else the value. */
  readonly shown: Span;
  readonly value: Span;
}

/** The members of the object or the list at `whole`, by key or index. With no `whole`, the root, as '0'. */
function partsOf(text: string, whole?: Span): Map<string, Part> {
  const parts = new Map<string, Part>();
  const base = whole?.start ?? 0;
  const spanOf = (offset: number, length: number): Span => ({
    start: base + offset,
    end: base + offset + length,
  });
  let depth = whole ? -1 : 0;
  let opened = 0;
  let key: { name: string; span: Span } | undefined;
  const add = (value: Span): void => {
    if (depth === 0)
      parts.set(key?.name ?? String(parts.size), { shown: key?.span ?? value, value });
  };
  const open = (offset: number): void => {
    if (depth++ === 0) opened = offset;
  };
  const close = (offset: number): void => {
    depth--;
    add(spanOf(opened, offset + 1 - opened));
  };
  visit(
    text.slice(base, whole?.end),
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty: (name, offset, length) => {
        if (depth === 0) key = { name, span: spanOf(offset, length) };
      },
      onLiteralValue: (_, offset, length) => add(spanOf(offset, length)),
    },
    { allowTrailingComma: true },
  );
  return parts;
}

/** Gives a function from a path to the span of the key, or else the value, that is nearest to it. */
export function jsonSpanFinder(text: string): (steps: readonly string[]) => Span {
  const known = new Map<Part | undefined, Map<string, Part>>();
  return (steps) => {
    let found: Part | undefined;
    for (const step of ['0', ...steps]) {
      const parts = known.get(found) ?? partsOf(text, found?.value);
      known.set(found, parts);
      if (!parts.has(step)) break;
      found = parts.get(step);
    }
    return found?.shown ?? { start: 0, end: 1 };
  };
}
