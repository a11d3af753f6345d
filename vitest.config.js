import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limits only end a hang.
  test: {
    maxWorkers: '100%',
    include: ['test/**/*.test.ts'],
    // The compiled Prisma backends of the tests run as they are, in Node itself.
    server: { deps: { external: [/\.built\.js$/] } },
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
