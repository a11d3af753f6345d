/** Plans a refactoring on what the editor holds, and has the editor make the edit. */
import { UsageError } from '../config/config.js';
import { isError, Problem, type Diagnostic } from '../diagnostics/diagnostic.js';
import { planEdit, type EditResult } from '../engine/edit/apply.js';
import { adviceLines } from '../project/advice.js';
import { disk } from '../project/files/file-system.js';
import { withOverlay } from '../project/files/overlay.js';
import { relativePath } from '../project/files/paths.js';
import type { Client, DocumentEdit } from './client.js';
import type { CommandArguments } from './code-actions.js';
import { buffersOf, textOf, textReplacing } from './documents.js';
import type { Refactoring } from './refactorings.js';
import { textEditsBetween } from './text-edits.js';
import type { Workspace } from './workspace.js';

export async function runRefactoring(
  workspace: Workspace,
  client: Client,
  refactoring: Refactoring,
  [{ uri, version, name, offset }]: CommandArguments,
): Promise<void> {
  const { documents } = workspace;
  const document = documents.get(uri);
  const paths = document && workspace.projectOf(document.path)?.paths;
  if (!document || !paths || document.content.version !== version)
    return client.show('warning', 'the file has changed, so please choose the action again.');
  const describe = ({ path, location, message, hint }: Diagnostic): string =>
    `${relativePath(paths.root, path)}${location ? `:${location.line}` : ''}: ${message}. ${hint}`;
  const versions = new Map(documents.all().map(({ path, content }) => [path, content.version]));
  const files = withOverlay(disk, buffersOf(documents.all()));
  let result: EditResult;
  try {
    const step = refactoring.step({ path: document.path, name, offset }, paths);
    result = await planEdit(paths, files, () => [step]);
  } catch (error) {
    if (!(error instanceof Problem || error instanceof UsageError)) throw error;
    const [first] = error.diagnostics.filter(isError);
    return client.show('error', first ? describe(first) : error.message);
  }

  const edits = result.changes.map(({ path, before, after }): DocumentEdit => {
    const old = documents.at(path)?.text ?? (before ? textOf(before) : '');
    return {
      uri: workspace.uriOf(path),
      version: versions.get(path) ?? null,
      edits: textEditsBetween(old, textReplacing(old, after)),
      isNew: !before,
    };
  });
  // New files go first. If the editor stops half way, moved code is then still in some file.
  edits.sort((first, second) => Number(second.isNew) - Number(first.isNew));
  if (edits.some(({ isNew }) => isNew) && !client.createsFiles)
    return client.show('error', 'this editor cannot create files. Use the command line for this.');
  if (edits.length > 0 && !(await client.applyEdit('dartgen', edits, true)))
    return client.show('error', 'the editor did not make the edit.');
  const { diagnostics } = result;
  const notes = adviceLines(result);
  if (diagnostics.length > 0) client.show('warning', diagnostics.map(describe).join('\n'));
  if (notes.length > 0) client.show('note', notes.join('\n'));
  if (edits.length + diagnostics.length + notes.length === 0)
    client.show('note', 'there is nothing to change.');
}
