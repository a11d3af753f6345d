/** Makes the workspace show a proposal as if it were written. */
import { readOutline } from '../../dart/read-outline.js';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import { recognizeGenerated } from '../../generators/registry.js';
import { encodeSource } from '../../project/encoding.js';
import type { Proposal } from '../../project/proposal.js';
import type { FileChange } from '../plan.js';
import type { Workspace } from '../workspace.js';

/** Every Dart file is parsed again first. If one has a fault, none is laid over. */
export function layOver(
  workspace: Workspace,
  { files }: Proposal,
  changes: Map<string, FileChange>,
): void {
  for (const file of files) {
    const error = file.path.endsWith('.dart')
      ? readOutline(file, recognizeGenerated).error
      : undefined;
    if (!error) continue;
    const hint = 'Nothing has changed. This is a fault in dartgen: please report it with the file.';
    throw problemWithFile(
      file.path,
      `would get an error in line ${error.location?.line ?? 1}: ${error.message}`,
      hint,
    );
  }
  for (const file of files) {
    const { path } = file;
    const { before } = changes.get(path) ?? { before: workspace.files.bytes(path) };
    const after = encodeSource(file);
    changes.set(path, { path, before, after, group: path });
    workspace.replace(path, after);
  }
}
