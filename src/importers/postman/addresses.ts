/** From the URLs of a collection to servers and paths that hold no secret. */
import { scalar } from '../../schema/model.js';
import { pathVariablesIn } from '../../schema/paths.js';
import type { Server } from '../api/api.js';
import { readsAsWords } from '../words.js';
import { variablePattern, type KeyValue } from './collection.js';
import { splitUrl, type NamedEndpoint, type OpenedCollection } from './open.js';
import { endsInSecretWord, mayBeCredential } from './secret-shapes.js';
import { isPublic } from './secrets.js';

/** The server for an origin, with a variable for each unknown or secret part. Undefined without a host. */
export function serverOf(
  { resolve, secrets, baseUrl = '' }: OpenedCollection,
  origin: string,
): Server | undefined {
  const resolved = resolve(origin || baseUrl, isPublic)
    .replace(/[?#].*/s, '')
    .replace(/(?<=^|\/\/)[^/]*@/, '');
  const [, scheme = '', host = '', path = ''] =
    /^((?:[^/]*:\/\/)?)([^/]*)(.*)/s.exec(resolved.replace(variablePattern, '{$1}')) ?? [];
  if (/^(?:\{[^{}]*\})?$/.test(host)) return undefined;
  let count = 0;
  const segments = path
    .split('/')
    .map((each) => (secrets.isIn(each) ? `{secret${++count > 1 ? count : ''}}` : each));
  // Postman takes http where a URL has no scheme.
  const url = (scheme || 'http://') + host + segments.join('/');

  return {
    url,
    variables: pathVariablesIn(url).map((key) => ({
      key,
      location: 'path',
      type: scalar('string'),
      isRequired: true,
    })),
  };
}

export interface Path {
  /** With a `{name}` for each value. */
  readonly template: string;
  readonly values: readonly KeyValue[];
  /** The names of the parameters that replace a likely secret which might also be a fixed word. */
  readonly doubtful: readonly string[];
}

export function pathOf(
  { resolve, secrets }: OpenedCollection,
  { url, pathValues }: NamedEndpoint,
): Path {
  // A version, or a prefix such as `api/v2`, is not something that a caller gives.
  const isFixed = (variable: KeyValue): boolean =>
    isPublic(variable) && /^v\d[\d.]*$|^[a-z\d]{0,12}(?:\/[a-z\d.]{0,12})+$/.test(variable.value);
  const values = new Map<string, KeyValue>();
  const doubtful: string[] = [];
  const variable = (key: string, value: string): string => {
    values.set(key, pathValues.find((each) => each.key === key) ?? { key, value });
    return `{${key}}`;
  };
  const segments = resolve(splitUrl(url)[1], isFixed)
    .replace(/\/{2,}/g, '/')
    .split('/')
    .map((segment, index, all) => {
      if (/^:[\w-]/.test(segment))
        return segment.replace(/^:([\w-]+)/, (_, key: string) => variable(key, ''));
      const literal = segment.replace(/\{+[^{}]*\}+/g, '');
      const isNamedSecret = endsInSecretWord(all[index - 1] ?? '');
      if (secrets.isIn(literal) || (isNamedSecret && mayBeCredential(literal))) {
        const key = `id${values.has('id') ? values.size + 1 : ''}`;
        if (readsAsWords(literal)) doubtful.push(key);
        return variable(key, segment);
      }
      return segment.replace(
        /\{\{([^{}]*)\}\}|\{([^{}]*)\}/g,
        (whole, double?: string, single?: string) =>
          variable(double ?? single ?? '', double === undefined ? '' : whole),
      );
    });
  return { template: segments.join('/'), values: [...values.values()], doubtful };
}
