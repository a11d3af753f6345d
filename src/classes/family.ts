/** A sealed family: a sealed `data` class, and the classes below it that its `fromJson` picks among. */
import { isConcrete, type Declared } from '../dart/outline/outline.js';
import { problemAt } from '../diagnostics/diagnostic.js';
import { ancestorsOf, selfOf, type Ancestor } from '../project/types/hierarchy.js';
import type { DartType } from '../project/types/types.js';
import type { View } from '../project/view.js';
import type { ReadingContext } from './context.js';
import { isData } from './markers.js';
import { classOptions } from './options.js';
import { tagLiteral, type Tag } from './tags.js';

/** The most distant sealed `data` class above `self`, or `self` if it is one. */
export function familyRoot(view: View, self: Ancestor): Ancestor | undefined {
  return ancestorsOf(view, self, true).find(
    (owner) => owner.declared.declaration.modifiers.includes('sealed') && isData(owner),
  );
}

/** The types for which `toJson` takes a function. In a family they are the root's, so that all override it. */
export function toJsonTypes(view: View, self: Ancestor): DartType[] {
  return [...(familyRoot(view, self) ?? self).scope.bindings.values()];
}

export interface FamilyMember {
  readonly self: Ancestor;
  readonly tag: Tag;
  /** The type arguments that it gives to the sealed class. */
  readonly passed: readonly DartType[];
}

/** The concrete classes below `sealed`, at any depth. They are looked for in its own library. */
export function membersBelow(context: ReadingContext, sealed: Declared): FamilyMember[] {
  const { view } = context;
  const members: FamilyMember[] = [];
  for (const unit of view.libraryFiles(sealed.library)) {
    for (const declaration of view.dartFile(unit)?.outline.declarations ?? []) {
      const { name, kind, superclass, interfaces } = declaration;
      const isCandidate =
        kind === 'class' && (superclass ?? interfaces[0]) && isConcrete(declaration);
      const declared = isCandidate
        ? view.declared({ library: sealed.library, file: unit }, name)
        : undefined;
      const self = declared && selfOf(declared);
      const above =
        self &&
        ancestorsOf(view, self, true).find(
          (owner) => owner.declared.declaration === sealed.declaration,
        );
      if (!self || !above) continue;
      const refuse = (message: string, hint: string): Error =>
        problemAt('invalid-family', declared.source, declared.declaration.nameSpan, message, hint);
      if (!isData(self))
        throw refuse(
          `${name} is a ${sealed.declaration.name}, and has no JSON form`,
          "Mark it with @pragma('data').",
        );
      const { tag } = classOptions(context, self);
      const earlier = members.find((member) => member.tag === tag)?.self.declared.declaration.name;
      if (earlier !== undefined)
        throw refuse(
          `${earlier} and ${name} both have the tag ${tagLiteral(tag)}`,
          "Give one of them another 'tag'.",
        );
      members.push({ self, tag, passed: [...above.scope.bindings.values()] });
    }
  }
  return members;
}
