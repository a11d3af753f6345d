/** The options that pick a part of a source. */
import { WrongOption } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';

export interface Filter {
  /** Whether the filter names what to take, and not only what to leave out. */
  readonly picks: boolean;
  /** Whether a pattern matches one of the `names` of a thing, such as the tags of an operation. */
  readonly isPicked: (names: readonly string[]) => boolean;
  readonly isExcluded: (names: readonly string[]) => boolean;
}

/** Makes a filter of patterns. One that matches none of `known` is an error in the source at `path`. */
export function filterOf(
  path: string,
  noun: string,
  patterns: readonly string[] | undefined,
  known: readonly string[],
): Filter {
  const rules = (patterns ?? []).map((pattern) => {
    const excludes = pattern.startsWith('!') && !known.includes(pattern);
    const text = pattern.slice(Number(excludes));
    const parts = text.split('*').map((part) => part.replace(/\W/g, '\\$&'));
    const expression = new RegExp(`^${parts.join('.*')}$`, 's');
    const names = new Set(
      known.includes(text) ? [text] : known.filter((name) => expression.test(name)),
    );
    if (names.size > 0) return { excludes, names };
    const near = suggest(text, known);
    const hint = near.length < 300 ? near : "Check its spelling, or use '*' for any text.";
    throw new WrongOption({
      code: 'invalid-argument',
      severity: 'error',
      path,
      message: `there is no ${noun} '${text}'`,
      hint,
    });
  });
  const matcher =
    (excludes: boolean) =>
    (all: readonly string[]): boolean =>
      rules.some((rule) => rule.excludes === excludes && all.some((name) => rule.names.has(name)));
  return {
    picks: rules.some(({ excludes }) => !excludes),
    isPicked: matcher(false),
    isExcluded: matcher(true),
  };
}

export function passes({ picks, isPicked, isExcluded }: Filter, names: readonly string[]): boolean {
  return (!picks || isPicked(names)) && !isExcluded(names);
}
