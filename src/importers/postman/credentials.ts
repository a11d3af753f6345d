/** The security schemes of a collection. Their values are only for live calls. */
import { memoized } from '../../project/memoized.js';
import { takeId } from '../../schema/names.js';
import type { SecurityScheme } from '../api/api.js';
import type { Auth, Endpoint, KeyValue } from './collection.js';

export interface Credential {
  readonly scheme: SecurityScheme;
  /** For `basic`, the user and the password with a colon between. */
  readonly value: string;
}

/** Whether a parameter identifies the caller, instead of being an argument of one call. */
export function isCredential({ key, isOff }: KeyValue): boolean {
  return (
    !isOff && /^(?:authorization|(?:x-)?(?:api[-_]?key|(?:access|auth)[-_]?token))$/i.test(key)
  );
}

function keyIn(location: 'header' | 'query' | 'cookie', { key, value }: KeyValue): Credential {
  const [, prefix, token = ''] = /^(Bearer|Token) (.*)/i.exec(value) ?? [];
  if (key.toLowerCase() !== 'authorization' || prefix === undefined)
    return { scheme: { id: key, kind: 'key', location, key }, value };
  const isBearer = /^b/i.test(prefix);
  return {
    scheme: {
      id: isBearer ? 'bearerToken' : 'token',
      kind: 'bearer',
      prefix: isBearer ? undefined : 'Token',
    },
    value: token,
  };
}

/** The credential for an `auth` setting. Undefined for a kind that signs requests: that is the transport's job. */
export function credentialOf({ type, attributes }: Auth): Credential | undefined {
  const get = (key: string): string => attributes.get(key) ?? '';
  if (type === 'basic')
    return {
      scheme: { id: 'login', kind: 'basic' },
      value: `${get('username')}:${get('password')}`,
    };
  if (type === 'apikey') {
    const location = get('in');
    return keyIn(location === 'query' || location === 'cookie' ? location : 'header', {
      key: get('key') || 'X-API-Key',
      value: get('value'),
    });
  }
  if (type === 'oauth2' && get('addTokenTo') === 'queryParams')
    return keyIn('query', { key: 'access_token', value: get('accessToken') });
  if (!/^(?:bearer|oauth2|jwt)$/.test(type)) return undefined;
  return { scheme: tokenScheme({ type, attributes }), value: get('token') || get('accessToken') };
}

/** Where a bearer token, or one of OAuth 2 or JWT, goes. The settings are those of Postman's runtime. */
function tokenScheme({ type, attributes }: Auth): SecurityScheme {
  const id = 'bearerToken';
  if (attributes.get('addTokenTo') === 'queryParam')
    return { id, kind: 'key', location: 'query', key: attributes.get('queryParamKey') || 'token' };
  const prefix = attributes.get('headerPrefix')?.trim();
  if (type === 'oauth2' && prefix === '')
    return { id, kind: 'key', location: 'header', key: 'Authorization' };
  // The prefix is copied into the code, so it must be a word and not a pasted token.
  const isOwn = prefix !== undefined && /^(?!bearer$)[a-z-]{1,24}$/i.test(prefix);
  return { id, kind: 'bearer', prefix: isOwn ? prefix : undefined };
}

/**
 * Collects the schemes that requests use. One credential may be sent in several ways, such as `api_key`
 * in a header here and in the query there. Each further way is then a scheme that shares it.
 */
export class SchemeList {
  private readonly byContent = new Map<string, SecurityScheme>();
  private readonly ids = new Set<string>();

  get all(): SecurityScheme[] {
    return [...this.byContent.values()];
  }

  /** Adds a scheme if it is new, and returns its id in the list. */
  add(scheme: SecurityScheme): string {
    return memoized(this.byContent, JSON.stringify(scheme), () => {
      const first = this.all.find(({ id }) => id === scheme.id);
      // A login is two texts in Dart, and every other credential one.
      const canShare = first && first.kind !== 'basic' && scheme.kind !== 'basic';
      return {
        ...scheme,
        id: takeId(this.ids, scheme.id),
        sharesWith: canShare ? first.id : undefined,
      };
    }).id;
  }
}

export function credentialsOf(
  { auth, headers, query }: Endpoint,
  resolve: (text: string) => string,
): Credential[] {
  const named = auth && {
    ...auth,
    attributes: new Map([...auth.attributes, ['key', resolve(auth.attributes.get('key') ?? '')]]),
  };
  const all = [
    ...headers.filter(isCredential).map((each) => keyIn('header', each)),
    ...query.filter(isCredential).map((each) => keyIn('query', each)),
    (named && credentialOf(named)) ?? [],
  ].flat();
  const place = ({ scheme }: Credential): string =>
    scheme.kind === 'key' ? scheme.key.toLowerCase() : 'authorization';
  return [...new Map(all.map((each) => [place(each), each])).values()];
}
