/** `dartgen import postman`: models, and a client or actions. No value of the collection is copied that may be a secret. */
import { join } from 'node:path';
import type { Answer } from '../../config/import-options.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import { listOf } from '../../schema/model.js';
import { pascal } from '../../schema/names.js';
import type { Api, ParameterLocation, Operation, ApiParameter } from '../api/api.js';
import { labelOf, modeOf, resultForApi } from '../api/read-result.js';
import { readStore, storeWith } from '../fetched.js';
import { nameOf } from '../openapi/reader.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { pathOf, serverOf, type Path } from './addresses.js';
import { hasVariableKey, type KeyValue } from './collection.js';
import { credentialOf, credentialsOf, isCredential, SchemeList } from './credentials.js';
import { openCollection, splitUrl, type NamedEndpoint, type OpenedCollection } from './open.js';
import { distinctPairs, Payloads } from './payloads.js';
import { isSecretName } from './secret-shapes.js';
import { mask, noKnownSecrets, withRedactedErrors } from './secrets.js';

/** The headers that the client or the transport sets by itself. */
export const automaticHeaders =
  /^(?:accept-encoding|connection|content-length|content-type|host|postman-token)$/i;

const headerName = /^[\w!#$%&'*+.^`|~-]+$/;

/** A flag, a small number, a version, a date, a language, a media type or a well-known word. */
const harmlessValue =
  /^(?:true|false|v?\d{1,3}(?:\.\d{1,3}){0,2}|\d{4}-\d\d-\d\d|[a-z]{2}(?:-[A-Z]{2})?|XMLHttpRequest|no-cache|(?:application|text|image|\*)\/[\w.+*;=,/ -]+)$/;

export function readPostman(given: ReadContext): ReadResult {
  let secrets = noKnownSecrets;
  const context: ReadContext = { ...given, warn: (each) => given.warn(secrets.redacted(each)) };
  const collection = withRedactedErrors(() => openCollection(context));
  secrets = collection.secrets;
  return withRedactedErrors(() => new PostmanReader(context, collection).read(), secrets);
}

/** The stored answer under `key`. An earlier import may have masked a word of the key that now shows. */
function answerAt(answers: Readonly<Record<string, Answer>>, key: string): Answer | undefined {
  if (Object.hasOwn(answers, key)) return answers[key];
  const fits = (stored: string): boolean => {
    const parts = stored.split(mask).map((part) => part.replace(/\W/g, '\\$&'));
    return new RegExp(`^${parts.join('[^\\s/]+')}$`).test(key);
  };
  return Object.entries(answers).find(([stored]) => stored.includes(mask) && fits(stored))?.[1];
}

class PostmanReader {
  private readonly payloads: Payloads;
  private readonly schemes = new SchemeList();
  private readonly warned = new Set<string>();
  private readonly flawed: NamedEndpoint[];

  constructor(
    private readonly context: ReadContext,
    private readonly collection: OpenedCollection,
  ) {
    this.payloads = new Payloads(context, collection);
    this.flawed = [...collection.flawed];
  }

  read(): ReadResult {
    const { context, collection, payloads } = this;
    const { request, view } = context;
    const usual = view.dependsOn(join(request.out, 'a.dart'), 'api_request') ? 'action' : 'client';
    const keyOf = (id: string): string => `${labelOf(request)} ${id}`;
    const news = Object.fromEntries(
      [...(request.answers ?? [])].map(([id, answer]) => [keyOf(id), answer]),
    );
    const answers = { ...readStore(context).answers, ...news };
    const hasCalls = modeOf(request, usual) !== 'response-only';
    const answered = this.mapEndpoints(collection.chosen, (entry) => {
      const named = { ...entry, name: this.nameOf(entry) };
      const answer = answerAt(answers, keyOf(entry.id));
      return { ...named, typed: payloads.responses(named, answer) };
    });
    const operations = this.mapEndpoints(hasCalls ? answered : [], (entry) => ({
      ...this.operation(entry),
      responses: entry.typed,
    }));
    this.reportFlaws((hasCalls ? operations : answered).length);
    const server = serverOf(collection, collection.origin);
    const api: Api = {
      title: collection.secrets.masked(collection.title, 'name'),
      servers: server ? [server] : [],
      operations,
      schemes: this.schemes.all,
    };
    const definitions = payloads.definitions();
    const hasNoModel = !hasCalls && answered.length > 0 && definitions.length === 0;
    return {
      ...resultForApi(context, api, definitions, usual),
      ...(hasNoModel && {
        notes: ['No request has a saved response to make a model from. Try --live.'],
      }),
      files: storeWith(context, { answers: news }),
    };
  }

  /** Maps the endpoints, and sets aside each one for which `convert` throws a `Problem`. */
  private mapEndpoints<Entry extends NamedEndpoint, Result>(
    entries: readonly Entry[],
    convert: (entry: Entry) => Result,
  ): Result[] {
    return entries.flatMap((entry) => {
      try {
        return [convert(entry)];
      } catch (flaw) {
        if (!(flaw instanceof Problem)) throw flaw;
        this.flawed.push({ ...entry, flaw });
        return [];
      }
    });
  }

  /** A flaw costs its request, with a warning. It is an error only if no request is left. */
  private reportFlaws(importedCount: number): void {
    const faults = this.flawed.flatMap(({ id, flaw }) =>
      (flaw?.diagnostics ?? []).map((diagnostic) => ({ id, diagnostic })),
    );
    if (importedCount === 0 && faults.length > 0)
      throw new Problem(...faults.map(({ diagnostic }) => diagnostic));
    for (const { id, diagnostic } of faults) {
      const message = `${id === '' ? 'a request' : `'${id}'`} is left out: ${diagnostic.message}`;
      this.context.warn({ ...diagnostic, severity: 'warning', message });
    }
  }

  /** A request's name. Its method and path stand in for one that is a URL, or has no Latin spelling. */
  private nameOf(entry: NamedEndpoint): string {
    const { id, name, method } = entry;
    const path = pathOf(this.collection, entry).template;
    const isUsable = pascal(name) !== '' && !/:\/\/|\{\{|^\//.test(name);
    return (
      this.context.overrides.of(id) ??
      (isUsable ? name : nameOf({ id: `${method} ${path}`, method, path }))
    );
  }

  private operation(entry: NamedEndpoint): Omit<Operation, 'responses'> {
    const { collection } = this;
    const { id, name, method, folders, description, auth, cookies = [] } = entry;
    const { template, values } = this.pathOf(entry);
    this.warnOfLostKeys(entry);
    const credentials = credentialsOf(entry, collection.resolve).map(({ scheme }) => scheme);
    if (auth && !credentialOf(auth))
      this.warnOnce(
        entry,
        `the client does not do ${auth.type} authentication`,
        'Give it a transport that does.',
      );
    const isArgument = (pair: KeyValue): boolean =>
      !isCredential(pair) &&
      !credentials.some((each) => each.kind === 'key' && each.key === pair.key);
    const headers = entry.headers.filter(
      (each) => isArgument(each) && headerName.test(each.key) && !automaticHeaders.test(each.key),
    );
    // The client's `headers` often hold the cookies, so no call has to give one.
    const optionalCookies = cookies.map((each) => ({ ...each, isRequired: false }));
    const content = this.payloads.request(entry);
    const ids = credentials.map((each) => this.schemes.add(each));
    return {
      id,
      name,
      method,
      group: folders.join('/') || 'default',
      description: description && collection.secrets.masked(description),
      path: template,
      serverUrl: this.serverUrl(entry),
      parameters: [
        ...this.parameters(entry, 'path', values),
        ...this.parameters(entry, 'query', entry.query.filter(isArgument)),
        ...this.parameters(entry, 'header', headers),
        ...this.parameters(entry, 'cookie', optionalCookies),
      ],
      body: content && { contents: [content], isRequired: true },
      // A collection does not say that they only work together, so one alone is sent too.
      security: [...(ids.length > 1 ? [ids] : []), ...ids.map((each) => [each])],
    };
  }

  /** Warns of the parameters and fields that are left out because of their keys. */
  private warnOfLostKeys(entry: NamedEndpoint): void {
    const { id, query, headers, cookies = [], body } = entry;
    const pairs = [query, headers, cookies, body?.fields ?? []].flat();
    const warn = (reason: string, hint: string): void =>
      this.warnOnce(entry, `'${id}' loses a parameter whose name ${reason}`, hint);
    if (pairs.some(({ key }) => this.collection.secrets.isKey(key)))
      warn('looks like a secret', 'If it is one, give it as the value of a parameter.');
    if (pairs.some((each) => !each.isOff && hasVariableKey(each)))
      warn('has an unknown or secret variable', 'Give --environment, or write the name out.');
    if (headers.some((each) => !each.isOff && !hasVariableKey(each) && !headerName.test(each.key)))
      warn('no header can have', 'Take out its spaces and other signs.');
  }

  private pathOf(entry: NamedEndpoint): Path {
    const path = pathOf(this.collection, entry);
    for (const key of path.doubtful)
      this.warnOnce(
        entry,
        `{${key}} in ${path.template} replaces what may be a secret`,
        'If it is a fixed part of the path, pass it as that argument.',
      );
    return path;
  }

  private parameters(
    { id, name }: NamedEndpoint,
    location: ParameterLocation,
    pairs: readonly KeyValue[],
  ): ApiParameter[] {
    const { secrets, resolve } = this.collection;
    return distinctPairs(pairs)
      .filter((each) => location === 'path' || !(secrets.isKey(each.key) || hasVariableKey(each)))
      .map((pair) => {
        const { key, description, isOff, isRepeated, isRequired = false } = pair;
        const type = this.payloads.parameterType(
          pair,
          { id: `${id}.${key}`, name: `${name} ${key}` },
          location === 'query',
        );
        const value = resolve(pair.value, ({ isSecret }) => !isSecret);
        const isConstant =
          location === 'header' && !isOff && !isSecretName(key) && harmlessValue.test(value);
        return {
          key,
          location,
          type: isRepeated && !pair.schema ? listOf(type) : type,
          isRequired: (location === 'path' || isRequired) && !isConstant,
          default: isConstant ? value : undefined,
          description: description && secrets.masked(description),
        };
      });
  }

  private serverUrl(entry: NamedEndpoint): string | undefined {
    const { collection } = this;
    const [origin] = splitUrl(entry.url);
    if (origin === collection.origin) return undefined;
    const server = serverOf(collection, origin);
    if (server?.variables.length === 0)
      return server.url === serverOf(collection, collection.origin)?.url ? undefined : server.url;
    this.warnOnce(
      entry,
      'this request has another server, which is not known',
      "Give --environment, or give its method a 'baseUrl'.",
    );
    return '';
  }

  private warnOnce({ node }: NamedEndpoint, message: string, hint: string): void {
    if (!this.warned.has(message)) this.context.warn(node.warning(message, hint));
    this.warned.add(message);
  }
}
