/** Holds a dialogue with the built program on a pseudo-terminal. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';
import { plainEnvironment, program } from './project.js';

export const [enter, down, up, interrupt] = ['\r', '\x1b[B', '\x1b[A', '\x03'];

/**
 * Each step is the text of a question and the keys to type once it shows. `unasked` in the result
 * lists the questions that never did.
 */
export async function dialogue(app, args: string[], steps: [string, string][], env = {}) {
  const terminal = 'import pty, sys; sys.exit(pty.spawn(sys.argv[1:]) >> 8)';
  const line = ['sh', '-c', 'stty cols 200 rows 40; exec "$@"', '-', process.execPath, program];
  const child = spawn('python3', ['-c', terminal, ...line, ...args], {
    cwd: app.root,
    env: { ...plainEnvironment, TERM: 'xterm', ...env },
  });
  onTestFinished(() => void child.kill());
  const waiting = [...steps];
  let [screen, answered] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (data) => {
    screen += data;
    // A diamond marks the open question. An answered one is drawn again without it.
    const open = /◆([^◆◇]*)$/.exec(stripVTControlCharacters(screen.slice(answered)))?.[1];
    if (waiting.length === 0 || !open?.includes(waiting[0][0])) return;
    answered = screen.length;
    child.stdin.write(waiting.shift()[1]);
  });
  const [status] = await once(child, 'close');
  const unasked = waiting.map(([question]) => question);
  return { status, unasked, screen: stripVTControlCharacters(screen) };
}
