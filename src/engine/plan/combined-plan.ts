/** Makes one result from those of a workspace's projects. */
import { withoutRepeats, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { isCoverageWarning, isNothingCovered } from './coverage-warnings.js';
import type { FileChange, Plan, Suggestion } from './plan.js';

/**
 * Joins the changes of several plans. A file that was changed twice gets one change, from its first
 * bytes to its last.
 */
export function combinedChanges(plans: readonly Pick<Plan, 'changes'>[]): FileChange[] {
  const byPath = new Map<string, FileChange>();
  for (const change of plans.flatMap(({ changes }) => changes)) {
    const { before, stamp } = byPath.get(change.path) ?? change;
    byPath.set(change.path, { ...change, before, stamp });
  }
  return [...byPath.values()];
}

/**
 * Joins the plans of several projects. `history` has every plan that was made, in order. `latest`
 * has each project's last plan, which alone says what is wrong now. `others` are the diagnostics
 * that belong to no project.
 */
export function combinedPlan(
  history: readonly Plan[],
  latest: readonly Plan[],
  others: readonly Diagnostic[],
): Plan {
  const all = latest.flatMap((plan) => plan.diagnostics);
  const specific = all.filter((diagnostic) => !isNothingCovered(diagnostic));
  // A member without Dart files is nothing to warn of, as long as another has some.
  const isIdle = latest.every(({ diagnostics }) => diagnostics.some(isNothingCovered));
  // The warning at an uncovered marker says the same, and has the line to add to the config.
  const diagnostics = isIdle && !specific.some(isCoverageWarning) ? all : specific;
  const notes = [...new Set(history.flatMap((plan) => plan.notes ?? []))];
  return {
    changes: combinedChanges(history),
    diagnostics: withoutRepeats([...others, ...diagnostics]),
    fileCount: latest.reduce((sum, { fileCount }) => sum + fileCount, 0),
    notes: notes.length > 0 ? notes : undefined,
    suggestions: combinedSuggestions(latest),
  };
}

/** A workspace gets suggestions only if none of its members uses dartgen. */
function combinedSuggestions(plans: readonly Plan[]): Suggestion[] | undefined {
  const all = plans.flatMap(({ suggestions = [] }) => suggestions);
  if (all.length === 0 || plans.some(({ suggestions }) => !suggestions)) return undefined;
  return [...new Map(all.map((each) => [each.command, each])).values()];
}

/** The plan of a member whose config is wrong or cannot be read. */
export function failedPlan({ diagnostics }: Pick<Plan, 'diagnostics'>): Plan {
  return { changes: [], diagnostics, fileCount: 0 };
}
