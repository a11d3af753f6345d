/** Plans live calls, and takes the values out of their answers. Sending them is the command's job. */
import { walkJson } from '../../schema/documents.js';
import { pathVariable } from '../../schema/paths.js';
import { scalarKindOf } from '../json/sampler.js';
import { scalarKinds } from '../json/shapes.js';
import { pathOf } from './addresses.js';
import { hasVariableKey, unescaped, variablePattern, type KeyValue } from './collection.js';
import { credentialsOf, isCredential } from './credentials.js';
import { splitUrl, type NamedEndpoint, type OpenedCollection } from './open.js';
import { automaticHeaders } from './reader.js';
import { endsInSecretWord, isSecretName } from './secret-shapes.js';
import { mask, maskedKey } from './secrets.js';

export interface LiveRequest {
  readonly url: URL;
  readonly method: string;
  readonly headers: [string, string][];
  readonly body?: string | URLSearchParams | FormData;
  /** The URL's path, with a mask for each value that may be a secret. */
  readonly shownPath: string;
  /** The tokens, keys and passwords that it sends. */
  readonly credentials: readonly string[];
  /** The headers and query parameters that hold them, whatever they are called. */
  readonly credentialNames: readonly string[];
}

export interface LiveCall {
  /** The call in one line, with the names of what is sent and none of the values. */
  readonly label: string;
  /** The request, or the reason why it cannot be made. */
  readonly request: LiveRequest | string;
}

/** Plans the call of one endpoint. `token` replaces the collection's bearer tokens and keys. */
export function planCall(
  collection: OpenedCollection,
  entry: NamedEndpoint,
  baseUrl: string,
  token: string | undefined,
): LiveCall {
  const { method, body } = entry;
  const missing = new Set<string>();
  const resolve = (text: string): string =>
    collection.resolve(text).replace(variablePattern, (whole) => (missing.add(whole), ''));
  const sent = (pairs: readonly KeyValue[]): [string, string][] =>
    pairs
      .filter((each) => !each.isOff && !each.isFile && !isCredential(each) && !hasVariableKey(each))
      .map(({ key, value, isEscaped }) => [
        key,
        isEscaped ? unescaped(resolve(value)) : resolve(value),
      ]);
  const { template, values } = pathOf(collection, entry);
  const valueOf = (key: string): string =>
    resolve(values.find((each) => each.key === key)?.value ?? '');
  const path = template.replace(pathVariable, (whole, key: string) => {
    const value = valueOf(key);
    if (/^\.{0,2}$/.test(value) && missing.size === 0) missing.add(whole);
    return encodeURIComponent(value);
  });
  const query = sent(entry.query);
  const headers = sent(entry.headers.filter(({ key }) => !automaticHeaders.test(key)));
  const cookies = sent(entry.cookies ?? []).flatMap(([key, value]) =>
    value ? `${key}=${value}` : [],
  );
  const [credentials, credentialNames]: [string[], string[]] = [[], []];
  for (const { scheme, value: own } of credentialsOf(entry, collection.resolve)) {
    const value = (scheme.kind === 'basic' ? undefined : token) ?? resolve(own);
    credentials.push(scheme.kind === 'basic' ? value.replace(/^[^:]*:/, '') : value);
    if (scheme.kind === 'key') credentialNames.push(scheme.key);
    if (scheme.kind === 'basic')
      headers.push(['Authorization', `Basic ${Buffer.from(value).toString('base64')}`]);
    else if (scheme.kind === 'bearer')
      headers.push(['Authorization', `${scheme.prefix ?? 'Bearer'} ${value}`]);
    else if (scheme.location === 'cookie') cookies.push(`${scheme.key}=${value}`);
    else (scheme.location === 'query' ? query : headers).push([scheme.key, value]);
  }
  if (cookies.length > 0) headers.push(['Cookie', cookies.join('; ')]);
  const fields = body?.fields && sent(body.fields);
  const form = new FormData();
  for (const [key, value] of fields ?? []) form.append(key, value);
  if (body && !fields) headers.push(['Content-Type', body.mediaType]);
  // Node sends no body with these.
  const content = /^(?:GET|HEAD)$/.test(method)
    ? undefined
    : !fields
      ? body && resolve(body.examples[0] ?? '')
      : body.mediaType.includes('multipart')
        ? form
        : new URLSearchParams(fields);
  const names = (pairs: readonly [string, string][], between: string): string[] =>
    pairs.map(([key]) => `${collection.secrets.masked(key, 'name')}${between}${mask}`);
  const label = [
    `${method} ${template}${query.length > 0 ? `?${names(query, '=').join('&')}` : ''}`,
    ...names(headers, ': '),
  ].join(', ');
  const origin = splitUrl(entry.url)[0];
  // A request for another server is not sent to `baseUrl`, which must not get its credentials.
  if (collection.resolve(origin) !== collection.resolve(collection.origin))
    return { label, request: 'it is for another server' };
  if (missing.size > 0)
    return { label, request: `there is no value for ${[...missing].join(', ')}` };
  const url = new URL(baseUrl);
  const prefix = url.pathname.replace(/\/$/, '');
  url.pathname = prefix + path;
  const shown = template.replace(pathVariable, (_, key: string, at: number) => {
    const value = valueOf(key);
    const isNamedSecret = isSecretName(key) || endsInSecretWord(template.slice(0, at - 1));
    return isNamedSecret || collection.secrets.isIn(value) ? mask : encodeURIComponent(value);
  });
  for (const [key, value] of query) url.searchParams.append(key, value);
  const logged = { shownPath: prefix + shown, credentials, credentialNames };
  return { label, request: { url, method, headers, body: content, ...logged } };
}

/** For each kind of scalar, a value of that kind which tells nothing about the real one. */
const standIns: Readonly<Record<number, string>> = {
  [scalarKinds.time]: '"2000-01-01T00:00:00Z"',
  [scalarKinds.text]: '""',
  [scalarKinds.bool]: 'true',
  [scalarKinds.double]: '0.5',
  [scalarKinds.int]: '0',
  [scalarKinds.big]: '10000000000000000000',
};

/** JSON that gives the same types as `text`. Keys that are ids or secrets become numbers. */
export function sampleOf({ secrets }: OpenedCollection, text: string): string {
  const stack: { close: string; items: Set<string>; key: string }[] = [
    { close: '', items: new Set(), key: '' },
  ];
  const add = (json: string): void =>
    void stack.at(-1)?.items.add((stack.at(-1)?.key ?? '') + json);
  walkJson(
    { path: '', text },
    {
      open: (kind) =>
        void stack.push({ close: kind === 'list' ? ']' : '}', items: new Set(), key: '' }),
      key(key) {
        const isId = /^[\d-]+$|.@.+\./.test(key);
        const shown = isId ? '0' : secrets.isKey(key) ? maskedKey : key;
        Object.assign(stack.at(-1) ?? {}, { key: `${JSON.stringify(shown)}:` });
      },
      value: (value, digits) => add(standIns[scalarKindOf(value, digits)] ?? 'null'),
      close() {
        const { close = '', items = [] } = stack.pop() ?? {};
        add(`${close === ']' ? '[' : '{'}${[...items].join(',')}${close}`);
      },
    },
  );
  return [...(stack[0]?.items ?? [])].join('');
}
