/** The log of a live call: what was sent and what came back, with the secrets masked. */
import { Problem } from '../../diagnostics/diagnostic.js';
import { legalFileName } from '../../project/files/file-names.js';
import { parseJson } from '../../schema/documents.js';
import { isJsonList, isJsonObject, type Json } from '../../schema/model.js';
import { distinctNames, snake } from '../../schema/names.js';
import { piecesOf } from '../words.js';
import type { LiveRequest } from './live.js';
import { describesSecret, isSecretName, isSurelySecretName } from './secret-shapes.js';
import { mask, pairsInJson, patternFor, type Secrets } from './secrets.js';

type Pairs = readonly (readonly [string, string])[];

export interface LoggedResponse {
  readonly headers: Pairs;
  readonly bytes: Buffer;
}

export interface LoggedCall {
  readonly id: string;
  /** The status and the time, or why there is no answer. */
  readonly outcome: string;
  readonly request?: LiveRequest;
  readonly response?: LoggedResponse;
}

/** A longer body is cut, which keeps the log readable. */
const longestBody = 200_000;

/** Whether the log hides the value of this name. A reader wants to see `author` and `token_type`. */
function isHidden(name: string): boolean {
  const rest = name.replace(/author(?!i[sz])|keyword|passenger/gi, '');
  const isCode = piecesOf(name).some((piece) => /^(?:pin|cvv|cvc|sig|sid)$/i.test(piece));
  return (isSecretName(rest) || isCode) && !describesSecret(name);
}

function textOf(bytes: Buffer): string | undefined {
  const text = bytes.toString();
  return /[\0\uFFFD]/.test(text) ? undefined : text;
}

function fieldsOf(form: URLSearchParams | FormData): Pairs {
  return [...form].map(([key, value]) => [key, typeof value === 'string' ? value : '']);
}

/** The secrets that a call holds. A server may repeat them under any name. */
function credentialsIn({ request, response }: LoggedCall): string[] {
  const { body = '', headers = [], url, credentials = [] } = request ?? {};
  const bodies = [typeof body === 'string' ? body : '', (response && textOf(response.bytes)) ?? ''];
  const pairs: Pairs = [
    ...headers,
    ...(url?.searchParams ?? []),
    ...(typeof body === 'string' ? [] : fieldsOf(body)),
    ...bodies.flatMap(pairsInJson).map(({ key, value }) => [key, value] as const),
  ];
  const cookies = [...headers, ...(response?.headers ?? [])]
    .filter(([key]) => /^(?:set-)?cookie$/i.test(key))
    .flatMap(([, value]) => [...value.matchAll(/=([^;\s]{8,})/g)].map(([, text = '']) => text));
  const named = pairs
    .filter(([key, value]) => isSurelySecretName(key) || (isHidden(key) && value.length >= 8))
    .map(([, value]) => value.replace(/^(?:Bearer|Basic|Token) /i, ''));
  return [...credentials, ...cookies, ...named];
}

class CallLog {
  constructor(
    private readonly call: LoggedCall,
    private readonly secrets: Secrets,
    /** Matches the credentials that were sent or received. */
    private readonly known: RegExp | undefined,
  ) {}

  print(): string {
    const { id, outcome, request, response } = this.call;
    const blocks = [id];
    if (request) {
      const { method, url, shownPath, headers, body = '' } = request;
      const query = url.search && `?${this.pairs([...url.searchParams], '=').join('&')}`;
      const line = `${method} ${url.origin}${this.text(shownPath)}${query}`;
      blocks.push([line, ...this.pairs(headers, ': ')].join('\n'));
      blocks.push(
        typeof body === 'string' ? this.body(body) : this.pairs(fieldsOf(body), '=').join('\n'),
      );
    }
    blocks.push([outcome, ...this.pairs(response?.headers ?? [], ': ')].join('\n'));
    if (response) {
      const text = textOf(response.bytes);
      blocks.push(text === undefined ? `${response.bytes.length} bytes` : this.body(text));
    }
    const log = blocks.filter((block) => block !== '').join('\n\n');
    return `${log.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\t\n]/gu, '\uFFFD')}\n`;
  }

  private pairs(pairs: Pairs, between: string): string[] {
    const keyHeaders = this.call.request?.credentialNames ?? [];
    return pairs.map(([key, value]) => {
      const isSecret = isHidden(key) || keyHeaders.includes(key);
      return `${this.key(key)}${between}${isSecret ? mask : this.text(value)}`;
    });
  }

  private key(key: string): string {
    return this.secrets.isKey(key) ? mask : key;
  }

  /** Masks any text, including the values in a query, a form, XML or JSON within it. */
  private text(text: string): string {
    const named = (whole: string, start: string, name: string): string =>
      isHidden(name) ? start + mask : whole;
    return this.secrets.masked(
      (this.known ? text.replace(this.known, mask) : text)
        .replace(/(<([\w:-]{1,60})(?: [^<>]{0,200})?>)(?:<!\[CDATA\[)?[^<]+/g, named)
        .replace(/("([\w-]{1,60})"\s*:\s*"?)(?:(?<=")(?:[^"\\]|\\.)+|\d+)/g, named)
        .replace(/(\b([\w-]{1,60})=["']?)[^\s&"'<>;?]+/g, named),
    );
  }

  private body(text: string): string {
    let shown: string;
    try {
      shown = this.json(parseJson({ path: '', text }), '');
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      shown = this.text(text).trimEnd();
    }
    return shown.length > longestBody ? `${shown.slice(0, longestBody)}\n(cut short)` : shown;
  }

  /** Prints JSON with all of its structure. `isSecret` says that a key above hides the values. */
  private json(value: Json, indent: string, isSecret = false): string {
    const inner = `${indent}  `;
    const block = (open: string, lines: string[], close: string): string =>
      lines.length === 0
        ? open + close
        : `${open}\n${lines.map((line) => inner + line).join(',\n')}\n${indent}${close}`;
    if (isJsonList(value))
      return block(
        '[',
        value.map((item) => this.json(item, inner, isSecret)),
        ']',
      );
    if (isJsonObject(value)) {
      const members = Object.entries(value).map(([key, item]) => {
        const shown = this.json(item, inner, isHidden(key) || (isSecret && !describesSecret(key)));
        return `${JSON.stringify(this.key(key))}: ${shown}`;
      });
      return block('{', members, '}');
    }
    if (value === null || typeof value === 'boolean') return String(value);
    const text = isSecret ? mask : this.text(String(value));
    return typeof value === 'string' || text !== String(value) ? JSON.stringify(text) : text;
  }
}

/** A log for each call, with a file name that no other has. */
export function logsOf(
  calls: readonly LoggedCall[],
  secrets: Secrets,
): { name: string; text: string }[] {
  const names = distinctNames(calls, ({ id }) => ({ name: snake(id) || 'call', isExact: false }));
  // A token that one call returns may come back in the answer to another.
  const known = patternFor(
    [...secrets.credentials, ...calls.flatMap(credentialsIn)]
      .filter((text) => text.length >= 4)
      .flatMap((text) => [text, new URLSearchParams({ '': text }).toString().slice(1)])
      .map((value) => ({ value, isSecret: true })),
  );
  return [...names].map(([call, name]) => ({
    name: legalFileName(`${name}.log`, 'call'),
    text: new CallLog(call, secrets, known).print(),
  }));
}
