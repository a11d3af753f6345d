/** Works out the generated code of a file that is about to be saved. */
import type { TextEdit } from 'vscode-languageserver';
import type { FileChange } from '../engine/plan/plan.js';
import type { Client } from './client.js';
import { buffersOf, textReplacing, type OpenDocument } from './documents.js';
import { textEditsBetween } from './text-edits.js';
import type { Workspace } from './workspace.js';

/** A save that has not ended after this many milliseconds has failed or was cancelled. */
const longestSave = 3000;

/**
 * The edits that bring the document up to date. Other files are read from the disk, even if they have
 * unsaved changes, because the saved file must fit what is saved. The exception is those that are being
 * saved at the same time, as by "Save All".
 */
export async function editsForSave(
  workspace: Workspace,
  client: Client,
  document: OpenDocument,
): Promise<TextEdit[]> {
  const { path, text } = document;
  const isSaving = ({ savingSince = -Infinity }: OpenDocument): boolean =>
    performance.now() - savingSince < longestSave;
  const saved = workspace.documents.all().filter((each) => each === document || isSaving(each));
  // If an event was missed, the full check after the save finds it, and corrects this file.
  const plan = await workspace
    .projectOf(path)
    ?.plan({ buffers: buffersOf(saved), only: [path], trustsEvents: client.watchesFiles });
  const change = plan?.changes.find((each) => each.path === path);
  return change && document.text === text ? proposeChange(document, change) : [];
}

/** The edits for a change that was planned from the document's text. */
export function proposeChange(document: OpenDocument, change: FileChange): TextEdit[] {
  const before = document.text;
  const after = textReplacing(before, change.after);
  document.lastProposal = { before, after };
  return textEditsBetween(before, after);
}
