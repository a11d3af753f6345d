/** Takes one request through the application's middleware, its validators and the core. */
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type { PrismaApi } from '../core/api.js';
import { requireParsedBody } from '../core/bodies.js';
import { ApiError } from '../core/errors.js';
import { requireKnownOptions, type Operation } from '../core/options.js';
import { hasMore } from '../core/reads.js';
import { fromText } from '../core/values.js';
import { argumentsInUrl } from './query-strings.js';
import { validated, type Parser, type Validator } from './validators.js';

/** What middleware can set on a request, to steer the handler after it. */
export interface PrismaRequest extends Request {
  /** The client for this request, in place of the one in the options. */
  prisma?: unknown;
  /** The answer is put into `locals.data` for the `after` middleware, and not sent at once. */
  passToNext?: boolean;
  outputValidation?: Parser;
  locals?: { data?: unknown };
}

export interface RouteOptions {
  /** It runs first, and may change `request.body`, or on a GET `request.query`. */
  readonly before?: readonly RequestHandler[];
  readonly input?: Validator;
  readonly output?: Validator;
  /** It runs if `request.passToNext` is set. If it sends nothing, `request.locals.data` is sent. */
  readonly after?: readonly RequestHandler[];
}

export function requireKnownRouteOptions(route: RouteOptions | undefined, path: string): void {
  requireKnownOptions(route, ['before', 'input', 'output', 'after'], path);
  for (const key of ['input', 'output'] as const)
    requireKnownOptions(route?.[key], ['schema', 'allow', 'forbid'], `${path}.${key}`);
}

export interface Route extends RouteOptions {
  readonly api: PrismaApi<Request>;
  readonly prisma: unknown;
  readonly model: string;
  readonly operation: Operation;
  readonly status?: number;
  /** Whether a passed answer goes on to the application's next handler, and is not sent here. */
  readonly isAlone?: boolean;
}

export function sendError(response: Response, error: unknown, next: NextFunction): void {
  if (error instanceof ApiError) response.status(error.status).json(error.body);
  else next(error);
}

/** Calls `done` once all have called `next`. An error, or `next('route')`, goes to `outer` instead. */
function runMiddleware(
  [first, ...rest]: readonly RequestHandler[],
  request: Request,
  response: Response,
  outer: NextFunction,
  done: () => unknown,
): void {
  const fail = (error: unknown): void => sendError(response, error ?? new Error('Rejected'), outer);
  const next = (signal?: unknown): void => {
    if (signal) fail(signal);
    else runMiddleware(rest, request, response, outer, done);
  };
  new Promise((resolve) => resolve(first ? first(request, response, next) : done())).catch(fail);
}

function isRead({ method }: Request): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** Express 5 parses `request.query` anew on each use, so changes to it would be lost. */
export function setQuery(request: Request, value: unknown): void {
  Object.defineProperty(request, 'query', { value, writable: true, configurable: true });
}

const withParsedQuery = new WeakSet<Request>();

/** The arguments of a GET, which are in `request.query` from the first call on. */
export function queryOf(request: Request): unknown {
  if (!withParsedQuery.has(request)) setQuery(request, argumentsInUrl(request.url));
  withParsedQuery.add(request);
  return request.query;
}

export function handle(
  route: Route,
  request: Request,
  response: Response,
  next: NextFunction,
): void {
  const prepare: RequestHandler = (_, __, go) => {
    if (isRead(request)) queryOf(request);
    else requireParsedBody(request);
    go();
  };
  runMiddleware([prepare, ...(route.before ?? [])], request, response, next, () =>
    answer(route, request, response, next),
  );
}

async function answer(
  route: Route,
  request: PrismaRequest,
  response: Response,
  next: NextFunction,
): Promise<void> {
  const { api, model, operation, input, output } = route;
  const isFromUrl = isRead(request);
  const given: unknown = isFromUrl ? withIdOfPath(route, request) : (request.body ?? {});
  const args = input ? validated(input, given) : given;
  const prisma = request.prisma ?? route.prisma;
  const result = await api.run({ prisma, model, operation, args, request, isFromUrl });
  if (hasMore(result))
    response.set('x-has-more', 'true').append('access-control-expose-headers', 'x-has-more');
  const checks = [output, request.outputValidation && { schema: request.outputValidation }];
  const data = checks.reduce(
    (value, check) => (check ? validatedAnswer(check, value) : value),
    result,
  );
  if (!request.passToNext) return void response.status(route.status ?? 200).json(data);
  request.locals = { ...request.locals, data };
  runMiddleware(route.after ?? [], request, response, next, () => {
    if (route.isAlone) next();
    else if (!response.headersSent) response.status(route.status ?? 200).json(request.locals?.data);
  });
}

/** An answer that the application's own schema refuses is the server's fault, and is not sent. */
function validatedAnswer(validator: Validator, value: unknown): unknown {
  try {
    return validated(validator, value);
  } catch {
    throw new ApiError(500, 'internal', '', "The answer does not fit the server's own schema.");
  }
}

/** In `GET /user/7`, the 7 is the primary key, unless the query string has a `where`. */
function withIdOfPath({ api, model, operation }: Route, { query, params }: Request): unknown {
  const [key, second] = api.models.get(model)?.identity ?? [];
  const { id } = params;
  if (operation !== 'findUnique' || query['where'] || typeof id !== 'string' || !key || second)
    return query;
  return { ...query, where: { [key.name]: fromText(key, id) } };
}
