/** The options of a freezed class, from its annotation and from build.yaml. */
import { Options } from '../../dart/outline/options.js';
import { evaluated, namesOf, type Declared, type Expression } from '../../dart/outline/outline.js';
import { isCalled, resolvedAnnotations } from '../../dart/outline/pragmas.js';
import { Problem, problemAt, type SourceText } from '../../diagnostics/diagnostic.js';
import { renamed } from '../../interop/json_serializable/field-rename.js';
import { memoized } from '../../project/memoized.js';
import type { BuilderOptions, PartContext } from '../parts/part-generator.js';

export const patternFamilies = {
  map: ['map', 'maybeMap', 'mapOrNull'],
  when: ['when', 'maybeWhen', 'whenOrNull'],
} as const;

type PatternFamily = keyof typeof patternFamilies;
export type PatternMethod = (typeof patternFamilies)[PatternFamily][number];
type PatternChoices = Partial<Record<PatternMethod, boolean>>;

const unionCases = ['none', 'kebab', 'pascal', 'snake', 'screamingSnake'] as const;
type ValueCase = (typeof unionCases)[number];

/** An option that is undefined is left to freezed, which decides by what the class declares. */
export interface FreezedOptions {
  readonly unionKey: string;
  readonly unionValueCase: ValueCase;
  readonly fallbackUnion: string | undefined;
  readonly copyWith: boolean | undefined;
  readonly equal: boolean | undefined;
  readonly toStringOverride: boolean | undefined;
  readonly fromJson: boolean | undefined;
  readonly toJson: boolean | undefined;
  readonly makeCollectionsUnmodifiable: boolean;
  readonly addImplicitFinal: boolean;
  readonly genericArgumentFactories: boolean;
  readonly patterns: PatternChoices;
}

/** The flags that build.yaml can set for all classes. */
const sharedFlags = [
  'copyWith',
  'equal',
  'toStringOverride',
  'fromJson',
  'toJson',
  'makeCollectionsUnmodifiable',
] as const;

const optionNames = [
  'unionKey',
  'unionValueCase',
  'fallbackUnion',
  ...sharedFlags,
  'addImplicitFinal',
  'genericArgumentFactories',
  'map',
  'when',
] as const;

type OptionName = (typeof optionNames)[number];

const marker = /(?:^|\.)(?:Freezed|freezed|unfreezed)$/;

/** Undefined if the declaration has none of freezed's annotations. Of several, the first counts. */
export function readOptions(context: PartContext, declared: Declared): FreezedOptions | undefined {
  const { source, declaration } = declared;
  if (declaration.annotations.length === 0) return undefined;
  const annotation = resolvedAnnotations(declaration).find(({ name }) => marker.test(name));
  if (annotation?.fault) throw new Problem(annotation.fault);
  if (!annotation) return undefined;

  const own = Options.ofAnnotation(source, annotation, optionNames);
  const shared = new BuildOptions(context);
  const flag = (name: OptionName): boolean | undefined => own.flag(name) ?? shared.flag(name);
  const text = (name: OptionName): string | undefined => own.text(name) ?? shared.text(name);
  const patterns = (family: PatternFamily): PatternChoices => ({
    ...shared.patterns(family),
    ...patternChoices(source, family, own.expression(family)),
  });
  const isMutable = isCalled(annotation, 'unfreezed');
  return {
    unionKey: text('unionKey') ?? 'runtimeType',
    unionValueCase: unionCaseOf(source, own.expression('unionValueCase')) ?? shared.unionCase(),
    fallbackUnion: text('fallbackUnion'),
    copyWith: flag('copyWith'),
    equal: isMutable ? false : flag('equal'),
    toStringOverride: flag('toStringOverride'),
    fromJson: flag('fromJson'),
    toJson: flag('toJson'),
    makeCollectionsUnmodifiable: !isMutable && (flag('makeCollectionsUnmodifiable') ?? true),
    // The annotation always has a value for these two, so freezed never takes them from build.yaml.
    addImplicitFinal: !isMutable && (own.flag('addImplicitFinal') ?? true),
    genericArgumentFactories: own.flag('genericArgumentFactories') ?? false,
    patterns: { ...patterns('map'), ...patterns('when') },
  };
}

function unionCaseOf(source: SourceText, value: Expression | undefined): ValueCase | undefined {
  if (!value) return undefined;
  const name = namesOf(evaluated(value))?.at(-1);
  const unionCase = unionCases.find((each) => each === name);
  if (unionCase) return unionCase;
  const message = 'dartgen cannot work out which case this is';
  throw problemAt('unknown-constant', source, value, message, 'Write a value of FreezedUnionCase.');
}

function allOf(family: PatternFamily, isWanted: boolean): PatternChoices {
  return Object.fromEntries(patternFamilies[family].map((method) => [method, isWanted]));
}

function definedChoices(
  family: PatternFamily,
  choiceFor: (method: PatternMethod) => boolean | undefined,
): PatternChoices {
  const pairs = patternFamilies[family].map((method) => [method, choiceFor(method)] as const);
  return Object.fromEntries(pairs.filter(([, choice]) => choice !== undefined));
}

function patternChoices(
  source: SourceText,
  family: PatternFamily,
  written: Expression | undefined,
): PatternChoices {
  if (!written) return {};
  const value = evaluated(written);
  if (value.kind === 'call') {
    const call = { ...value, name: value.callee.text };
    const options = Options.ofAnnotation<PatternMethod>(source, call, patternFamilies[family]);
    return definedChoices(family, (method) => options.flag(method));
  }
  // The package's own two constants are known by name, so they work before `pub get`.
  const constant = namesOf(value)?.at(-1);
  if (constant === 'all' || constant === 'none') return allOf(family, constant === 'all');
  const message = `dartgen cannot work out the value of '${family}'`;
  throw problemAt('unknown-constant', source, written, message, 'Write the options in place.');
}

/** Throws for a wrong value among the options that classes take from build.yaml. */
export function checkOptions(options: BuilderOptions): void {
  const shared = new BuildOptions(options);
  for (const name of sharedFlags) shared.flag(name);
  for (const name of ['unionKey', 'fallbackUnion']) shared.text(name);
  for (const family of ['map', 'when'] as const) shared.patterns(family);
  shared.unionCase();
}

/** The builder's options in build.yaml and the config. `outer` is the key of the map that holds them, if any. */
class BuildOptions {
  constructor(
    private readonly given: BuilderOptions,
    private readonly outer: readonly string[] = [],
  ) {}

  flag(name: string): boolean | undefined {
    const value = this.valueOf(name);
    return value === undefined || typeof value === 'boolean'
      ? value
      : this.refuse(name, 'true or false');
  }

  text(name: string): string | undefined {
    const value = this.valueOf(name);
    return value === undefined || typeof value === 'string' ? value : this.refuse(name, 'a string');
  }

  unionCase(): ValueCase {
    const value = this.text('unionValueCase');
    if (value === undefined) return 'none';
    const spellings = unionCases.map((each) => renamed(each, 'snake'));
    return (
      unionCases[spellings.indexOf(value)] ??
      this.refuse('unionValueCase', `one of ${spellings.join(', ')}`)
    );
  }

  patterns(family: PatternFamily): PatternChoices {
    const value = this.valueOf(family);
    if (value === undefined) return {};
    if (typeof value === 'boolean') return allOf(family, value);
    if (typeof value !== 'object') return this.refuse(family, 'true, false or a map');
    const inner = new BuildOptions({ ...this.given, options: { ...value } }, [family]);
    return definedChoices(family, (method) => inner.flag(method));
  }

  private valueOf(name: string): unknown {
    return this.given.options[keyOf(name)] ?? undefined;
  }

  private refuse(name: string, expected: string): never {
    const message = `freezed's option '${keyOf(name)}' must be ${expected}`;
    const place = this.given.placeOfOption([...this.outer, keyOf(name)]);
    throw problemAt('invalid-option', ...place, message, 'Correct it, or take it away.');
  }
}

const keys = new Map<string, string>();

function keyOf(name: string): string {
  return memoized(keys, name, () => renamed(name, 'snake'));
}
