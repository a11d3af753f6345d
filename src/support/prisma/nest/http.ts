/** What the controllers share. It works with Nest's Express platform, and uses only what Fastify has too. */
import type { DynamicModule, FactoryProvider, ModuleMetadata } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { errorOfBodyParser, requireParsedBody, type RequestWithBody } from '../core/bodies.js';
import { objectWith } from '../core/input.js';
import { hasMore } from '../core/reads.js';
import { checked, NestApi } from './api.js';

export type { RequestWithBody };

export interface Reply {
  header(name: string, value: string): unknown;
}

/** The body of the request, which has an operation's arguments. */
export function bodyOf<Arguments>(request: RequestWithBody): Arguments {
  checked(() => requireParsedBody(request));
  return (request.body ?? {}) as Arguments;
}

/** The filter in a body such as `{ "modelFilter": { "AND": [] } }`. */
export function modelFilterOf(request: RequestWithBody): unknown {
  return checked(() => objectWith(bodyOf(request), '', ['modelFilter']).modelFilter);
}

/** What a controller returns. Nest would send no body for null, and a number as HTML. */
export function answer(reply: Reply, result: unknown): unknown {
  reply.header('content-type', 'application/json; charset=utf-8');
  if (hasMore(result)) {
    reply.header('x-has-more', 'true');
    reply.header('access-control-expose-headers', 'x-has-more');
  }
  return typeof result === 'object' && result !== null ? result : JSON.stringify(result);
}

interface ExpressReply {
  status(code: number): { json(body: unknown): void };
}

/** Gives a body that is no JSON, or is too large, the same form of error as all else. */
function bodyErrors(api: NestApi, { httpAdapter }: HttpAdapterHost): { onModuleInit(): void } {
  const handler = (
    error: unknown,
    request: { url: string },
    reply: ExpressReply,
    next: (error: unknown) => void,
  ): void => {
    const refusal = api.mentionsModel(request.url) ? errorOfBodyParser(error) : undefined;
    if (refusal) reply.status(refusal.status).json(refusal.body);
    else next(error);
  };
  // By then Nest has added its body parsers, and not yet its own handler of errors.
  return {
    onModuleInit: () => void (httpAdapter?.getType() === 'express' && httpAdapter.use(handler)),
  };
}

/** A global module that provides the `NestApi` to the services of the models. */
export function apiModule(
  module: DynamicModule['module'],
  imports: ModuleMetadata['imports'] = [],
  provider: Pick<FactoryProvider<NestApi>, 'useFactory' | 'inject'>,
): DynamicModule {
  return {
    module,
    global: true,
    imports,
    providers: [
      { provide: NestApi, ...provider },
      {
        provide: 'dartgen body errors',
        useFactory: bodyErrors,
        inject: [NestApi, HttpAdapterHost],
      },
    ],
    exports: [NestApi],
  };
}
