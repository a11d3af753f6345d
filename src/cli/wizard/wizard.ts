/** `dartgen import` without a source: asks what to import, imports it, and saves that in the config. */
import { existsSync, statSync } from 'node:fs';
import { UsageError } from '../../config/config.js';
import { webAddress, type ImportKind } from '../../config/import-options.js';
import { locateProject } from '../../config/locate.js';
import { isImport, requestOf } from '../../engine/tasks/import-task.js';
import { withoutAccess } from '../../importers/postman/secret-shapes.js';
import type { ServiceClient } from '../../network/services.js';
import { projectPath } from '../../project/files/real-paths.js';
import { displayPath } from '../diagnostics.js';
import { configOf } from '../edit.js';
import { checkFlags, isApi, runImport, type ImportFlags } from '../import.js';
import { serviceClient } from '../keys.js';
import { browseApidog, browsePostman, type PickedSource } from './accounts.js';
import { AskedKeys } from './asked-keys.js';
import { askText, pickOne, type Choice } from './questions.js';

export type WizardFlags = Omit<ImportFlags, 'out'> & { readonly out?: string };

/** A way to find a source. One that the config remembers knows its folder too. */
interface SourceFinder {
  readonly kind: ImportKind;
  readonly find: () => Promise<PickedSource>;
  readonly out?: string;
}

const fileLabels: readonly (readonly [ImportKind, string])[] = [
  ['postman', 'A file of Postman, Apidog or api_to_dart'],
  ['openapi', 'An OpenAPI document'],
  ['json', 'JSON samples'],
  ['django', 'Django models'],
  ['prisma', 'A Prisma schema'],
];

async function askPath(kind: ImportKind): Promise<PickedSource> {
  // A terminal puts quotes around the path of a file that is dropped on it.
  const unquoted = (answer: string): string => answer.replace(/^(['"])(.*)\1$/, '$2');
  const faultOf = (path: string): string | undefined => {
    if (isApi(kind) && webAddress.test(path)) return undefined;
    if (!existsSync(path)) return 'There is nothing at that path.';
    return isApi(kind) && statSync(path).isDirectory() ? 'That is a folder.' : undefined;
  };
  const message = isApi(kind) ? 'Its path or web address' : 'The path of the file or folder';
  return { source: unquoted(await askText(message, (answer) => faultOf(unquoted(answer)))) };
}

function rememberedFinders(flags: WizardFlags): Choice<SourceFinder>[] {
  const requests = configOf(flags).generators.filter(isImport).map(requestOf);
  return requests
    .filter(({ kind, out }) => isApi(kind) && out === projectPath(flags.out ?? out))
    .map(({ kind, source, out }) => ({
      label: `${withoutAccess(displayPath(source))} into ${displayPath(out)}, as before`,
      value: { kind, out, find: () => Promise.resolve({ source }) },
    }));
}

function newFinders(client: ServiceClient, { environment }: WizardFlags): Choice<SourceFinder>[] {
  const account = (label: string, browse: typeof browsePostman): Choice<SourceFinder> => ({
    label,
    value: { kind: 'postman', find: () => browse(client, environment === undefined) },
  });
  return [
    account('My Postman account', browsePostman),
    account('My Apidog account', browseApidog),
    ...fileLabels.map(([kind, label]) => ({ label, value: { kind, find: () => askPath(kind) } })),
  ];
}

function askFolder(kind: ImportKind): Promise<string> {
  const faultOf = (path: string): string | undefined =>
    existsSync(path) && !statSync(path).isDirectory() ? 'That is a file.' : undefined;
  return askText('The folder for the code', faultOf, isApi(kind) ? 'lib/api' : 'lib/models');
}

/** With a `kind`, as in `dartgen import postman`, it offers only the sources of that kind. */
export async function wizard(kind: ImportKind | undefined, flags: WizardFlags): Promise<number> {
  if (flags.json || !(process.stdin.isTTY && process.stdout.isTTY))
    throw new UsageError(
      `missing required argument 'source'. Give one, as in 'dartgen import ${kind ?? 'openapi'} FILE --out lib/api', ` +
        'or run this on a terminal and without --json to pick one.',
    );
  checkFlags(flags);
  const keys = new AskedKeys(locateProject(flags).root, flags.dryRun === true);
  const client = serviceClient(flags, keys);
  const finders = [...rememberedFinders(flags), ...newFinders(client, flags)].filter(
    ({ value }) => kind === undefined || value.kind === kind,
  );
  const [first, second] = finders;
  const finder = first && !second ? first.value : await pickOne('Import from where?', finders);
  const { source, environment = flags.environment } = await finder.find();
  const out = flags.out ?? finder.out ?? (await askFolder(finder.kind));
  return runImport(finder.kind, source, { ...flags, environment, out }, { client, isGuided: true });
}
