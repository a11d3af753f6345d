/** Fetches a source: from a web address, or from the API of Postman or Apidog. */
import { UsageError } from '../config/config.js';
import { hostedSource } from '../config/import-options.js';
import { withoutAccess } from '../importers/postman/secret-shapes.js';
import { apidogEnvironments } from './listings.js';
import { cannotFetch, type ServiceClient } from './services.js';

/** The id in a source such as `apidog:42`, if it is at that service. */
function idAt(service: string, source: string): string | undefined {
  const [, name, id] = hostedSource.exec(source) ?? [];
  return name === service ? id : undefined;
}

async function download(client: ServiceClient, address: string): Promise<Buffer> {
  const label = withoutAccess(address);
  if (!URL.canParse(address)) throw new UsageError(`the address of ${label} is not valid`);
  const url = new URL(address);
  // The addresses of its references would hold the password too, and those are saved.
  if (url.username + url.password !== '')
    throw cannotFetch(
      label,
      'the address has a user or a password',
      'Download it, and import the file.',
    );
  const { status, bytes } = await client.fetchFrom(url, { redirect: 'follow' }, label);
  if (status === 200) return bytes;
  throw cannotFetch(label, `the server answered with status ${status}`, 'Check the address.');
}

/** An `environment` of Apidog's gives the exported document its server. */
export function fetchSource(
  client: ServiceClient,
  source: string,
  environment = '',
): Promise<Buffer> {
  const [collection, project] = [idAt('postman', source), idAt('apidog', source)];
  if (collection !== undefined)
    return client.call({ service: 'postman', path: `/collections/${collection}`, label: source });
  if (project === undefined) return download(client, source);
  const environmentId = idAt('apidog', environment);
  return client.call({
    service: 'apidog',
    path: `/v1/projects/${project}/export-openapi`,
    label: source,
    body: {
      scope: { type: 'ALL' },
      options: { includeApidogExtensionProperties: true, addFoldersToTags: true },
      oasVersion: '3.1',
      exportFormat: 'JSON',
      environmentIds: environmentId && [Number(environmentId)],
    },
  });
}

export async function fetchEnvironment(
  client: ServiceClient,
  environment: string,
  source: string,
): Promise<Buffer> {
  const [postmanId, apidogId] = [idAt('postman', environment), idAt('apidog', environment)];
  const label = environment;
  if (postmanId !== undefined)
    return client.call({ service: 'postman', path: `/environments/${postmanId}`, label });
  if (apidogId === undefined) return download(client, environment);
  const project = idAt('apidog', source);
  if (project === undefined)
    throw new UsageError('an environment of Apidog needs the source apidog:PROJECT_ID');
  const all = await apidogEnvironments(client, project);
  const found = all.find(({ id }) => id === apidogId);
  if (found) return Buffer.from(JSON.stringify({ environments: [found.value] }));
  const hint = "Run 'dartgen import' to pick one.";
  throw cannotFetch(label, `${source} has no such environment`, hint);
}
