/** An index of a library's public declarations, for finding those that a part of its code uses. */
import type { Declaration } from '../../dart/outline/outline.js';
import type { Usage } from '../libraries/usage.js';
import { isPrivate, type ParsedLibrary } from '../libraries/declaration-groups.js';

interface Sibling {
  readonly declaration: Declaration;
  readonly position: number;
}

export class Siblings {
  /** A getter and a setter may share a name. */
  private readonly byName = new Map<string, Sibling[]>();
  private readonly extensions: Sibling[] = [];

  constructor({ units }: ParsedLibrary) {
    const all = units.flatMap(({ groups }) => groups.flatMap(({ declarations }) => declarations));
    all.forEach((declaration, position) => {
      if (isPrivate(declaration)) return;
      const sibling = { declaration, position };
      this.byName.set(declaration.name, [...(this.byName.get(declaration.name) ?? []), sibling]);
      if (declaration.kind === 'extension') this.extensions.push(sibling);
    });
  }

  /** The declarations that `usage` needs, in the order of the library. */
  usedBy(usage: Usage): Declaration[] {
    const used = new Set([
      ...[...usage.namesAfter()].flatMap((name) => this.byName.get(name) ?? []),
      ...this.extensions.filter(({ declaration }) => usage.mayApply(declaration)),
    ]);
    return [...used]
      .sort((first, second) => first.position - second.position)
      .map(({ declaration }) => declaration);
  }
}
