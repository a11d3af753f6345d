/** What an edit has to tell the user, besides its warnings. */
import type { View } from './view.js';

export interface Advice {
  /** Remarks on what the edit does. */
  readonly notes?: readonly string[];
  /** The packages that the new code needs and pubspec.yaml lacks, as `pub add` takes them: `dio`, `dev:freezed`. */
  readonly missingPackages?: readonly string[];
  /** What is left for the user to do once those packages are there. */
  readonly nextSteps?: readonly string[];
}

/** Those of the `needed` packages on which the package of the file at `path` does not depend. */
export function missingPackagesOf(view: View, path: string, needed: readonly string[]): string[] {
  return needed.filter((name) => !view.dependsOn(path, name));
}

export function joinedAdvice(all: readonly Advice[]): Required<Advice> {
  return {
    notes: all.flatMap(({ notes = [] }) => notes),
    missingPackages: [...new Set(all.flatMap(({ missingPackages = [] }) => missingPackages))],
    nextSteps: all.flatMap(({ nextSteps = [] }) => nextSteps),
  };
}

/** The advice as the lines of a report. */
export function adviceLines({
  notes = [],
  missingPackages = [],
  nextSteps = [],
}: Advice): string[] {
  const pubAdd = `Now run: flutter pub add ${missingPackages.join(' ')}`;
  return [...notes, ...(missingPackages.length > 0 ? [pubAdd] : []), ...nextSteps];
}
