/** Preloaded into a measured process, to report its memory in megabytes on descriptor 3. */
const { writeSync } = require('node:fs');

const report = (value) => writeSync(3, `${Math.round(value * 10) / 10}\n`);
process.on('SIGUSR2', () => {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  report((heapUsed + external) / 2 ** 20);
});
process.on('exit', () => report(process.resourceUsage().maxRSS / 2 ** 10));
