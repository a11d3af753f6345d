/** Finds which of `Object`'s members a class's supertypes declare. freezed leaves those alone or calls them. */
import { isStatic, type Declaration, type Declared } from '../../dart/outline/outline.js';
import { withSupertypes } from '../../project/types/subtypes.js';
import { ownType, type NamedType, type TypeResolver } from '../../project/types/types.js';
import { knownSupertype, objectMembers, type ObjectMember } from '../parts/known-supertypes.js';
import type { PartContext } from '../parts/part-generator.js';
import { refuse } from './checks.js';
import { isVersion2, type FreezedClass } from './model.js';
import { readOptions } from './options.js';
import { isGeneratedType, missingPackageOf } from './type-resolver.js';

export function declares({ members }: Declaration, name: ObjectMember): boolean {
  return members.some((member) => member.name === name && !isStatic(member));
}

/** Interfaces count as well as superclasses, as they do for freezed. */
export function inheritedObjectMembers(
  context: PartContext,
  resolver: TypeResolver,
  owner: FreezedClass,
): ReadonlySet<ObjectMember> {
  const supertypes = withSupertypes(resolver, ownType(owner.declared)).slice(1);
  return new Set(supertypes.flatMap((type) => objectMembersOf(context, owner, type)));
}

function objectMembersOf(
  context: PartContext,
  owner: FreezedClass,
  type: NamedType,
): readonly ObjectMember[] {
  const { declared, name } = type;
  if (declared) {
    const generated = generatedEarlier(context, owner, declared);
    return objectMembers.filter(
      (member) => declares(declared.declaration, member) || generated.includes(member),
    );
  }
  if (name === 'Object' || isGeneratedType(type)) return [];
  const missing = missingPackageOf(context, type);
  const known = knownSupertype(name);
  if (known && (missing === undefined || !name.endsWith('Error'))) return known.overrides;
  const message = `${owner.name} inherits from ${name}, which cannot be read, so it is not known whether that declares toString or ==`;
  const hint = type.unreadable.some((uri) => uri.startsWith('package:'))
    ? "Run 'dart pub get'."
    : `Remove ${name} from the class, and add it to each factory with @Implements or @With.`;
  return refuse(owner, owner.declared.declaration.nameSpan, message, hint, 'unreadable-package');
}

/**
 * What the mixin of a freezed supertype declares, if the builder can see that. It sees the parts of
 * other packages, which are built first, but not those of its own.
 */
function generatedEarlier(
  context: PartContext,
  owner: FreezedClass,
  supertype: Declared,
): ObjectMember[] {
  const { view, library } = context;
  const isOwnPackage = view.packageRoot(supertype.library) === view.packageRoot(library);
  const options = isOwnPackage || isVersion2(owner) ? undefined : readOptions(context, supertype);
  if (!options) return [];
  return objectMembers.filter(
    (member) => (member === 'toString' ? options.toStringOverride : options.equal) !== false,
  );
}
