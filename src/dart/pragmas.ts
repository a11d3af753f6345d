/** `@pragma` annotations, which carry every marker and option. */
import type { Span } from '../diagnostics/diagnostic.js';
import type { Expression, Named } from './outline.js';

export interface Pragma {
  /** `json` in `@pragma('json:key')`. */
  readonly name: string;
  /** `key` in `@pragma('json:key')`. */
  readonly detail?: string;
  readonly options?: Expression;
  /** Of the first argument. */
  readonly span: Span;
}

export function pragmasOf({ annotations }: Named): Pragma[] {
  return annotations.flatMap(({ name, arguments: [first, second] }) => {
    const text = first?.value.kind === 'string' ? first.value.value : undefined;
    if (!first || text === undefined || (name !== 'pragma' && !name.endsWith('.pragma'))) return [];
    const colon = text.indexOf(':');
    return {
      name: colon < 0 ? text : text.slice(0, colon),
      detail: colon < 0 ? undefined : text.slice(colon + 1),
      options: second?.value,
      span: first.value,
    };
  });
}

export function findPragma(named: Named, name: string): Pragma | undefined {
  return pragmasOf(named).find((pragma) => pragma.name === name);
}
