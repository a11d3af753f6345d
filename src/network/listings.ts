/** Lists what an account has at Postman or Apidog, over all pages. */
import { at, textAt } from '../project/files/parsed-values.js';
import { cannotFetch, type ServiceCall, type ServiceClient } from './services.js';

export interface Listed {
  readonly id: string;
  readonly name: string;
  /** What tells it from another of the same name, such as a workspace's visibility. */
  readonly detail?: string;
  /** All that the service said of it. */
  readonly value: unknown;
}

interface Page {
  readonly items: readonly Listed[];
  readonly meta: unknown;
  /** How many entries the page had, including any without a usable id. */
  readonly size: number;
}

/** A service that goes on for longer than this is faulty. */
const mostPages = 200;

async function pageOf(client: ServiceClient, call: ServiceCall, key: string): Promise<Page> {
  const text = (await client.call(call)).toString();
  let answer: unknown;
  try {
    answer = JSON.parse(text);
  } catch {
    // The parser's message would quote the answer. The error below says enough.
  }
  const list = at(answer, key);
  if (!Array.isArray(list))
    throw cannotFetch(call.label, `the answer has no list '${key}'`, "Check the server's address.");
  const items = list.flatMap((value: unknown) => {
    const id = at(value, 'uid') ?? at(value, 'id');
    if (typeof id !== 'number' && !(typeof id === 'string' && /^[\w-]+$/.test(id))) return [];
    const detail =
      textAt(value, 'visibility') ?? textAt(value, 'type') ?? textAt(value, 'fork', 'label');
    return { id: String(id), name: textAt(value, 'name') || String(id), detail, value };
  });
  return { items, meta: at(answer, 'meta'), size: list.length };
}

/** Reads a list of Postman's. It pages workspaces by a cursor, and collections by an offset. */
async function postmanList(
  client: ServiceClient,
  what: 'workspaces' | 'collections' | 'environments',
  first: Readonly<Record<string, string>>,
): Promise<Listed[]> {
  const label = `Postman's ${what}`;
  const found = new Map<string, Listed>();
  const query = new URLSearchParams(first);
  for (let count = 0, offset = 0; count < mostPages; count++) {
    const path = `/${what}?${query.toString()}`;
    const { items, meta, size } = await pageOf(client, { service: 'postman', path, label }, what);
    const before = found.size;
    for (const item of items) found.set(item.id, item);
    offset += size;
    const [cursor, total] = [textAt(meta, 'nextCursor'), at(meta, 'total')];
    const hasMore = typeof total === 'number' ? offset < total : size === Number(first['limit']);
    if (cursor && cursor !== query.get('cursor')) query.set('cursor', cursor);
    else if (query.has('offset') && hasMore && found.size > before)
      query.set('offset', `${offset}`);
    else return [...found.values()];
  }
  throw cannotFetch(label, `the list has over ${mostPages} pages`, 'Give the source by its id.');
}

export function postmanWorkspaces(client: ServiceClient): Promise<Listed[]> {
  return postmanList(client, 'workspaces', { limit: '100' });
}

export function postmanCollections(client: ServiceClient, workspace: string): Promise<Listed[]> {
  return postmanList(client, 'collections', { workspace, limit: '50', offset: '0' });
}

export function postmanEnvironments(client: ServiceClient, workspace: string): Promise<Listed[]> {
  return postmanList(client, 'environments', { workspace });
}

/** Apidog's public API has no lists, so these calls are undocumented ones, which api_to_dart makes too. */
async function apidogList(
  client: ServiceClient,
  call: Pick<ServiceCall, 'path' | 'label' | 'headers'>,
): Promise<readonly Listed[]> {
  const headers = { 'X-Client-Mode': 'web', ...call.headers };
  const whole = { ...call, service: 'apidog', headers, isUndocumented: true } as const;
  return (await pageOf(client, whole, 'data')).items;
}

export function apidogProjects(client: ServiceClient): Promise<readonly Listed[]> {
  return apidogList(client, { path: '/api/v1/user-projects', label: "Apidog's projects" });
}

export function apidogEnvironments(
  client: ServiceClient,
  project: string,
): Promise<readonly Listed[]> {
  return apidogList(client, {
    path: `/api/v1/projects/${project}/environments`,
    label: "Apidog's environments",
    headers: { 'X-Project-Id': project },
  });
}
