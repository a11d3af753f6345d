/** What can be wrong with the body of a request before it is JSON. */
import { invalid, propertyAt, tooLarge, type ApiError } from './errors.js';

export interface RequestWithBody {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly body?: unknown;
}

/** A body that no parser has read must not pass for an empty one, which would drop its filter. */
export function requireParsedBody({ headers, body }: RequestWithBody): void {
  const hasBody =
    Number(headers['content-length']) > 0 || headers['transfer-encoding'] !== undefined;
  if (hasBody && (body === undefined || !/json/i.test(String(headers['content-type']))))
    throw invalid('', 'The body must be JSON, with the content type application/json.');
}

/** The answer to a body that Express's parsers have refused. Undefined for any other error. */
export function errorOfBodyParser(error: unknown): ApiError | undefined {
  const [type, status] = [propertyAt(error, 'type'), propertyAt(error, 'status')];
  if (type === 'entity.too.large') return tooLarge('', 'The body is too large.');
  const isOfParser =
    /^(?:entity|charset|encoding|request|parameters|querystring)\./.test(String(type)) ||
    (status === 400 && propertyAt(error, 'errno') !== undefined);
  return isOfParser ? invalid('', 'The body is not valid JSON.') : undefined;
}
