/** Preloaded into the program: its DIE_AT-th change to a folder kills it, or with FULL fails. */
const fs = process.getBuiltinModule('node:fs');

let count = 0;
for (const name of process.env.FULL ? ['writeFileSync'] : ['renameSync', 'unlinkSync']) {
  const original = fs[name];
  fs[name] = (...values) => {
    if (++count !== Number(process.env.DIE_AT)) return original(...values);
    if (!process.env.FULL) process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
  };
}
process.getBuiltinModule('node:module').syncBuiltinESMExports();
