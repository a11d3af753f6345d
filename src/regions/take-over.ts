/**
 * Takes over a region that has no record, as format version 1 wrote it. The members that are wanted
 * now become dartgen's. Any other might have been typed there, so it stays and is the user's.
 */
import type { Declaration, Region } from '../dart/outline/outline.js';
import {
  warningAt,
  type Diagnostic,
  type SourceText,
  type Span,
} from '../diagnostics/diagnostic.js';
import { openingMarkerOf } from './find.js';
import { recordedName } from './record.js';
import type { GeneratedMember } from './write-members.js';

export interface TakeOver {
  /** The region, in which only what dartgen may replace or remove is still marked as generated. */
  readonly region: Region;
  /** One for each member that looks generated and is now the user's. */
  readonly warnings: readonly Diagnostic[];
}

export function takeOverRegion(
  source: SourceText,
  declaration: Declaration,
  region: Region,
  wanted: readonly GeneratedMember[],
): TakeOver {
  if (!region.isUnrecorded) return { region, warnings: [] };
  // A member that the user has written again outside the region cannot stay beside that one.
  const claimed = new Set([
    ...wanted.map(({ name }) => name),
    ...declaration.members.map(recordedName),
  ]);
  const warnings: Diagnostic[] = [];
  const entries = region.entries.map((entry) => {
    if (entry.generated === undefined || claimed.has(entry.generated)) return entry;
    warnings.push(unknownAuthorWarning(source, entry, entry.generated.replace('.', '')));
    return { ...entry, generated: undefined };
  });
  return { region: { ...region, entries }, warnings };
}

export function unknownAuthorWarning(source: SourceText, span: Span, name: string): Diagnostic {
  const subject = name === 'new' ? 'this constructor' : name;
  const message = `this region has no record of whether dartgen wrote ${subject}, so it stays`;
  return warningAt(
    'unrecorded-region',
    source,
    span,
    message,
    'If you did not write it, delete it.',
  );
}

/**
 * The warning for a class that has lost its marker before its region got a record. Undefined if
 * nothing in the region looks generated.
 */
export function abandonedRegionWarning(source: SourceText, region: Region): Diagnostic | undefined {
  if (!region.isUnrecorded || region.entries.every(({ generated }) => generated === undefined))
    return undefined;
  return warningAt(
    'unrecorded-region',
    source,
    openingMarkerOf(region),
    'this region has no record of what dartgen wrote in it, so its members stay',
    "Delete those that you did not write, and the two markers. Or put the class's marker back for one run.",
  );
}
