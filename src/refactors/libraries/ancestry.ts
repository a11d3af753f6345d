/** The supertypes that a library's declarations have in that library, also by way of other ones. */
import { prefixed } from '../../code/identifiers.js';
import type { Declaration, Declared, WrittenType } from '../../dart/outline/outline.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import { memoized } from '../../project/memoized.js';
import type { View } from '../../project/view.js';
import type { DeclarationGroup } from './declaration-groups.js';

export class Ancestry {
  private readonly own = new Map<string, Declared>();
  private readonly declared = new Map<Declaration, Declared>();
  private readonly known = new Map<Declaration, Declaration[]>();

  constructor(
    private readonly view: View,
    private readonly library: string,
    groups: readonly DeclarationGroup[],
  ) {
    for (const { declarations, file } of groups)
      for (const declaration of declarations) {
        const declared = { library, source: file.source, declaration };
        this.own.set(declaration.name, declared);
        this.declared.set(declaration, declared);
      }
  }

  /** A declaration and then its supertypes. For an extension or a typedef, those of its type follow. */
  of(declaration: Declaration): Declaration[] {
    return memoized(this.known, declaration, () => this.walk(this.declared.get(declaration)));
  }

  ofWritten(type: WrittenType): Declaration[] {
    return this.walk(this.resolve(this.library, type));
  }

  /** What a type in a header names, behind its typedefs, if that is in this library. */
  declarationOf(type: WrittenType): Declaration | undefined {
    let found = this.resolve(this.library, type);
    for (const seen = new Set<Declaration>(); found?.declaration.kind === 'typedef';) {
      const { library, declaration } = found;
      if (seen.has(declaration)) return undefined;
      seen.add(declaration);
      found = declaration.aliased && this.resolve(library, declaration.aliased);
    }
    return found?.library === this.library ? found.declaration : undefined;
  }

  /** A declaration of any library of the package, and then its supertypes in all of them. */
  acrossLibraries(start: Declared): Declared[] {
    const all = new Map([[start.declaration, start]]);
    for (const { declaration, library } of all.values()) {
      const { kind, superclass, mixins, interfaces, aliased, type } = declaration;
      const meant = kind === 'typedef' ? aliased : kind === 'extension' ? type : undefined;
      for (const written of [superclass, ...mixins, ...interfaces, meant]) {
        const found = written && this.resolve(library, written);
        if (found) all.set(found.declaration, found);
      }
    }
    return [...all.values()];
  }

  private walk(start: Declared | undefined): Declaration[] {
    return (start ? this.acrossLibraries(start) : []).flatMap(({ declaration, library }) =>
      library === this.library ? declaration : [],
    );
  }

  /** Looks a type up by its name alone, so that unknown type arguments or unbuilt parts do no harm. */
  private resolve(library: string, { syntax }: WrittenType): Declared | undefined {
    if (syntax.kind !== 'named') return undefined;
    const { prefix, name } = syntax;
    const [origin] = this.view.lookup(library, prefixed(prefix, name)).origins;
    const own = origin?.library === this.library ? this.own.get(name) : undefined;
    if (own) return own;
    // Another package cannot lead back here.
    if (
      origin?.file === undefined ||
      this.view.packageRoot(origin.file) !== this.view.packageRoot(this.library)
    )
      return undefined;
    try {
      return this.view.declared(origin, name);
    } catch (error) {
      if (error instanceof Problem) return undefined;
      throw error;
    }
  }
}
