/** SQLite has no escape for the wildcards of LIKE, and no lists, enums of its own or `mode`. */
import { pathToFileURL } from 'node:url';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import express from 'express';
import { expect, test } from 'vitest';
import { emptyFolder } from '../support/project.js';
import { compile, makeBackend, prismaGenerate } from './backend.js';
import { generatorBlock, listen } from './servers.js';

const schema = `datasource db {
  provider = "sqlite"
}

generator client {
  provider = "prisma-client"
  output   = "./client"
}

${generatorBlock('server', { target: 'express', output: './gen' })}
model Note {
  id    Int     @id
  text  String?
  owner Int
}
`;

test('on SQLite, % and _ are no wildcards, and the scope holds', async () => {
  const root = emptyFolder();
  makeBackend(root, { 'schema.prisma': schema });
  const { status, output } = prismaGenerate(root);
  expect(status, output).toBe(0);
  const entry = "export * from './client/client.js'; export * from './gen/express.js';";
  const { PrismaClient, prismaRouter } = await import(
    pathToFileURL(await compile(root, entry, 'app.built')).href
  );
  const prisma = new PrismaClient({
    adapter: new PrismaLibSql({ url: pathToFileURL(`${root}/notes.db`).href }),
  });
  await prisma.$executeRaw`CREATE TABLE Note (id INTEGER PRIMARY KEY, text TEXT, owner INTEGER)`;
  await prisma.$executeRaw`INSERT INTO Note VALUES
    (1, '50% a_b', 1), (2, '500 axb', 1), (3, NULL, 1), (4, '50% a_b', 2), (5, 'a\\b', 1)`;
  const models = { note: { operations: 'all', scope: () => ({ owner: 1 }) } };
  const { call, refusal } = await listen(
    express().use(express.json(), prismaRouter({ prisma, models })),
  );
  const found = async (text) =>
    (await call('note/findMany', { where: { text }, orderBy: { id: 'asc' } })).map(({ id }) => id);
  const stored = async () =>
    (await prisma.$queryRaw`SELECT id FROM Note`).map(({ id }) => Number(id));

  expect(await found({ startsWith: '50%' })).toEqual([1]);
  expect(await found({ endsWith: 'a_b' })).toEqual([1]);
  expect(await found({ contains: '\\' })).toEqual([5]);
  expect(await found({ notContains: '%' })).toEqual([2, 5]);
  expect(await found({ contains: '__%' })).toEqual([]);
  expect(
    await refusal('note/findMany', { where: { text: { contains: 'a', mode: 'insensitive' } } }),
  ).toMatch(/^400 where/);
  expect(await refusal('note/create', { data: { id: 6, owner: 2 } })).toMatch(/^403 data/);
  expect(await refusal('note/create', { data: { id: 1, owner: 1 } })).toBe('409 data.id');
  expect(await call('note/deleteMany', { where: { text: { contains: '%' } } })).toEqual({
    count: 1,
  });
  expect(await stored()).toEqual([2, 3, 4, 5]);
  await prisma.$disconnect();
});
