/** Times `findMany` through the generated Express server against a handler that only calls Prisma. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { compile, fixture, makeBackend, prismaGenerate } from '../test/prisma/backend.js';

const block = `generator server {
  provider = "dartgen-prisma"
  target   = "express"
  output   = "./gen"
}`;

const rows = `INSERT INTO "Post" (title, views, score, "authorId")
  SELECT 'Post ' || n, n, n / 3.0, 1 FROM generate_series(1, 1000) n`;

const server = `
import { PGlite } from '@electric-sql/pglite';
import express from 'express';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { PrismaClient } from './client/client.js';
import { prismaRouter } from './gen/express.js';

const database = new PGlite();
await database.exec(${JSON.stringify(fixture('tables.sql') + fixture('rows.sql') + rows)});
const prisma = new PrismaClient({ adapter: new PrismaPGlite(database) });
const app = express().use(express.json());
app.post('/written', async ({ body }, response) => {
  response.json(await prisma.post.findMany({ ...body, where: { AND: [body.where, { authorId: 1 }] } }));
});
app.use(prismaRouter({ prisma, models: { post: { operations: 'all', scope: () => ({ authorId: 1 }) } } }));
const listener = app.listen(0, '127.0.0.1', () => console.log(listener.address().port));
`;

/** The times of both handlers, which take turns, for each number of rows. */
export async function timeFindMany(root, counts) {
  mkdirSync(root);
  makeBackend(root, { 'schema.prisma': fixture('schema.prisma') + block });
  const { status, output } = prismaGenerate(root);
  if (status !== 0) throw new Error(output);
  const child = spawn(process.execPath, [await compile(root, server)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const agent = new Agent({ keepAlive: true });
  try {
    const [port] = await once(createInterface(child.stdout), 'line');
    const call = async (path, take) => {
      const started = performance.now();
      const headers = { 'content-type': 'application/json' };
      const sent = request({ host: '127.0.0.1', port, path, method: 'POST', headers, agent });
      sent.end(JSON.stringify({ where: { views: { gte: 0 } }, orderBy: { id: 'asc' }, take }));
      const body = await text((await once(sent, 'response'))[0]);
      const time = performance.now() - started;
      if (JSON.parse(body).length !== take) throw new Error(body);
      return time;
    };
    const results = [];
    for (const count of counts) {
      const times = { count, generated: [], written: [] };
      for (let run = 0; run < 500; run++) {
        times.generated.push(await call('/post/findMany', count));
        times.written.push(await call('/written', count));
      }
      results.push(times);
    }
    return results;
  } finally {
    agent.destroy();
    child.kill();
  }
}
