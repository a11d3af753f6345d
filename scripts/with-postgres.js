/** Starts a PostgreSQL server of its own, and runs the command in the arguments with POSTGRES_URL naming it. */
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

// Debian keeps the server's programs off the PATH.
const debian = '/usr/lib/postgresql';
const versions = existsSync(debian) ? readdirSync(debian) : [];
const PATH = [process.env.PATH, ...versions.map((each) => join(debian, each, 'bin'))].join(
  delimiter,
);
if (spawnSync('initdb', ['--version'], { env: { PATH } }).status !== 0) {
  console.error('These tests need PostgreSQL. On Debian: apt-get install postgresql');
  process.exit(1);
}

const listener = createServer().listen(0, '127.0.0.1');
await once(listener, 'listening');
const { port } = listener.address();
await once(listener.close(), 'close');

// PostgreSQL refuses to run as root.
const nobody = 65534;
const account = process.getuid?.() === 0 ? { uid: nobody, gid: nobody } : {};
const folder = mkdtempSync(join(tmpdir(), 'dartgen-postgres-'));
if (account.uid) chownSync(folder, nobody, nobody);
const run = (program, ...args) =>
  execFileSync(program, ['-D', 'data', ...args], { ...account, cwd: folder, env: { PATH } });

try {
  run('initdb', '--username=tests', '--auth=trust', '--encoding=UTF8', '--no-sync');
  run('pg_ctl', 'start', '-l', 'log', '-o', `-h 127.0.0.1 -p ${port} -k ${folder} -F`);
  try {
    const [command, ...args] = process.argv.slice(2);
    const env = { ...process.env, POSTGRES_URL: `postgresql://tests@127.0.0.1:${port}/postgres` };
    process.exitCode = spawnSync(command, args, { env, stdio: 'inherit' }).status ?? 1;
  } finally {
    run('pg_ctl', 'stop', '-m', 'immediate');
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
