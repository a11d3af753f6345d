/** The two output streams, and whether they take colour. */
import { fstatSync, writeSync } from 'node:fs';
import { styleText } from 'node:util';
import { UsageError } from '../config/config.js';
import { errorCode } from '../project/files/file-system.js';

const styles = ['bold', 'dim', 'red', 'yellow', 'green', 'cyan'] as const;

export type Colors = Readonly<Record<(typeof styles)[number], (text: string) => string>>;

export interface Output {
  readonly isTerminal: boolean;
  readonly colors: Colors;
  write: (text: string) => void;
}

function colorsFor(isColored: boolean): Colors {
  const painter = (style: keyof Colors) => (text: string) =>
    isColored ? styleText(style, text, { validateStream: false }) : text;
  return Object.fromEntries(styles.map((style) => [style, painter(style)])) as Colors;
}

function isDevice(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    return true;
  }
}

/** A reader that has had enough, such as `head`, is no fault and changes no exit status. */
function noteFailure(error: unknown): void {
  if (errorCode(error) !== 'EPIPE') process.exitCode = 1;
}

/**
 * Opening one of Node's streams takes a tenth of a run that has nothing to do. So text goes straight
 * to a file or a pipe, and the stream takes over for a terminal or once that has failed.
 */
function output(descriptor: number, open: () => NodeJS.WriteStream): Output {
  let stream: NodeJS.WriteStream | undefined;
  const opened = (): NodeJS.WriteStream => (stream ??= open().on('error', noteFailure));
  const writeDirectly = (bytes: Buffer): number => {
    try {
      return stream || isDevice(descriptor) ? 0 : writeSync(descriptor, bytes);
    } catch {
      return 0;
    }
  };
  return {
    get isTerminal() {
      return isDevice(descriptor) && opened().isTTY === true && process.env['TERM'] !== 'dumb';
    },
    get colors() {
      const { NO_COLOR, FORCE_COLOR } = process.env;
      const isForced = FORCE_COLOR ? FORCE_COLOR !== '0' : undefined;
      return colorsFor(!NO_COLOR && (isForced ?? this.isTerminal));
    },
    write: (text) => {
      if (text === '') return;
      const bytes = Buffer.from(text);
      const rest = bytes.subarray(writeDirectly(bytes));
      if (rest.length > 0 && !opened().destroyed) opened().write(rest);
    },
  };
}

export const stdout = output(1, () => process.stdout);
export const stderr = output(2, () => process.stderr);

/** Text from a file must not reach the terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, '\uFFFD');
}

/** After Ctrl-D, a prompt would never settle. */
export function endOfInput(): AbortSignal {
  const controller = new AbortController();
  process.once('beforeExit', () => controller.abort());
  return controller.signal;
}

export function needTerminal(instead: string): void {
  if (!(process.stdin.isTTY && process.stdout.isTTY))
    throw new UsageError(`--interactive needs a terminal. ${instead}`);
}
