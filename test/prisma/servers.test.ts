/** The Express and NestJS servers, from `prisma generate` to the rows in the database. */
import { describe } from 'vitest';
import { testGuards } from './guards.js';
import { testOperations } from './operations.js';
import { serverKinds, useBackend } from './servers.js';

const backend = useBackend();

describe.each(serverKinds)('%s', (kind) => {
  testOperations(backend, kind);
  testGuards(backend, kind);
});
