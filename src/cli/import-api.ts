/** What the import of an API does before it reads: it fetches, asks, and calls. */
import { join } from 'node:path';
import { UsageError } from '../config/config.js';
import { isFetched, webAddress, type ImportRequest } from '../config/import-options.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { readContextOf } from '../importers/import.js';
import { remoteDocuments } from '../importers/openapi/reader.js';
import { insidePackage } from '../importers/package.js';
import { logsOf } from '../importers/postman/call-log.js';
import { openCollection } from '../importers/postman/open.js';
import { withoutAccess } from '../importers/postman/secret-shapes.js';
import { withRedactedErrors } from '../importers/postman/secrets.js';
import { callLive, type MadeCall } from '../network/live-calls.js';
import type { ServiceClient } from '../network/services.js';
import { fetchEnvironment, fetchSource } from '../network/sources.js';
import { projectPath } from '../project/files/real-paths.js';
import type { Step, ProjectAccess } from '../project/proposal.js';
import { needTerminal } from './terminal.js';

export interface ApiFlags {
  readonly fetchRefs?: boolean;
  readonly live?: boolean;
  readonly baseUrl?: string;
  readonly methods?: readonly string[];
  /** The folder for a log of each live call. */
  readonly log?: string;
  readonly timeout?: string;
  readonly interactive?: boolean;
  readonly dryRun?: boolean;
}

export interface Prepared {
  readonly request: ImportRequest;
  /** The steps that run after those of the import. */
  readonly steps: readonly Step[];
}

export interface ImportSetting {
  readonly client: ServiceClient;
  /** Whether the wizard runs the import. */
  readonly isGuided: boolean;
}

const mostDocuments = 500;

export function checkApiFlags({
  live,
  baseUrl,
  methods,
  log,
  timeout = '1',
  interactive,
  dryRun,
}: ApiFlags): void {
  if (!live && (baseUrl !== undefined || methods))
    throw new UsageError('--base-url and --methods are for --live');
  if (!live && log !== undefined) throw new UsageError('--log is for --live');
  if (live && !(baseUrl !== undefined && webAddress.test(baseUrl) && URL.canParse(baseUrl)))
    throw new UsageError('--live needs --base-url with the address of the server to call');
  if (dryRun && methods?.some((each) => each.toUpperCase() !== 'GET'))
    throw new UsageError('--dry-run makes its live calls too, so it allows only GET');
  if (!(Number(timeout) > 0 && Number(timeout) <= 3600))
    throw new UsageError(`--timeout takes seconds, not '${timeout}'`);
  if (interactive) needTerminal('Use --endpoints.');
}

export async function prepareApi(
  project: ProjectAccess,
  asked: ImportRequest,
  flags: ApiFlags,
  { client, isGuided }: ImportSetting,
): Promise<Prepared> {
  const given = new Map(asked.given);
  let request: ImportRequest = { ...asked, given };
  const { source, environment = '' } = request;
  if (isFetched(source)) given.set(source, await fetchSource(client, source, environment));
  if (isFetched(environment))
    given.set(environment, await fetchEnvironment(client, environment, source));
  const context = () => readContextOf(project, insidePackage(request), () => undefined);
  while (flags.fetchRefs) {
    const addresses = remoteDocuments(context());
    if (addresses.length === 0) break;
    if (given.size + addresses.length > mostDocuments)
      throw new UsageError(`the references lead to more than ${mostDocuments} documents`);
    for (const address of addresses) given.set(address, await fetchSource(client, address));
  }
  if (isGuided || flags.interactive) {
    const { pickEndpoints } = await import('./wizard/endpoints.js');
    request = { ...request, ...(await pickEndpoints(context(), isGuided)) };
  }
  const { baseUrl, log } = flags;
  if (baseUrl === undefined) return { request, steps: [] };

  const collection = withRedactedErrors(() => openCollection(context()));
  const methods = (flags.methods ?? ['GET']).map((each) => each.toUpperCase());
  const calls = await callLive(collection, { baseUrl, methods, timeout: client.timeout });
  const answers = new Map(calls.flatMap(({ id, answer }) => (answer ? [[id, answer]] : [])));
  const files =
    log === undefined
      ? []
      : logsOf(calls, collection.secrets).map(({ name, text }) => ({
          path: join(projectPath(log), name),
          text,
          bom: false,
        }));
  const notes = calls.map(({ label, outcome }) => `${label} -> ${outcome}`);
  const warnings = answers.size > 0 ? [] : [noAnswerWarning(source, methods, calls)];
  return { request: { ...request, answers }, steps: [() => ({ files, notes, warnings })] };
}

function noAnswerWarning(
  source: string,
  methods: readonly string[],
  calls: readonly MadeCall[],
): Diagnostic {
  const [first] = calls;
  const [message, hint] = first
    ? [
        `no live call has given a response type (the first: ${first.outcome})`,
        'Check --base-url, --environment and DARTGEN_TOKEN.',
      ]
    : [
        `--live has called nothing, because no request is a ${methods.join(' or ')}`,
        'Allow more with --methods, as in --methods GET,POST.',
      ];
  const path = isFetched(source) ? withoutAccess(source) : source;
  return { code: 'unused-option', severity: 'warning', path, message, hint };
}
