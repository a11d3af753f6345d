/** The Express and NestJS servers, from `prisma generate` to the rows in the database. */
import { describe } from 'vitest';
import { testExpressRoutes } from './express-routes.js';
import { testGuards } from './guards.js';
import { testNestRoutes } from './nest-routes.js';
import { testOperations } from './operations.js';
import { testRandomRequests } from './random-requests.js';
import { serverKinds, useBackend } from './servers.js';
import { testStores } from './stores.js';

const backend = useBackend();

describe.each(serverKinds)('%s', (kind) => {
  testOperations(backend, kind);
  testGuards(backend, kind);
  testRandomRequests(backend, kind);
});

describe('the routes of prisma-generator-express', () => testExpressRoutes(backend));
describe('the routes of prisma-generator-nestjs', () => testNestRoutes(backend));
describe('the Dart stores', () => testStores(backend));
