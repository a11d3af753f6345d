/** The generated members of an open document, and which of them the user has edited. */
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { canonical } from '../dart/lexical/canonical.js';
import type { Region, RegionEntry } from '../dart/outline/outline.js';
import { unlessProblem } from '../diagnostics/unless-problem.js';
import { memoized } from '../project/memoized.js';
import { findRegions } from '../regions/find.js';
import type { OpenDocument } from './documents.js';

export const editedMemberCode = 'edited-member';

/** The regions of the text, or none while a marker is damaged. */
export function regionsIn(text: string): Region[] {
  return unlessProblem(() => findRegions({ path: '', text }), []);
}

/** The generated members, with their code in canonical form. */
function generatedIn(text: string): RegionEntry[] {
  return regionsIn(text)
    .flatMap(({ entries }) => entries.filter((each) => each.generated))
    .map((entry) => ({ ...entry, code: canonical(entry.code ?? '') }));
}

/**
 * The forms that each document's generated members have had when they were not the user's work. A
 * member that is merely out of date, or that an undo has brought back, has one of these.
 */
const generatedForms = new WeakMap<OpenDocument, Set<string | undefined>>();

export function rememberGeneratedMembers(document: OpenDocument): void {
  const forms = memoized(generatedForms, document, () => new Set());
  for (const { code } of generatedIn(document.text)) forms.add(code);
}

/** A hint for each edit that a save would overwrite. `wanted` is the text that the save would give. */
export function editedMemberHints(document: OpenDocument, wanted: string): Diagnostic[] {
  const forms = generatedForms.get(document);
  const unknown = generatedIn(document.text).filter(({ code }) => !forms?.has(code));
  const kept = new Set(unknown.length > 0 ? generatedIn(wanted).map(({ code }) => code) : []);
  return unknown
    .filter(({ code }) => !kept.has(code))
    .map((entry) => ({
      range: document.rangeOf(entry),
      severity: DiagnosticSeverity.Information,
      code: editedMemberCode,
      source: 'dartgen',
      message:
        'This member is generated, so your edit will be overwritten when you save.\nTake it over to keep the edit.',
    }));
}
