/** A member that has just got a new name, and how other types are related to the one that has it. */
import { isStatic, type Declared } from '../../dart/outline/outline.js';
import { contains, type Span } from '../../diagnostics/diagnostic.js';
import type { View } from '../../project/view.js';
import { regionAfter } from '../../regions/find.js';
import { Ancestry } from '../libraries/ancestry.js';

export class MemberRename {
  /** Whether the member is reached through its type's name, as an enum value is. */
  readonly isStatic: boolean;
  /** Whether another member has the old name now, as after a swap. */
  readonly isOldNameReused: boolean;
  /** Whether the new name may also be a top-level one, which the member hides in its owner's body. */
  readonly mayHideTopLevelName: boolean;
  /** The types that the owner extends, mixes in or implements, however indirectly. */
  readonly supertypes: readonly Declared[];
  private readonly ancestry: Ancestry;
  /** The region after the owner, which holds its companions. */
  private readonly companions: Span | undefined;

  /** `owner` is the type that has the member, under its new name. */
  constructor(
    view: View,
    readonly owner: Declared,
    readonly oldName: string,
    readonly newName: string,
  ) {
    const { members, values } = owner.declaration;
    const statics = [...members.filter(isStatic), ...values];
    // The fields of a freezed class are the parameters of its factory.
    const fields = members.flatMap(({ redirect, name, parameters }) =>
      redirect && name === 'new' ? parameters : [],
    );
    const named = [...members.filter(({ kind }) => kind !== 'constructor'), ...values, ...fields];
    this.isStatic = statics.some(({ name }) => name === newName);
    this.isOldNameReused = named.some(({ name }) => name === oldName);
    const { origins, unreadable } = view.lookup(owner.library, newName);
    this.mayHideTopLevelName = origins.length > 0 || unreadable.length > 0;
    this.ancestry = new Ancestry(view, owner.library, []);
    this.supertypes = this.ancestry.acrossLibraries(owner).slice(1);
    const { regions = [] } = view.dartFile(owner.source.path)?.outline ?? {};
    this.companions = regionAfter(owner.source.text, regions, owner.declaration);
  }

  /** The member as it was called, such as `Home.zip`. */
  get title(): string {
    return `${this.owner.declaration.name}.${this.oldName}`;
  }

  isOwner(type: Declared): boolean {
    return isSame(type, this.owner);
  }

  /** Whether `type` has the owner's members too. An extension on the owner and a typedef of it count. */
  isSubtype(type: Declared): boolean {
    const [, ...above] = this.ancestry.acrossLibraries(type);
    return above.some((each) => this.isOwner(each));
  }

  /** Whether `type` is generated for the owner, as `HomeFields` is. It still has the old name, but will lose it. */
  isCompanion({ source, declaration }: Declared): boolean {
    const { companions, owner } = this;
    return source.path === owner.source.path && !!companions && contains(companions, declaration);
  }

  isSupertype(type: Declared): boolean {
    return this.supertypes.some((each) => isSame(each, type));
  }
}

function isSame(first: Declared, second: Declared): boolean {
  return first.library === second.library && first.declaration.name === second.declaration.name;
}
