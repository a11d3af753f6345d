/** Makes the project's state show a proposal as if it were written. */
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import { encodeSource } from '../../project/files/encoding.js';
import { refuseReservedName } from '../../project/files/file-names.js';
import type { DartFile } from '../../project/project.js';
import type { Proposal, ProposedFile } from '../../project/proposal.js';
import { readOutline } from '../../regions/read-outline.js';
import { markerOrRegion } from '../tasks/markers.js';
import type { FileChange } from './plan.js';
import type { ProjectState } from './project-state.js';

/**
 * Adds the proposal's files to `state` and to `changes`. If one has a syntax error, it throws and
 * adds none.
 */
export function applyProposal(
  state: ProjectState,
  { files, removed = [] }: Proposal,
  changes: Map<string, FileChange>,
): void {
  const { isTaken } = state.access();
  for (const { path } of files) refuseReservedName(path, isTaken);
  const parsed = files.map(checked);
  state.enter(files.map(({ path }) => path));
  files.forEach((file, index) => {
    const { path } = file;
    const { before } = changes.get(path) ?? { before: state.files.bytes(path) };
    const after = encodeSource(file);
    changes.set(path, { path, before, after, group: path });
    state.replace(path, after, parsed[index]);
  });
  for (const path of removed) {
    const before = state.files.bytes(path);
    changes.set(path, { path, before, after: Buffer.alloc(0), removes: true, group: path });
  }
}

function checked(source: ProposedFile): DartFile | undefined {
  // A new file with a marker is parsed anyway when its members are generated.
  const isParsedLater = source.isFullyGenerated === true && markerOrRegion.test(source.text);
  if (!source.path.endsWith('.dart') || isParsedLater) return undefined;
  const outline = readOutline(source);
  const { error } = outline;
  if (!error) return { source, outline };
  throw problemWithFile(
    'internal-error',
    source.path,
    `would get an error in line ${error.location?.line ?? 1}: ${error.message}`,
    'Nothing has changed. This is a fault in dartgen: please report it with the file.',
  );
}
