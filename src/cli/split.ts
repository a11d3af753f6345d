/** `dartgen split`. */
import { statSync } from 'node:fs';
import { UsageError } from '../config/config.js';
import { suffixPattern, type SplitOptions } from '../config/split-options.js';
import { problemWithFile } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';
import { projectPath } from '../project/files/real-paths.js';
import { requireValidFile, type ProjectAccess } from '../project/proposal.js';
import { isSplittable, movableIn, splitSteps } from '../refactors/split/refactor.js';
import { displayPath } from './diagnostics.js';
import { edit, existing, type EditFlags } from './edit.js';
import { endOfInput, needTerminal } from './terminal.js';

export interface SplitFlags extends EditFlags, SplitOptions {
  readonly interactive?: boolean;
}

export function split(paths: readonly string[], flags: SplitFlags): Promise<number> {
  if (flags.suffix !== undefined && !suffixPattern.test(flags.suffix))
    throw new UsageError(`--suffix must be the end of a name, not '${flags.suffix}'`);
  if (flags.interactive) needTerminal('Use --keep or --only.');
  const asked = paths.map(existing);
  const options = {
    ...flags,
    enumsDir: flags.enumsDir === undefined ? undefined : projectPath(flags.enumsDir),
  };
  // An edit is planned again if a file changes under it, and nobody wants to be asked twice.
  const answers = new Map<string, SplitOptions>();
  return edit('split', flags, async (project) => {
    const files = [...new Set(asked.flatMap((path) => filesAt(project, path)))];
    checkNames(project, files, [...(flags.keep ?? []), ...(flags.only ?? [])]);
    for (const path of flags.interactive ? files : []) {
      const names = movableIn(project.view, path);
      if (names.length > 1 && !answers.has(path)) answers.set(path, await pick(path, names));
    }
    return splitSteps(files, (path) => ({ ...options, ...answers.get(path) }));
  });
}

function filesAt({ view, dartFiles }: ProjectAccess, path: string): string[] {
  if (statSync(path).isDirectory())
    return dartFiles(path).filter((file) => isSplittable(view, file));
  if (!path.endsWith('.dart')) throw new UsageError(`${displayPath(path)} is not a Dart file`);
  const { directives } = requireValidFile(view, path).outline.header;
  if (isSplittable(view, path)) return [path];
  throw directives.some(({ kind }) => kind === 'partOf')
    ? problemWithFile(
        'cannot-edit',
        path,
        'is a part, and shares its imports and private names with its library',
        'Make it a library first, or split the library.',
      )
    : problemWithFile(
        'cannot-edit',
        path,
        'is generated, and would be written again whole',
        'Split its source.',
      );
}

function checkNames(
  { view }: ProjectAccess,
  files: readonly string[],
  names: readonly string[],
): void {
  const known = names.length > 0 ? files.flatMap((path) => movableIn(view, path)) : [];
  const stray = names.find((name) => !known.includes(name));
  if (stray !== undefined)
    throw new UsageError(
      `there is no public class, enum, mixin or extension type ${stray} to split. ${suggest(stray, known.slice(0, 20))}`,
    );
}

async function pick(path: string, names: readonly string[]): Promise<SplitOptions> {
  const { select, isCancel } = await import('@clack/prompts');
  const choice = await select<SplitOptions>({
    signal: endOfInput(),
    message: `What stays in ${displayPath(path)}?`,
    options: [
      { value: {}, label: 'The declaration that the file is named after, or else the first' },
      ...names.map((name) => ({ value: { keep: [name] }, label: name })),
      { value: { keep: names }, label: 'Everything' },
    ],
  });
  if (isCancel(choice)) throw new UsageError('cancelled, and nothing has changed');
  return choice;
}
