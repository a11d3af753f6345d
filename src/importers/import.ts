/** One import: reads the source, prints it, and merges that into the files. */
import type { ImportKind, ImportRequest } from '../config/import-options.js';
import { Problem, problemWithFile, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Proposal, Step, ProjectAccess } from '../project/proposal.js';
import type { RememberingAccess } from '../project/repeats.js';
import { flutterClashWarnings } from './flutter-clashes.js';
import { proposeMemberRenames, proposeRenames } from './follow-renames.js';
import { historyOf } from './merge/history.js';
import { readLock, type Lock } from './merge/lock.js';
import { ImportOutput } from './merge/output.js';
import type { RenamedMember } from './namer.js';
import { Overrides } from './overrides.js';
import { insidePackage, proposePubspec, styleAdvice } from './package.js';
import { maximumDefinitions, type ReadContext } from './reader.js';
import { inputsOf, readers } from './registry.js';
import { fewestToRemember, identityOf } from './repeats.js';

let servers: typeof import('./prisma/server/propose.js') | undefined;

/** Loads what the reader of this kind needs. An import may start only after that. */
export async function loadReader(kind: ImportKind): Promise<void> {
  await readers[kind].load?.();
  if (kind === 'prisma') servers ??= await import('./prisma/server/propose.js');
}

/** The steps of an import. A new package's pubspec.yaml comes first, because the code depends on it. */
export function importSteps(request: ImportRequest): Step[] {
  const { package: name, kind, server } = request;
  const proposeServer = kind === 'prisma' && server && servers?.proposeServer;
  if (proposeServer)
    return [(project) => proposeServer(readContextOf(project, request, () => undefined))];
  if (name === undefined) return mergeSteps(request);
  return [
    (project) => proposePubspec(project, request, name),
    ...mergeSteps(insidePackage(request)),
  ];
}

/**
 * Most imports are done in the first of these steps. If one gives new names to classes that exist, that
 * step only renames them throughout the package, as a user would, and the second merges the source.
 * If the merge has renamed members, the third makes the user's code follow.
 */
function mergeSteps(request: ImportRequest): Step[] {
  let last: ImportProposal = { files: [] };
  return [
    (project) => (last = proposeImport(project, request)),
    (project) =>
      last.renamedIds ? (last = proposeImport(project, request, last.renamedIds)) : { files: [] },
    (project) => proposeMemberRenames(project, request.out, last.renamedMembers ?? []),
  ];
}

interface ImportProposal extends Proposal {
  /** Set if the proposal only renames the declarations with these ids, and the merge is still to come. */
  readonly renamedIds?: ReadonlySet<string>;
  readonly renamedMembers?: readonly RenamedMember[];
}

export function readContextOf(
  project: ProjectAccess,
  request: ImportRequest,
  warn: ReadContext['warn'],
): ReadContext {
  const overrides = new Overrides(request.names);
  let read: Lock | undefined;
  const lock = (): Lock => (read ??= readLock(project.view, request.out));
  return { ...project, request, inputs: inputsOf(project, request), lock, overrides, warn };
}

/**
 * Reads the source and merges it into the files. `renamedIds` are those of the declarations that the
 * step before has renamed, and `remembered` are the `names` of an earlier run.
 */
function proposeImport(
  project: RememberingAccess,
  request: ImportRequest,
  renamedIds?: ReadonlySet<string>,
  remembered: Readonly<Record<string, string>> = {},
): ImportProposal {
  const identity = identityOf(request);
  const recalled = project.repeats?.recall(identity);
  if (recalled) return { files: [], ...recalled };

  const warnings: Diagnostic[] = [];
  const warn = (warning: Diagnostic): void => void warnings.push(warning);
  const { kind, source, names = {} } = request;
  const context = readContextOf(project, { ...request, names: { ...remembered, ...names } }, warn);
  if (context.inputs.length === 0) {
    const message = `this folder has nothing that 'import ${kind}' reads`;
    throw new Problem({
      code: 'invalid-source',
      severity: 'error',
      path: source,
      message,
      hint: 'Check the path.',
    });
  }
  const reading = readers[kind].read(context);
  if (reading.definitions.length > maximumDefinitions) {
    const predicate = `gives more than the limit of ${maximumDefinitions} classes`;
    throw problemWithFile('over-limit', source, predicate, 'Import a part of it.');
  }
  const aboutSource = [...warnings];
  const history = historyOf(context, reading);
  // Which earlier import this one continues is known only now. If it had `names`, read again with them.
  const { renames = {} } = history.lock ?? {};
  if (Object.keys(renames).some((id) => !context.overrides.has(id)))
    return proposeImport(project, request, renamedIds, renames);

  const output = new ImportOutput(context, reading, history, renamedIds);
  // This comes before any rename, so that a source which cannot be merged changes nothing.
  const files = [...output.files(), ...(reading.files ?? [])];
  const { newNames } = output.namer;
  if (newNames.size > 0 && !renamedIds) {
    const ids = new Set([...newNames.keys()].map(({ id }) => id));
    return { ...proposeRenames(project, newNames), renamedIds: ids };
  }
  const isMergedInSilence = warnings.length === aboutSource.length;
  const aboutNames = unusedNameWarnings(request, context.overrides);
  warnings.push(...flutterClashWarnings(context, output.namer.chosen), ...aboutNames);
  const notes = [...(reading.notes ?? []), ...output.notes];
  const advice = files.length > 0 ? styleAdvice(project, request) : {};
  const renamedMembers = [...output.namer.renamedMembers.values()];
  const proposal = { ...advice, files, warnings, notes, mustGenerate: true, renamedMembers };
  if (reading.definitions.length < fewestToRemember) return proposal;

  if (files.length === 0) project.repeats?.remember(identity, proposal, { warnings, notes });
  // What a merge has warned of may or may not hold for the new files, so only the next import can tell.
  else if (isMergedInSilence && !reading.files?.length)
    project.repeats?.remember(identity, proposal, {
      warnings: [...aboutSource, ...aboutNames],
      notes: reading.notes,
    });
  return proposal;
}

/** Warns of each name that the request gives to something that the source does not have. */
function unusedNameWarnings(
  { source, names = {} }: ImportRequest,
  overrides: Overrides,
): Diagnostic[] {
  return overrides
    .unused()
    .filter((id) => Object.hasOwn(names, id))
    .map((id) => ({
      code: 'invalid-argument',
      severity: 'warning',
      path: source,
      message: `there is no ${id} to rename`,
      hint: "Give the id, not the class's name. It is the last text in the class's @pragma('import:…'), as in User.address. For a member, add a dot and its key.",
    }));
}
