/**
 * Reads the options of a `data` class or a DTO. Its own win over its supertypes', and those over
 * the config's.
 */
import { keyCases, type KeyCase } from '../code/key-case.js';
import { methodSuffixFault, methodSuffixHint, methodSuffixPattern } from '../code/method-suffix.js';
import { Options } from '../dart/outline/options.js';
import type { Declared, Expression } from '../dart/outline/outline.js';
import { findPragma } from '../dart/outline/pragmas.js';
import { problemAt } from '../diagnostics/diagnostic.js';
import { supertypesOf, type Ancestor } from '../project/types/hierarchy.js';
import type { ReadingContext } from './context.js';
import { isData, isDto } from './markers.js';
import { readTag, type Tag } from './tags.js';

export const omissible = [
  'fromJson',
  'toJson',
  'copyWith',
  '==',
  'hashCode',
  'equality',
  'toString',
  'debugFillProperties',
] as const;
export const extras = [
  'fields',
  'codec',
  'jsonString',
  'list',
  'map',
  'deepCopy',
  'unmodifiable',
] as const;

/** A subclass must have these too, or it would not fit its superclass. */
const inheritedExtras: readonly string[] = ['deepCopy', 'unmodifiable'];

export const dateForms = ['iso', 'utc', 'date', 'seconds', 'milliseconds'] as const;

export type DateForm = (typeof dateForms)[number];

const known = [
  'case',
  'omitNull',
  'strict',
  'date',
  'converters',
  'without',
  'with',
  'methodSuffix',
  'typescript',
  'discriminator',
  'tag',
  'fallback',
] as const;

const knownOfDto = [
  'domain',
  'public',
  'case',
  'omitNull',
  'strict',
  'date',
  'converters',
  'caseSensitive',
  'uses',
  'omits',
] as const;

export interface ClassOptions {
  /** The name of the generated constructor. A DTO's is private by default. */
  readonly constructorName: 'new' | '_';
  readonly case: KeyCase;
  readonly omitNull: boolean;
  readonly strict: boolean;
  /** The form of dates in the fields that have no `date` of their own. */
  readonly date?: DateForm;
  /** Whether `date` is from a class, and not from the config. */
  readonly hasOwnDate: boolean;
  readonly without: readonly (typeof omissible)[number][];
  readonly with: readonly (typeof extras)[number][];
  /** With `Dto`, the class also gets `fromDto` and `toDto`. */
  readonly methodSuffix?: string;
  readonly typescript?: string;
  readonly discriminator: string;
  readonly tag: Tag;
  readonly fallback?: Expression;
}

/** The options as the config gives them. Its schema has checked their types. */
type ConfigDefaults = { readonly [Name in keyof ClassOptions]?: ClassOptions[Name] | null } & {
  readonly public?: boolean | null;
};

type OptionName = (typeof known)[number] | (typeof knownOfDto)[number];

export function writtenOptions({ source, declaration }: Declared): Options<OptionName> {
  const dto = findPragma(declaration, 'dto');
  return dto
    ? Options.withShorthand<OptionName>(source, dto.options, 'domain', knownOfDto)
    : new Options<OptionName>(source, findPragma(declaration, 'data')?.options, known);
}

function writtenSuffix({ declared }: Ancestor): string | undefined {
  const options = writtenOptions(declared);
  const [written, suffix] = [options.expression('methodSuffix'), options.text('methodSuffix')];
  if (!written || methodSuffixPattern.test(suffix ?? '')) return suffix;
  const message = `'methodSuffix' ${methodSuffixFault}`;
  throw problemAt('invalid-option', declared.source, written, message, methodSuffixHint);
}

export function classOptions(context: ReadingContext, self: Ancestor): ClassOptions {
  const { view, defaultsIn } = context;
  const dto = isDto(self);
  const defaults = defaultsIn(self.declared.source.path, dto ? 'dto' : 'model') as ConfigDefaults;
  const own = writtenOptions(self.declared);
  const above = supertypesOf(view, self).reverse();
  const nearestFirst = [own, ...above.map(({ declared }) => writtenOptions(declared))];
  const inherited = <Value>(read: (options: typeof own) => Value | undefined): Value | undefined =>
    nearestFirst.map(read).find((value) => value !== undefined);
  const extrasOf = ({ declared }: Ancestor): ClassOptions['with'] =>
    writtenOptions(declared).choices('with', extras) ??
    (defaultsIn(declared.source.path, 'model') as ConfigDefaults).with ??
    [];
  const handedDown = above
    .filter((owner) => isData(owner) && !isDto(owner))
    .flatMap((owner) => extrasOf(owner).filter((name) => inheritedExtras.includes(name)));
  const date = inherited((options) => options.choice('date', dateForms));
  const tag = own.expression('tag');
  const suffix = [self, ...above].map(writtenSuffix).find((each) => each !== undefined);
  return {
    constructorName: dto && !(own.flag('public') ?? defaults.public) ? '_' : 'new',
    case: inherited((options) => options.choice('case', keyCases)) ?? defaults.case ?? 'none',
    omitNull: inherited((options) => options.flag('omitNull')) ?? defaults.omitNull ?? false,
    strict: inherited((options) => options.flag('strict')) ?? defaults.strict ?? false,
    date: date ?? defaults.date ?? undefined,
    hasOwnDate: date !== undefined,
    without: dto
      ? ['copyWith', 'equality', 'toString', 'debugFillProperties']
      : (own.choices('without', omissible) ?? defaults.without ?? []),
    with: dto ? [] : [...(own.choices('with', extras) ?? defaults.with ?? []), ...handedDown],
    methodSuffix: suffix ?? defaults.methodSuffix ?? undefined,
    typescript: own.text('typescript') ?? defaults.typescript ?? undefined,
    discriminator: own.text('discriminator') ?? defaults.discriminator ?? 'type',
    tag: tag ? readTag(context, self.declared, tag) : self.declared.declaration.name,
    fallback: own.expression('fallback'),
  };
}
