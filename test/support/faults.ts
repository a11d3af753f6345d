/** Runs the program until it is killed or its disk is full. See die-at.cjs. */
import { join } from 'node:path';
import { plainEnvironment, repository } from './project.js';

export const failing = (app, args, env) =>
  app.cli(args, {
    env: {
      ...plainEnvironment,
      ...env,
      NODE_OPTIONS: `--require "${join(repository, 'test/support/die-at.cjs')}"`,
    },
  });
