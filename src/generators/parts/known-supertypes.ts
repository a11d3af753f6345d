/**
 * What the generators of freezed and json_serializable know about common supertypes whose source they
 * cannot read: those of the SDK, and those of Flutter and other packages before `pub get`.
 */
import type { NamedType } from '../../project/types/types.js';

export type ObjectMember = 'toString' | '==' | 'hashCode';

export const objectMembers: readonly ObjectMember[] = ['toString', '==', 'hashCode'];

export interface KnownSupertype {
  /** The members of `Object` that it declares again. */
  readonly overrides: readonly ObjectMember[];
  /** It may have getters, but it has no field or setter that a `fromJson` could set. */
  readonly isStateless?: true;
  /** It is a type of a package that is no collection and has no `toJson`. */
  readonly isPlain?: true;
}

const equatable = /^Equatable(?:Mixin)?$/;

/** The first row whose pattern matches a name counts. */
const knownSupertypes: readonly (readonly [RegExp, KnownSupertype])[] = [
  [
    /^(?:Exception|Comparable|Pattern|Sink|EventSink|Iterator|Future|Stream|Map)$/,
    { overrides: [] },
  ],
  [/^Error$/, { overrides: [], isStateless: true }],
  [
    /^(?:StackTrace|(?:Format|Timeout|Http|IO|Socket)Exception|\w+Error)$/,
    { overrides: ['toString'] },
  ],
  [/^(?:DateTime|Duration|Uri)$/, { overrides: objectMembers }],
  [/^(?:Iterable|Set)$/, { overrides: ['toString'] }],
  [
    /^(?:(?:Iterable|Map|Set)(?:Base|Mixin)|MapView)$/,
    { overrides: ['toString'], isStateless: true },
  ],
  [/^List(?:Base|Mixin)?$/, { overrides: ['toString', '=='] }],

  [/^(?:Listenable|ValueListenable|ThemeExtension)$/, { overrides: [], isPlain: true }],
  [
    /^(?:ChangeNotifier|HiveObject(?:Mixin)?)$/,
    { overrides: [], isStateless: true, isPlain: true },
  ],
  [/^ValueNotifier$/, { overrides: ['toString'], isPlain: true }],
  [
    /^Diagnosticable(?:Tree(?:Mixin)?)?$/,
    { overrides: ['toString'], isStateless: true, isPlain: true },
  ],
  [equatable, { overrides: objectMembers, isStateless: true, isPlain: true }],
];

export function knownSupertype(name: string): KnownSupertype | undefined {
  return knownSupertypes.find(([names]) => names.test(name))?.[1];
}

export function isEquatable(name: string): boolean {
  return equatable.test(name);
}

/** Every annotated library imports one of these, and none of them declares a type that models use. */
const annotationPackages = /^package:(?:freezed_annotation|json_annotation|meta)\//;

/** The libraries that may declare the type, and that cannot be read before `pub get`. */
export function unfetchedLibrariesOf({ name, declared, unreadable }: NamedType): string[] {
  if (declared || name.startsWith('_')) return [];
  return unreadable.filter((uri) => uri.startsWith('package:') && !annotationPackages.test(uri));
}

/** Whether `pub get` may show the supertype to have members that a model's JSON depends on. */
export function isUnknownBeforePubGet(supertype: NamedType): boolean {
  return unfetchedLibrariesOf(supertype).length > 0 && !knownSupertype(supertype.name)?.isPlain;
}
