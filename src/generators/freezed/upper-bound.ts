/**
 * The least upper bound of two types, by the rules of the Dart specification. It is the type of a
 * union's getter when the cases give that property different types.
 */
import type { Slot } from '../../dart/outline/outline.js';
import { memoized } from '../../project/memoized.js';
import {
  directSupertypes,
  isSubtype,
  nonNull,
  withSupertypes,
} from '../../project/types/subtypes.js';
import {
  admitsNull,
  coreType,
  dynamicType,
  isAnything,
  isCore,
  withNullability,
  type DartType,
  type NamedType,
  type TypeResolver,
} from '../../project/types/types.js';
import { isEquatable, unfetchedLibrariesOf } from '../parts/known-supertypes.js';
import { isGeneratedType } from './type-resolver.js';
import { typeKey } from './type-spelling.js';

const object = coreType('Object');

/** The SDK's types of which dartgen knows every public supertype. */
const fullyKnown =
  /^(?:bool|int|double|num|String|BigInt|DateTime|Duration|Uri|RegExp|Pattern|Comparable|Iterable|List|Set|Map|MapEntry|Future|Stream|Enum|(?:Format|Timeout)?Exception|(?:Argument|Assertion|NoSuchMethod|Range|State|Type|Unimplemented|Unsupported)?Error|StackTrace|Function|Record|Type|Symbol|Object|(?:Uint|Int|Float)\d+List)$/;

/** No type outside `dart:core` can be one of these, and none is known to share a supertype with one. */
const primitive = /^(?:bool|int|double|num|String)$/;

/** Undefined if the answer depends on declarations that cannot be read. */
export function upperBound(
  resolver: TypeResolver,
  boundOf: (typeParameter: string) => DartType | undefined,
  left: DartType,
  right: DartType,
): DartType | undefined {
  if (typeKey(left) === typeKey(right)) return left;
  const both = [left, right];
  const top =
    both.find((type) => isCore(type, 'void')) ??
    both.find((type) => isCore(type, 'dynamic')) ??
    both.find(isAnything);
  if (top) return top;
  // freezed's builder cannot resolve a class that is yet to be generated.
  const isUnresolved = both.some((type) => type.kind === 'named' && isGeneratedType(type));
  if (isUnresolved && typeKey(nonNull(left)) !== typeKey(nonNull(right))) return dynamicType;
  const join = (first: DartType, second: DartType): DartType | undefined =>
    upperBound(resolver, boundOf, first, second);
  if (isCore(left, 'Never', 'Null')) return withNullability(right, both.some(admitsNull));
  if (isCore(right, 'Never', 'Null')) return withNullability(left, both.some(admitsNull));
  if (left.nullable || right.nullable) {
    const inner = join(nonNull(left), nonNull(right));
    return inner && withNullability(inner, true);
  }
  // A bound may mention its own parameter, so it is followed only once.
  const widen = (name: string, other: DartType): DartType | undefined =>
    upperBound(
      resolver,
      (each) => (each === name ? undefined : boundOf(each)),
      boundOf(name) ?? withNullability(object, true),
      other,
    );
  if (left.kind === 'parameter') return widen(left.name, right);
  if (right.kind === 'parameter') return widen(right.name, left);
  const root = withNullability(
    object,
    both.some((type) => liesOutsideObject(resolver, type)),
  );
  if (both.some((type) => isCore(type, 'Object'))) return root;
  if (isSubtype(resolver, left, right)) return right;
  if (isSubtype(resolver, right, left)) return left;

  if (left.kind === 'record' && right.kind === 'record') {
    if (!haveSameShape(left.fields, right.fields)) return coreType('Record');
    const fields = joinSlots(left.fields, right.fields, join);
    return fields && { ...left, fields };
  }
  if (left.kind === 'function' && right.kind === 'function')
    return joinFunctions(resolver, left, right, join);
  if (left.kind !== 'named' || right.kind !== 'named') return root;
  if (left.name !== right.name || left.library !== right.library)
    return sharedSupertype(resolver, left, right, root);
  const count = Math.max(left.arguments.length, right.arguments.length);
  const types = Array.from({ length: count }, (_, index) =>
    join(left.arguments[index] ?? dynamicType, right.arguments[index] ?? dynamicType),
  );
  return types.every((type) => type !== undefined) ? { ...left, arguments: types } : undefined;
}

/** An extension type is a subtype of `Object` only if it implements some class. */
function liesOutsideObject(resolver: TypeResolver, type: DartType): boolean {
  return (
    type.kind === 'named' &&
    withSupertypes(resolver, type).every(
      ({ declared }) => declared?.declaration.kind === 'extensionType',
    )
  );
}

type Join = (first: DartType, second: DartType) => DartType | undefined;
type Slots = readonly Slot<DartType>[];
type FunctionType = DartType & { kind: 'function' };

function haveSameShape(left: Slots, right: Slots): boolean {
  const shapeOf = (slots: Slots): string =>
    slots
      .map(({ name, required }) => `${name ?? ''} ${required}`)
      .sort()
      .join();
  return shapeOf(left) === shapeOf(right);
}

function joinSlots(left: Slots, right: Slots, join: Join): Slots | undefined {
  const slots = left.map((slot, index) => {
    const other =
      slot.name === undefined ? right[index] : right.find(({ name }) => name === slot.name);
    const type = other && join(slot.type, other.type);
    return type && { ...slot, type };
  });
  return slots.every((slot) => slot !== undefined) ? slots : undefined;
}

function joinFunctions(
  resolver: TypeResolver,
  left: FunctionType,
  right: FunctionType,
  join: Join,
): DartType | undefined {
  const arity = ({ parameters }: FunctionType): number =>
    parameters.filter(({ name, required }) => required && name === undefined).length;
  if (arity(left) !== arity(right)) return coreType('Function');
  const isGeneric = left.typeParameters.length + right.typeParameters.length > 0;
  if (isGeneric || !haveSameShape(left.parameters, right.parameters)) return undefined;
  const returns = join(left.returns, right.returns);
  const parameters = joinSlots(left.parameters, right.parameters, (first, second) => {
    if (isSubtype(resolver, first, second)) return first;
    if (isSubtype(resolver, second, first)) return second;
    return first.nullable || second.nullable ? undefined : coreType('Never');
  });
  return returns && parameters && { ...left, returns, parameters };
}

/** Of the supertypes that both have, the one that is alone at the greatest distance from `Object`. */
function sharedSupertype(
  resolver: TypeResolver,
  left: NamedType,
  right: NamedType,
  root: DartType,
): DartType | undefined {
  const [ofLeft, ofRight] = [withSupertypes(resolver, left), withSupertypes(resolver, right)];
  if (mayShareMore(ofLeft, ofRight) || mayShareMore(ofRight, ofLeft)) return undefined;
  const keys = new Set(ofRight.map(typeKey));
  const shared = ofLeft.filter((type) => keys.has(typeKey(type)) && !isCore(type, 'Object'));
  const depths = new Map<string, number>();
  const depthOf = (type: NamedType): number =>
    memoized(depths, `${type.name} ${type.library}`, () => {
      // The entry that is made first ends a cycle of supertypes.
      depths.set(`${type.name} ${type.library}`, 0);
      return 1 + Math.max(0, ...directSupertypes(resolver, type).map(depthOf));
    });
  const alone = shared.filter((type) =>
    shared.every((other) => other === type || depthOf(other) !== depthOf(type)),
  );
  const [deepest] = alone.sort((first, second) => depthOf(second) - depthOf(first));
  // After `pub get`, a type may lie deeper than it seems now. That must not let it overtake the answer.
  const hasKnownDepth = (type: NamedType): boolean =>
    withSupertypes(resolver, type).every(
      (each) => unfetchedLibrariesOf(each).length === 0 || isEquatable(each.name),
    );
  const staysAbove = (type: NamedType): boolean =>
    deepest !== undefined &&
    (isSubtype(resolver, deepest, type) ||
      (hasKnownDepth(type) && depthOf(type) < depthOf(deepest)));
  const isSure = shared.every(hasKnownDepth) || shared.every(staysAbove);
  return isSure ? (deepest ?? root) : undefined;
}

/** Whether an unreadable type among `own` could lead to one of `others`. */
function mayShareMore(own: readonly NamedType[], others: readonly NamedType[]): boolean {
  const keys = new Set(others.map(typeKey));
  const isKnown = ({ declared, library, name }: NamedType): boolean =>
    declared !== undefined || (library !== undefined && fullyKnown.test(name));
  const unknown = own.filter((type) => !isKnown(type) && !keys.has(typeKey(type)));
  const [other] = others;
  if (unknown.length === 0 || (other && !other.declared && primitive.test(other.name)))
    return false;
  // The SDK cannot inherit from a package, but generated code and other packages can.
  const isOfSdk = ({ library, unreadable }: NamedType): boolean =>
    library !== undefined || unreadable.every((uri) => uri.startsWith('dart:'));
  return !unknown.every(isOfSdk) || others.some(({ declared }) => !declared);
}
