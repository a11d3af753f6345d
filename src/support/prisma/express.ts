/** Serves the models of a Prisma schema from an Express application. */
import type { ErrorRequestHandler, Request, RequestHandler } from 'express';
import { PrismaApi, type OptionsByModel } from './core/api.js';
import { errorOfBodyParser } from './core/bodies.js';
import { invalid } from './core/errors.js';
import {
  allOperations,
  requireKnownOptions,
  type ApiOptions,
  type ModelNames,
  type ModelOptions,
  type Operation,
  type WhereOf,
} from './core/options.js';
import {
  handle,
  queryOf,
  requireKnownRouteOptions,
  sendError,
  setQuery,
  type Route,
  type RouteOptions,
} from './express/handlers.js';
import { validated, type Parser } from './express/validators.js';
import { schema, type Models } from './schema.js';

export { ApiError } from './core/errors.js';
export type { PrismaRequest, RouteOptions } from './express/handlers.js';
export { encodeQueryParams, parseQueryParams } from './express/query-strings.js';
export { allow, forbid } from './express/validators.js';

export interface ExpressModelOptions<
  Names extends ModelNames = ModelNames,
  Where = object,
> extends ModelOptions<Request, Names, Where> {
  /** Where its routes are, in place of `/` and the model's name. It may be empty. */
  readonly path?: string;
  /** Middleware for all of its operations. */
  readonly before?: readonly RequestHandler[];
  readonly routes?: { readonly [Name in Names['operation']]?: RouteOptions };
}

export interface RouterOptions<Client> extends ApiOptions<Request> {
  /** It may be left out if middleware sets `request.prisma`. */
  readonly prisma?: Client;
  /** Only these are served. */
  readonly models: {
    readonly [Name in keyof Models]?: ExpressModelOptions<Models[Name], WhereOf<Client, Name>>;
  };
}

/** The routes in the style of REST, by their method and what follows the model's path. */
const restRoutes = new Map<string, Operation>([
  ['GET ', 'findMany'],
  ['GET first', 'findFirst'],
  ['GET aggregate', 'aggregate'],
  ['GET count', 'count'],
  ['GET groupby', 'groupBy'],
  ['POST ', 'create'],
  ['POST many', 'createMany'],
  ['PUT ', 'update'],
  ['PUT many', 'updateMany'],
  ['PATCH ', 'upsert'],
  ['DELETE ', 'delete'],
  ['DELETE many', 'deleteMany'],
]);

const operationsByName = new Map(allOperations.map((name) => [name.toLowerCase(), name]));

/** A request for an operation. `id` is the last part of `GET /user/7`, not yet decoded. */
interface Match {
  readonly model: string;
  readonly operation: Operation;
  readonly status?: number;
  readonly id?: string;
}

class Routes {
  readonly api: PrismaApi<Request>;
  private readonly prisma: unknown;
  private readonly options: Readonly<Record<string, ExpressModelOptions | undefined>>;
  /** From a path in lower case to its model. Like Express, this ignores case and a last slash. */
  private readonly paths = new Map<string, string>();

  constructor(options: RouterOptions<unknown>) {
    this.prisma = options.prisma;
    this.options = options.models;
    this.api = new PrismaApi(schema, this.options as OptionsByModel<Request>, options, [
      'path',
      'before',
      'routes',
    ]);
    for (const [name, own] of Object.entries(this.options)) {
      requireKnownOptions(own?.routes, allOperations, `${name}.routes`);
      for (const [operation, route] of Object.entries(own?.routes ?? {}))
        requireKnownRouteOptions(route, `${name}.routes.${operation}`);
    }
    const isNamed = (name: string): boolean => Object.keys(this.options).includes(name);
    for (const name of [...this.api.models.keys()].sort((a, b) => +isNamed(a) - +isNamed(b)))
      this.paths.set(trimmed(this.options[name]?.path ?? name).toLowerCase(), name);
  }

  routeOf(model: string, operation: Operation): Route {
    const { before = [], routes } = this.options[model] ?? {};
    const own = routes?.[operation];
    const { api, prisma } = this;
    return { ...own, before: [...before, ...(own?.before ?? [])], api, prisma, model, operation };
  }

  /** Undefined for a request that is left to the application's other routes. */
  match({ method, path }: Request): Match | undefined {
    const whole = trimmed(path);
    const slash = whole.lastIndexOf('/');
    const verb = method === 'HEAD' ? 'GET' : method;
    return (
      this.matchAt(whole, verb, '') ??
      this.matchAt(whole.slice(0, Math.max(slash, 0)), verb, whole.slice(slash + 1))
    );
  }

  private matchAt(path: string, verb: string, last: string): Match | undefined {
    const model = this.paths.get(path.toLowerCase());
    if (model === undefined) return undefined;
    const named = verb === 'POST' ? operationsByName.get(last.toLowerCase()) : undefined;
    if (named) return { model, operation: named };
    const fixed = restRoutes.get(`${verb} ${last.toLowerCase()}`);
    const operation = fixed ?? (verb === 'GET' ? 'findUnique' : undefined);
    if (!operation || !this.api.serves(model, operation)) return undefined;
    return fixed
      ? { model, operation, status: verb === 'POST' ? 201 : 200 }
      : { model, operation, id: last };
  }
}

function trimmed(path: string): string {
  return path.replace(/^\/|\/$/g, '');
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw invalid('id', 'This is not a valid part of a URL.');
  }
}

/**
 * The routes of the named models, for `app.use`. The second handler answers for a body that
 * `express.json()` has refused, where Express would send a stack trace.
 */
export function prismaRouter<Client>(
  options: RouterOptions<Client>,
): [RequestHandler, ErrorRequestHandler] {
  const routes = new Routes(options as RouterOptions<unknown>);
  const serve: RequestHandler = (request, response, next) => {
    const match = routes.match(request);
    if (!match) return next();
    const { model, operation, status = 200, id } = match;
    try {
      routes.api.requireServed(model, operation);
      if (id !== undefined) request.params = { ...request.params, id: decoded(id) };
    } catch (error) {
      return sendError(response, error, next);
    }
    handle({ ...routes.routeOf(model, operation), status }, request, response, next);
  };
  const refuseBody: ErrorRequestHandler = (error, request, response, next) =>
    sendError(response, (routes.match(request) && errorOfBodyParser(error)) ?? error, next);
  return [serve, refuseBody];
}

/** One operation as a handler, for a route of your own. All the guards of `options` hold. */
export function prismaHandler<Client, Name extends keyof Models>(
  options: RouterOptions<Client>,
  model: Name,
  operation: Models[Name]['operation'],
): RequestHandler {
  const route = new Routes(options as RouterOptions<unknown>).routeOf(model, operation);
  return (request, response, next) => handle({ ...route, isAlone: true }, request, response, next);
}

export interface ValidatorOptions {
  readonly schema?: Parser;
  readonly allowedPaths?: readonly string[];
  readonly forbiddenPaths?: readonly string[];
  /** By default the body. */
  readonly target?: 'body' | 'query';
}

/** Middleware that checks a request's arguments, and puts the parsed ones in their place. */
export function createValidatorMiddleware(options: ValidatorOptions): RequestHandler {
  const { schema: parser, allowedPaths, forbiddenPaths, target } = options;
  const validator = {
    ...(parser && { schema: parser }),
    ...(allowedPaths && { allow: allowedPaths }),
    ...(forbiddenPaths && { forbid: forbiddenPaths }),
  };
  return (request, response, next) => {
    try {
      if (target === 'query') setQuery(request, validated(validator, queryOf(request)));
      else request.body = validated(validator, request.body);
    } catch (error) {
      return sendError(response, error, next);
    }
    next();
  };
}
