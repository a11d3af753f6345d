/**
 * The generated servers on loopback, with the real Prisma client and a real database. That is PGlite,
 * or with `npm run test:postgres` the PostgreSQL server that POSTGRES_URL names.
 */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { PGlite } from '@electric-sql/pglite';
import { PrismaPg } from '@prisma/adapter-pg';
import express from 'express';
import pg from 'pg';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import { emptyFolder } from '../support/project.js';
import { compile, fixture, makeBackend, prismaGenerate } from './backend.js';

export const serverKinds = ['express', 'nestjs'];

export const generatorBlock = (name, settings) =>
  `generator ${name} {\n  provider = "dartgen-prisma"\n${Object.entries(settings)
    .map(([key, value]) => `  ${key} = ${JSON.stringify(value)}\n`)
    .join('')}}\n`;

async function openDatabase() {
  const address = process.env.POSTGRES_URL;
  if (!address) {
    const database = new PGlite();
    return {
      adapter: new PrismaPGlite(database),
      query: async (sql) => (await database.exec(sql)).at(-1).rows,
      close: () => database.close(),
    };
  }
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const maker = new pg.Pool({ connectionString: address });
  await maker.query(`CREATE DATABASE ${name}`);
  await maker.end();
  const pool = new pg.Pool({ connectionString: new URL(name, address).href });
  return {
    adapter: new PrismaPg(pool),
    query: async (sql) => [await pool.query(sql)].flat().at(-1).rows,
    close: () => pool.end(),
  };
}

const entry = `import 'reflect-metadata';
export { NestFactory } from '@nestjs/core';
export { PrismaClient } from './client/client.js';
export * from './express/express.js';
export * from './nestjs/nestjs.js';
export { UserService } from './nestjs/user/user.service.js';`;

/** Stands in for an application's sign-in: the header `user` has the id. */
function signIn(request, _response, next) {
  if (request.headers.user) request.user = { id: Number(request.headers.user) };
  next();
}

/** Calls the server at `url`. A body that is a string is sent as it is. */
export function clientOf(url) {
  const send = async (method, path, body = undefined, headers = {}) => {
    const response = await fetch(url + path, {
      method,
      headers: { 'content-type': 'application/json', user: '1', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      text,
      json: isJson ? JSON.parse(text) : undefined,
    };
  };
  return {
    url,
    send,
    /** The answer of a call that must succeed. */
    async call(route, args = {}) {
      const { status, text, json } = await send('POST', `/${route}`, args);
      expect(status, text).toBe(200);
      return json;
    },
    /** The status and the path of a call that must fail, such as `400 where.id`. */
    async refusal(route, args = {}, headers = {}) {
      const { status, text, json } = await send('POST', `/${route}`, args, headers);
      expect(json, text).toEqual({
        error: { code: expect.any(String), message: expect.any(String), path: expect.any(String) },
      });
      return `${status} ${json.error.path}`.trim();
    },
  };
}

export async function listen(app) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return clientOf(`http://127.0.0.1:${server.address().port}`);
}

/** Every operation of every model that may be served. */
export const everything = Object.fromEntries(
  ['user', 'profile', 'post', 'comment', 'tag', 'membership', 'author'].map((name) => [
    name,
    { operations: 'all' },
  ]),
);

/** Call it at the top of a test file. Each test then starts with the rows of rows.sql. */
export function useBackend() {
  let database;
  const backend = {
    root: emptyFolder(),
    /** What the generated servers export. */
    generated: undefined,
    prisma: undefined,
    /** The errors that the servers have given to `onError`. */
    errors: [],
    query: (sql) => database.query(sql),
    reset: () => database.query(fixture('rows.sql')),
    /** The values of one column, or of one expression. */
    column: async (sql) => (await database.query(sql)).map((row) => Object.values(row)[0]),
    /** All the rows, as one text. */
    async dump() {
      const tables = 'users Profile Post Comment Tag _PostToTag Membership Session'.split(' ');
      const rows = tables.map((table) => `SELECT '${table} ' || t::text AS row FROM "${table}" t`);
      return (await backend.column(`${rows.join(' UNION ALL ')} ORDER BY 1`)).join('\n');
    },
    /** Starts a server for the length of the test. `models` and `more` are its options. */
    async start(kind, models = everything, more = {}) {
      const { prismaRouter, PrismaApiModule, NestFactory } = backend.generated;
      const onError = (error) => backend.errors.push(error);
      const options = { prisma: backend.prisma, models, onError, ...more };
      if (kind === 'express')
        return listen(express().use(signIn, express.json(), prismaRouter(options)));
      const app = await NestFactory.create(PrismaApiModule.forRoot(options), {
        logger: false,
        abortOnError: false,
      });
      await app.use(signIn).init();
      return { ...(await listen(app.getHttpAdapter().getInstance())), app };
    },
  };
  beforeAll(async () => {
    const blocks = serverKinds.map((target) =>
      generatorBlock(target, { target, output: `./${target}` }),
    );
    makeBackend(backend.root, { 'schema.prisma': fixture('schema.prisma') + blocks.join('') });
    const { status, output } = prismaGenerate(backend.root);
    expect(status, output).toBe(0);
    const path = await compile(backend.root, entry, 'app.built');
    backend.generated = await import(pathToFileURL(path).href);
    database = await openDatabase();
    await database.query(fixture('tables.sql'));
    backend.prisma = new backend.generated.PrismaClient({ adapter: database.adapter });
  });
  beforeEach(async () => {
    backend.errors.length = 0;
    await backend.reset();
  });
  afterAll(() => database?.close());
  return backend;
}
