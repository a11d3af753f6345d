/** Runs dartgen so that the user needs no Node: a script runs on the editor's own. */
import { execFile } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';

/** The single executable has a zero byte in its header on every system, and a script has none. */
function isExecutable(program: string): boolean {
  const header = Buffer.alloc(16, 1);
  try {
    const descriptor = openSync(program, 'r');
    try {
      readSync(descriptor, header);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return false;
  }
  return header.includes(0);
}

export function commandFor(program: string, args: readonly string[]) {
  if (isExecutable(program)) return { command: program, args: [...args], options: {} };
  return {
    command: process.execPath,
    args: [program, ...args],
    // On the desktop, `process.execPath` is the editor itself, which this variable turns into Node.
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
}

interface RunOptions {
  readonly cwd?: string;
  readonly input?: string;
  /** In milliseconds. */
  readonly timeout?: number;
}

/**
 * Gives the standard output, whatever the exit status, because dartgen reports its failures there.
 * Rejects if the program fails without any.
 */
export function runProgram(
  program: string,
  programArgs: readonly string[],
  { cwd, input, timeout }: RunOptions,
): Promise<string> {
  const { command, args, options } = commandFor(program, programArgs);
  return new Promise((resolve, reject) => {
    const all = { ...options, cwd, timeout, maxBuffer: Infinity };
    const child = execFile(command, args, all, (error, output) =>
      error && output === '' ? reject(new Error(error.message)) : resolve(output),
    );
    // A run that refuses its arguments exits without reading, and its output says why.
    child.stdin?.on('error', () => undefined).end(input);
  });
}
