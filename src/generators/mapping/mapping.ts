/** The types and helpers that the files of the mapping planner share. */
import type { SourceSpan } from '../../classes/properties.js';
import type { Code } from '../../code/code.js';
import { method, property } from '../../code/expressions.js';
import { unlessNull } from '../../codecs/checked.js';
import type { ScopedExpression } from '../../project/constants/references.js';
import { admitsNull, withNullability, type DartType } from '../../project/types/types.js';
import type { ClassContext } from '../generator.js';
import type { Names } from '../shared/names.js';

/** An expression and its type. */
export interface Value {
  readonly code: Code;
  readonly type: DartType;
  /**
   * Whether the expression has a `?.` that may skip the rest of it. A further member access then
   * needs no `?`.
   */
  readonly mayBeSkipped?: boolean;
}

/** A function of one value: a mapper's method, or one that a rule names. */
export interface Converter {
  /** The converter's name in messages. */
  readonly label: string;
  readonly from: DartType;
  readonly to: DartType;
  /**
   * Whether dartgen implements it. Such a converter is used even for a value that already has the
   * right type.
   */
  readonly isGenerated?: boolean;
  /** Builds the call. `names` are those of the place where it will stand. */
  readonly call: (value: Code, names: Names) => Code;
}

/** Gives those converters of a group that may take a value of the type `source`. */
export type ConverterGroup = (source: DartType) => readonly Converter[];

/** The settings of one mapper or DTO. */
export interface Mapping {
  /** The context of the place where the code will stand, which decides how names are spelled. */
  readonly context: ClassContext;
  readonly caseSensitive: boolean;
  /** Whether collections are copied even where their elements need no conversion. */
  readonly copies: boolean;
  /** Whether this is an `@Mapper` class, whose results must stay what smartstruct gave. */
  readonly isSmartstruct: boolean;
  /**
   * Groups of converters, the best first. A later group is looked at only if nothing in an earlier
   * one fits.
   */
  readonly converters: readonly ConverterGroup[];
}

/** What a pragma or annotation says about one target, which is a constructor parameter or a setter. */
export interface Rule {
  readonly target: string;
  readonly place: SourceSpan;
  /** The path of the source, as in `address.city`. By default it is the target's own name. */
  readonly path?: string;
  /** A function that computes the value from the sources, in place of a path. */
  readonly compute?: ScopedExpression;
  /** A function that converts the source's value. */
  readonly convert?: ScopedExpression;
  /**
   * The `convert` of the opposite direction. If that is a constructor that only wraps a value, this
   * direction unwraps it.
   */
  readonly inverse?: ScopedExpression;
  readonly default?: ScopedExpression;
  /**
   * What an enum value becomes if the target's enum has none of its name: null, or one of that
   * enum's values.
   */
  readonly unknown?: ScopedExpression;
  readonly ignore?: boolean;
  /** Whether it is fine for the target not to exist. */
  readonly isOptional?: boolean;
}

/**
 * Thrown when a value cannot be made. The planner knows the source and the target, and turns this
 * into a located error.
 */
export class Unmappable extends Error {
  constructor(
    reason: string,
    readonly hint: string,
  ) {
    super(reason);
  }
}

export function mayBeNull({ type, mayBeSkipped }: Value): boolean {
  return mayBeSkipped === true || admitsNull(type);
}

export function typeOfValue(value: Value): DartType {
  return withNullability(value.type, mayBeNull(value));
}

/** Builds `value.name`, or with `values` a call of that method. A null value gives null. */
export function member(
  value: Value,
  name: string,
  type: DartType,
  values?: readonly Code[],
  types?: Code,
): Value {
  const access = { nullable: value.type.nullable, types };
  return {
    code: values ? method(value.code, name, values, access) : property(value.code, name, access),
    type,
    mayBeSkipped: mayBeNull(value),
  };
}

/** Builds a call of `converter`. A null value gives null, unless the converter takes null itself. */
export function applied(
  { context }: Mapping,
  value: Value,
  { from, to, call }: Pick<Converter, 'from' | 'to' | 'call'>,
): Value {
  const isGuarded = mayBeNull(value) && !admitsNull(from);
  const { names } = context;
  return {
    code: unlessNull({ spelling: names }, value.code, isGuarded, (code) => call(code, names)),
    type: isGuarded ? withNullability(to, true) : to,
  };
}

/**
 * The items whose name is `wanted`. If there is none, a name that differs only in letter case
 * counts.
 */
export function named<Item>(
  { caseSensitive }: Pick<Mapping, 'caseSensitive'>,
  items: readonly Item[],
  wanted: string,
  nameOf: (item: Item) => string,
): Item[] {
  const exact = items.filter((item) => nameOf(item) === wanted);
  if (exact.length > 0 || caseSensitive) return exact;
  return items.filter((item) => nameOf(item).toLowerCase() === wanted.toLowerCase());
}
