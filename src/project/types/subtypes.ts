/** Decides whether one type is a subtype of another, as far as their declarations show it. */
import type { Slot } from '../../dart/outline/outline.js';
import { isFreezedMixin } from '../../interop/freezed/annotations.js';
import { memoized } from '../memoized.js';
import {
  admitsNull,
  coreType,
  dynamicType,
  isAnything,
  isCore,
  resolveType,
  scopeOf,
  withNullability,
  type DartType,
  type NamedType,
  type TypeResolver,
} from './types.js';

/** For each SDK type, the names of the SDK types that implement it with the same type arguments. */
const sdkSubtypes: Readonly<Record<string, RegExp>> = {
  List: /^(?:List(?:Base|Mixin)|UnmodifiableListView)$/,
  Set: /^(?:Set(?:Base|Mixin)|\w*HashSet|SplayTreeSet|UnmodifiableSetView)$/,
  Map: /^(?:Map(?:Base|Mixin|View)|\w*HashMap|SplayTreeMap|UnmodifiableMap\w+)$/,
  Iterable: /^(?:List|Set|Iterable(?:Base|Mixin)|\w*Queue|LinkedList)$/,
  num: /^(?:int|double)$/,
  Pattern: /^(?:String|RegExp)$/,
  Exception: /^(?:Format|Timeout)Exception$/,
  Error: /^(?:Argument|Assertion|NoSuchMethod|State|Type|Unsupported)Error$/,
  ArgumentError: /^RangeError$/,
  UnsupportedError: /^UnimplementedError$/,
};

const sdkSupertypeNames = new Map<string, string[]>();

function sdkSupertypes(type: NamedType): NamedType[] {
  const { name } = type;
  const [, element] = /^(Uint|Int|Float)\d+(?:Clamped)?List$/.exec(name) ?? [];
  if (element) return [coreType('List', coreType(element === 'Float' ? 'double' : 'int'))];
  const above = memoized(sdkSupertypeNames, name, () =>
    Object.keys(sdkSubtypes).filter((key) => sdkSubtypes[key]?.test(name)),
  );
  const isComparable = /^(?:num|String|DateTime|Duration|BigInt)$/.test(name);
  return [
    ...above.map((key) => coreType(key, ...type.arguments)),
    ...(isComparable ? [coreType('Comparable', type)] : []),
  ];
}

export function directSupertypes(view: TypeResolver, type: NamedType): NamedType[] {
  const { declared } = type;
  if (!declared) return type.library === undefined ? [] : sdkSupertypes(type);
  const { name, kind, mixins, superclass, interfaces } = declared.declaration;
  const scope = scopeOf(declared, type.arguments);
  const written = [
    ...mixins.filter((mixin) => !isFreezedMixin(name, mixin)).reverse(),
    ...(superclass ? [superclass] : []),
    ...interfaces,
  ];
  return [
    ...written
      .map((each) => resolveType(view, scope, each))
      .filter((each) => each.kind === 'named'),
    ...(kind === 'enum' ? [coreType('Enum')] : []),
  ];
}

/** Two types that cannot be read are taken to be the same if their names are. */
function isSameDeclaration(first: NamedType, second: NamedType): boolean {
  return first.name === second.name && first.library === second.library;
}

/** `type` and all its supertypes, the SDK's too, in the order in which a member is looked up. */
export function withSupertypes(view: TypeResolver, type: NamedType): NamedType[] {
  const found = new Map<string, NamedType>();
  const pending = [type];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const key = `${next.name} ${next.library ?? ''}`;
    if (found.has(key)) continue;
    found.set(key, next);
    for (const above of directSupertypes(view, next).reverse()) pending.push(above);
  }
  return [...found.values()];
}

/** The type arguments with which `type` implements the class `name` of `dart:core`, if it does. */
export function argumentsAs(
  view: TypeResolver,
  type: DartType,
  name: string,
): readonly DartType[] | undefined {
  if (type.kind !== 'named') return undefined;
  if (isCore(type, name)) return type.arguments;
  return withSupertypes(view, type).find((each) => isCore(each, name))?.arguments;
}

export function nonNull(type: DartType): DartType {
  return withNullability(type, false);
}

/**
 * Whether `lower` can be used as `upper`. `dynamic` fits only the top types, because generated code
 * has no implicit casts.
 */
export function isSubtype(view: TypeResolver, lower: DartType, upper: DartType): boolean {
  if (isAnything(upper) || isCore(upper, 'void')) return true;
  if (admitsNull(lower) && !admitsNull(upper)) return false;
  if (isCore(lower, 'Never', 'Null')) return true;
  if (isCore(upper, 'Object')) return true;
  const fits = (inner: DartType = dynamicType, outer: DartType = dynamicType): boolean =>
    isSubtype(view, inner, outer);
  switch (lower.kind) {
    case 'parameter':
      return upper.kind === 'parameter' && upper.name === lower.name;
    case 'record':
      return upper.kind === 'record'
        ? slotsFit(lower.fields, upper.fields, fits)
        : isCore(upper, 'Record');
    case 'function':
      return upper.kind === 'function'
        ? fits(lower.returns, upper.returns) && slotsFit(upper.parameters, lower.parameters, fits)
        : isCore(upper, 'Function');
    case 'named': {
      if (upper.kind !== 'named') return false;
      const above = isSameDeclaration(lower, upper)
        ? lower
        : withSupertypes(view, lower).find((each) => isSameDeclaration(each, upper));
      return (
        above !== undefined &&
        upper.arguments.every((argument, index) => fits(above.arguments[index], argument))
      );
    }
  }
}

export function isSameType(view: TypeResolver, first: DartType, second: DartType): boolean {
  return isSubtype(view, first, second) && isSubtype(view, second, first);
}

function slotsFit(
  lower: readonly Slot<DartType>[],
  upper: readonly Slot<DartType>[],
  fits: (inner: DartType, outer: DartType) => boolean,
): boolean {
  return (
    lower.length === upper.length &&
    lower.every(({ name, type }, index) => {
      const other = name === undefined ? upper[index] : upper.find((each) => each.name === name);
      return other !== undefined && other.name === name && fits(type, other.type);
    })
  );
}
