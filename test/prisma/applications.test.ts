/** Applications in TypeScript on top of the generated servers, held to `tsc --strict` and the real Prisma client. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { emptyFolder, readTree } from '../support/project.js';
import { compile, fixture, makeBackend, prismaGenerate, typeErrors } from './backend.js';
import { generatorBlock, listen } from './servers.js';

const root = emptyFolder();

const blocks = {
  express: { target: 'express', output: './express' },
  plain: { target: 'nestjs', output: './plain' },
  fitted: {
    target: 'nestjs',
    output: './fitted',
    WrapWithNeverthrow: 'true',
    prefix: 'gen',
    PrismaServiceImportPath: '../own/prisma.js',
    PrismaModuleName: 'DatabaseModule',
    PrismaModuleImportPath: '../own/prisma.js',
    GuardClass: 'KeyGuard',
    GuardImportPath: '../own/guard.js',
  },
  empty: {
    target: 'nestjs',
    output: './empty',
    GenerateEmptyControllersAndServices: 'true',
    secondaryOutputPath: './routes',
  },
  services: { target: 'nestjs', output: './services', GenerateControllers: 'false' },
  bare: { target: 'nestjs', output: './bare', GenerateServices: 'false' },
};

const files = {
  'own/prisma.ts': `import { Injectable, Module } from '@nestjs/common';
import { PGlite } from '@electric-sql/pglite';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { PrismaClient } from '../client/client.js';

export const database = new PGlite();

@Injectable()
export class PrismaService extends PrismaClient {
  constructor() {
    super({ adapter: new PrismaPGlite(database) as never });
  }
}

@Module({ providers: [PrismaService], exports: [PrismaService] })
export class DatabaseModule {}
`,
  'own/guard.ts': `import { Injectable, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';

@Injectable()
export class KeyGuard {
  canActivate(context: ExecutionContext): boolean {
    return context.switchToHttp().getRequest<Request>().headers['key'] === 'open';
  }
}
`,
  'own/apps.ts': `import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import express from 'express';
import { prismaRouter } from '../express/express.js';
import { PrismaApiModule as Fitted } from '../fitted/nestjs.js';
import { UserService } from '../fitted/user/gen_user.service.js';
import { PrismaApiModule as Plain } from '../plain/nestjs.js';
import { DatabaseModule, PrismaService } from './prisma.js';

export { database } from './prisma.js';

export function withExpress(prisma: PrismaService) {
  return express().use(prismaRouter({
    prisma,
    models: {
      post: { operations: ['findMany'], scope: (request) => ({ authorId: Number(request.headers['user']) }) },
    },
  }));
}

export const fitted = () =>
  NestFactory.create(Fitted.forRoot({ models: { user: { operations: ['findUnique'] } } }), { logger: false });

export const injected = () =>
  NestFactory.create(
    Plain.forRootAsync({
      imports: [DatabaseModule],
      inject: [PrismaService],
      useFactory: (prisma: PrismaService) => ({ prisma, models: { tag: { operations: ['count'] } } }),
    }),
    { logger: false },
  );

export async function emailOf(app: Awaited<ReturnType<typeof fitted>>, id: number): Promise<string | undefined> {
  const result = await app.get(UserService).findUnique({ where: { id } });
  return result.match((user) => user?.email, (error) => error.name);
}
`,
  'own/mistakes.ts': `import { prismaHandler, prismaRouter } from '../express/express.js';
import { PrismaApiModule } from '../plain/nestjs.js';
import type { UserService } from '../plain/user/user.service.js';
import type { PrismaService } from './prisma.js';

declare const prisma: PrismaService;
declare const users: UserService;

prismaRouter({ prisma, models: { usr: { operations: 'all' } } }); // wrong
prismaRouter({ prisma, models: { session: { operations: 'all' } } }); // wrong
prismaRouter({ prisma, models: { user: { operations: ['findAll'] } } }); // wrong
prismaRouter({ prisma, models: { author: { operations: ['create'] } } }); // wrong
prismaRouter({ prisma, models: { user: { operations: [], scope: () => ({ id: 'one' }) } } }); // wrong
prismaRouter({ prisma, models: { user: { operations: [], scope: () => ({ owner: 1 }) } } }); // wrong
prismaRouter({ prisma, models: { user: { operations: [], readOnly: ['rank'] } } }); // wrong
prismaRouter({ prisma, models: { user: { operations: [], nestedWrites: { pets: true } } } }); // wrong
prismaHandler({ prisma, models: {} }, 'user', 'findAll'); // wrong
PrismaApiModule.forRoot({ prisma, models: { usr: { operations: 'all' } } }); // wrong
PrismaApiModule.forRoot({ prisma, models: { user: { operations: ['findAll'] } } }); // wrong
void users.findMany({ where: { age: 'old' } }); // wrong
`,
};

beforeAll(() => {
  const generators = Object.entries(blocks).map(([name, settings]) =>
    generatorBlock(name, settings),
  );
  makeBackend(root, { ...files, 'schema.prisma': fixture('schema.prisma') + generators.join('') });
  const { status, output } = prismaGenerate(root);
  expect(status, output).toBe(0);
});

test('all of it passes tsc --strict, and each name that does not exist is a type error', () => {
  const wrong = files['own/mistakes.ts']
    .split('\n')
    .flatMap((line, index) => (line.endsWith('// wrong') ? [`own/mistakes.ts:${index + 1}`] : []));
  const errors = typeErrors(root);
  expect([...new Set(errors.map((error) => error.split(' ')[0]))], errors.join('\n')).toEqual(
    wrong,
  );
});

test("the application's guard, Prisma service and results are used", async () => {
  const own = await import(
    pathToFileURL(await compile(root, "export * from './own/apps.js';", 'app.built')).href
  );
  await own.database.exec(fixture('tables.sql') + fixture('rows.sql'));
  const serve = async (app) => listen((await app.init()).getHttpAdapter().getInstance());

  const fitted = await own.fitted();
  const { send, refusal } = await serve(fitted);
  expect((await send('POST', '/user/byId/1')).status).toBe(403);
  expect((await send('POST', '/user/byId/1', {}, { key: 'open' })).json.name).toBe('Ann');
  expect(await refusal('user/findUnique', { where: {} }, { key: 'open' })).toBe('400 where');
  expect([await own.emailOf(fitted, 2), await own.emailOf(fitted, 0.5)]).toEqual([
    'bob@example.com',
    'HttpException',
  ]);

  const injected = await serve(await own.injected());
  expect(await injected.call('tag/count')).toBe(2);
  expect(await injected.refusal('user/count')).toBe('404');
  await own.database.close();
});

test("the copies are written once, and are then the user's own", () => {
  const path = join(root, 'routes/user/user.service.ts');
  const edited = `${readFileSync(path, 'utf8')}// Mine.\n`;
  expect(edited).not.toContain('Generated by');
  writeFileSync(path, edited);
  expect(prismaGenerate(root).status).toBe(0);
  expect(readFileSync(path, 'utf8')).toBe(edited);
  expect(Object.keys(readTree(join(root, 'services/user')))).toEqual([
    'user.module.ts',
    'user.service.ts',
  ]);
});
