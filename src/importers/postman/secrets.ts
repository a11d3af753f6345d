/**
 * Finds the secrets of a collection, so that they reach no code and no message. A secret is a value.
 * The names of requests, parameters and fields, and the words of a path, are structure and stay.
 */
import { Problem, WrongOption, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { readsAsWords, withoutTerms } from '../words.js';
import { variablePattern, type Collection, type Endpoint, type KeyValue } from './collection.js';
import {
  describesSecret,
  isSecretName,
  isSurelySecretName,
  namesCredential,
  withoutCredentials,
  withoutTokens,
  type TextKind,
} from './secret-shapes.js';

export const mask = '***';

/** Stands in a sample for a key that is a secret. It is a number, so an object of such keys is a map. */
export const maskedKey = '000000';

/** Whether a variable's value may be copied. `authServer` may, if it holds an address. */
export function isPublic({ key, value, isSecret }: KeyValue): boolean {
  const isAddress = /^https?:\/\//.test(value) && !isSurelySecretName(key);
  return !isSecret && (isAddress || !isSecretName(key));
}

/** Every named value of an endpoint. Of an example's JSON, that is each key, with its value if it is text. */
function pairsIn({
  pathValues,
  query,
  headers,
  cookies = [],
  auth,
  body,
  responses,
}: Endpoint): KeyValue[] {
  const examples = [body, ...responses].flatMap((payload) => payload?.examples ?? []);
  const attributes = [...(auth?.attributes ?? [])].map(([key, value]) => {
    // An API key's `key` is the name of its header, and `value` is the key itself.
    if (key === 'key') return { key: value, value: '' };
    return { key, value, isSecret: key === 'value' };
  });
  return [pathValues, query, headers, cookies, body?.fields ?? [], attributes]
    .flat()
    .concat(examples.flatMap(pairsInJson));
}

export function pairsInJson(text: string): KeyValue[] {
  return [...text.matchAll(/"([\w-]{1,60})"\s*:\s*(?:"([^"\\]{1,4000})"(?!\s*:))?/g)].map(
    ([, key = '', value = '']) => ({ key, value }),
  );
}

/**
 * The segments of paths that are only words. `"token": "verify_email"` in an example does not make a
 * secret of `/verify_email`, but the same value in a variable or an `auth` setting does.
 */
function pathWordsIn(endpoints: readonly Endpoint[], variables: readonly KeyValue[]): string[] {
  const declared = new Set([
    ...variables.map(({ value }) => value),
    ...endpoints.flatMap(({ auth }) => [...(auth?.attributes.values() ?? [])]),
  ]);
  return endpoints
    .flatMap(({ url }) => url.split('/'))
    .filter((segment) => !declared.has(segment) && !/\d/.test(withoutTerms(segment)));
}

/** The pairs whose values may be secret, with the variables that those values refer to. */
function suspectsAmong(pairs: readonly KeyValue[], variables: readonly KeyValue[]): KeyValue[] {
  const suspects = pairs
    .filter(({ key, isSecret }) => isSecret || (isSecretName(key) && !describesSecret(key)))
    .map((pair) => ({ ...pair, isSecret: pair.isSecret || isSurelySecretName(pair.key) }));
  const followed = new Set<string>();
  for (const { value, isSecret } of suspects)
    for (const [, name] of value.matchAll(variablePattern)) {
      if (followed.has(`${isSecret} ${name}`)) continue;
      followed.add(`${isSecret} ${name}`);
      for (const each of variables) if (each.key === name) suspects.push({ ...each, isSecret });
    }
  return suspects.map((pair) => ({
    ...pair,
    value: pair.value.replace(/^(?:Bearer|Basic|Token) /i, ''),
  }));
}

/** Whether a suspect's value can be told from ordinary text. `names` are the collection's own. */
function isDistinctive({ value, isSecret }: KeyValue, names: ReadonlySet<string>): boolean {
  // A password such as 'password' cannot be told from the word.
  if (value.length < 6 || /^[A-Za-z][a-z]{0,11}$|^[\d.:TZ -]+$|\{\{/.test(value)) return false;
  if (!readsAsWords(value)) return true;
  if (!/\d/.test(withoutTerms(value)))
    return isSecret === true && !names.has(value) && !namesCredential(value);
  return !names.has(value) || (isSecret === true && !namesCredential(value));
}

/**
 * Matches any of the values. One that could be part of a name, such as `super-secret`, matches only
 * where it stands alone.
 */
export function patternFor(secrets: readonly Omit<KeyValue, 'key'>[]): RegExp | undefined {
  const sources = secrets
    .toSorted((a, b) => b.value.length - a.value.length)
    .map(({ value, isSecret }) => {
      const source = value.replace(/\W/g, '\\$&');
      const isUnmistakable = !readsAsWords(value) || (isSecret && /\d/.test(withoutTerms(value)));
      return isUnmistakable ? source : `(?<![A-Za-z\\d][_-]?)${source}(?![_-]?[A-Za-z\\d])`;
    });
  return sources.length > 0 ? new RegExp([...new Set(sources)].join('|'), 'g') : undefined;
}

export class Secrets {
  /** The values that the collection gives as credentials, even those that are plain words. */
  readonly credentials: readonly string[];
  private readonly pattern: RegExp | undefined;

  constructor({ endpoints }: Pick<Collection, 'endpoints'>, variables: readonly KeyValue[]) {
    const pairs = [...variables, ...endpoints.flatMap(pairsIn)];
    const names = new Set([...pairs.map(({ key }) => key), ...pathWordsIn(endpoints, variables)]);
    const suspects = suspectsAmong(pairs, variables);
    this.credentials = suspects.filter(({ isSecret }) => isSecret).map(({ value }) => value);
    this.pattern = patternFor(suspects.filter((each) => isDistinctive(each, names)));
  }

  /** A description or a message, without the collection's secrets or anything that looks like one. */
  masked(text: string, kind: TextKind = 'prose'): string {
    const known = this.pattern ? text.replace(this.pattern, mask) : text;
    return withoutTokens(withoutCredentials(known, mask, kind), mask, kind);
  }

  /** Whether a name, or a segment of a path, holds a secret. */
  isIn(name: string): boolean {
    return this.masked(name, 'name') !== name;
  }

  /** Whether what stands as a key is really a value, as in `{"sk_live_4eC39HqLyjWDarjt": true}`. */
  isKey(key: string): boolean {
    const [known] = (this.pattern && key.match(this.pattern)) ?? [];
    if (known !== undefined) return known === key || !readsAsWords(known);
    return /\d/.test(key) && this.isIn(key);
  }

  /** The diagnostic without secrets in its text, and without its source line, which may hold any. */
  redacted(diagnostic: Diagnostic): Diagnostic {
    const { location, message, hint } = diagnostic;
    // In a pointer, `~1` stands for `/`, and its digit is no part of the word after it.
    const masked = (text: string): string =>
      text
        .split('~1')
        .map((part) => this.masked(part, 'name'))
        .join('~1');
    return {
      ...diagnostic,
      message: masked(message),
      hint: masked(hint),
      location: location && { ...location, sourceLine: '' },
    };
  }
}

/** For the time before a collection is read. It knows secrets only by their looks. */
export const noKnownSecrets = new Secrets({ endpoints: [] }, []);

export function withRedactedErrors<Result>(work: () => Result, secrets = noKnownSecrets): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Problem && !(error instanceof WrongOption)
      ? new Problem(...error.diagnostics.map((each) => secrets.redacted(each)))
      : error;
  }
}
