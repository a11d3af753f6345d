/** Finds a declaration anywhere in a package, imported or not. */
import { join } from 'node:path';
import { Problem } from '../diagnostics/diagnostic.js';
import type { Survey } from '../project/proposal.js';
import type { Declared } from '../project/view.js';

/** The declarations of that name under the `lib` of the package that `near` is in. */
export function findInPackage({ view, dartFiles }: Survey, near: string, name: string): Declared[] {
  return dartFiles(join(view.packageRoot(near), 'lib')).flatMap((file) => {
    try {
      const library = view.summary(file)?.names.includes(name) ? view.libraryOf(file) : undefined;
      return (library === undefined ? undefined : view.declared({ library, file }, name)) ?? [];
    } catch (error) {
      // A file that cannot be read is reported when it is needed.
      if (error instanceof Problem) return [];
      throw error;
    }
  });
}
