/** The options of a `data` class: its own, over those of its supertypes, over the config's. */
import { keyCases, type KeyCase } from '../../code/key-case.js';
import { Options } from '../../dart/options.js';
import type { Expression } from '../../dart/outline.js';
import { findPragma } from '../../dart/pragmas.js';
import { supertypesOf, type Ancestor } from '../../project/hierarchy.js';
import type { Declared } from '../../project/view.js';
import type { ClassContext } from '../generator.js';

const omissible = [
  'fromJson',
  'toJson',
  'copyWith',
  '==',
  'hashCode',
  'equality',
  'toString',
] as const;
const extras = ['fields', 'codec', 'jsonString', 'list'] as const;
const known = [
  'case',
  'omitNull',
  'strict',
  'without',
  'with',
  'typescript',
  'discriminator',
  'tag',
  'fallback',
] as const;

export interface ClassOptions {
  readonly case: KeyCase;
  readonly omitNull: boolean;
  readonly strict: boolean;
  readonly without: readonly (typeof omissible)[number][];
  readonly with: readonly (typeof extras)[number][];
  readonly typescript?: string;
  readonly discriminator: string;
  readonly tag: string;
  readonly fallback?: Expression;
}

/** The config's schema has checked these. */
type Defaults = { readonly [Name in keyof ClassOptions]?: ClassOptions[Name] | null };

export function writtenOptions({ source, declaration }: Declared): Options<(typeof known)[number]> {
  return new Options(source, findPragma(declaration, 'data')?.options, known);
}

export function classOptions({ view, defaultsIn }: ClassContext, self: Ancestor): ClassOptions {
  const defaults = defaultsIn(self.declared.source.path) as Defaults;
  const own = writtenOptions(self.declared);
  const above = supertypesOf(view, self);
  const nearestFirst = [own, ...above.reverse().map(({ declared }) => writtenOptions(declared))];
  const inherited = <Value>(read: (options: typeof own) => Value | undefined): Value | undefined =>
    nearestFirst.map(read).find((value) => value !== undefined);
  return {
    case: inherited((options) => options.choice('case', keyCases)) ?? defaults.case ?? 'none',
    omitNull: inherited((options) => options.flag('omitNull')) ?? defaults.omitNull ?? false,
    strict: inherited((options) => options.flag('strict')) ?? defaults.strict ?? false,
    without: own.choices('without', omissible) ?? defaults.without ?? [],
    with: own.choices('with', extras) ?? defaults.with ?? [],
    typescript: own.text('typescript') ?? defaults.typescript ?? undefined,
    discriminator: own.text('discriminator') ?? defaults.discriminator ?? 'type',
    tag: own.text('tag') ?? self.declared.declaration.name,
    fallback: own.expression('fallback'),
  };
}
