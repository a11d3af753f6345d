/** Shows a `Tree` on the terminal, in the look of the other questions. */
import { emitKeypressEvents, type Key } from 'node:readline';
import {
  S_BAR,
  S_BAR_END,
  S_CHECKBOX_INACTIVE,
  S_CHECKBOX_SELECTED,
  S_STEP_ACTIVE,
  S_STEP_SUBMIT,
} from '@clack/prompts';
import { printable, stdout } from '../terminal.js';
import { cancelled } from './questions.js';
import { Tree, type Leaf, type Row } from './tree.js';

const help = 'Space picks, → opens, ← closes, a picks all, n none, Enter goes on, q quits';

/** The rows that the tree may take, beside the question and the help. */
function height(): number {
  return Math.max(3, (process.stdout.rows || 24) - 4);
}

function lineOf(tree: Tree, row: Row, isCurrent: boolean): string {
  const { cyan, dim, green } = stdout.colors;
  const [picked, total] = [tree.pickedIn(row), row.values.length];
  const box = picked === total ? green(S_CHECKBOX_SELECTED) : S_CHECKBOX_INACTIVE;
  const label = printable(row.label);
  const tally = dim(`${picked}/${total}${tree.opened.has(row) ? '' : ' →'}`);
  const start = `${isCurrent ? cyan('>') : ' '} ${'  '.repeat(row.depth)}${box}`;
  return `${start} ${isCurrent ? cyan(label) : label}${row.children ? `/ ${tally}` : ''}`;
}

function linesOf(tree: Tree, message: string): string[] {
  const { cyan, dim } = stdout.colors;
  const rows = tree.visible();
  const first = Math.max(0, Math.min(tree.cursor - (height() >> 1), rows.length - height()));
  const shown = rows.slice(first, first + height());
  const place = shown.length < rows.length ? `, row ${tree.cursor + 1} of ${rows.length}` : '';
  return [
    `${cyan(S_STEP_ACTIVE)}  ${message} ${dim(`${tree.picked.size} picked${place}`)}`,
    ...shown.map((row, at) => `${cyan(S_BAR)} ${lineOf(tree, row, first + at === tree.cursor)}`),
    `${cyan(S_BAR_END)}  ${dim(help)}`,
  ];
}

/** Asks for at least one leaf, and returns the values of those that are picked. */
export async function pickInTree(
  message: string,
  leaves: readonly Leaf[],
  initial: readonly string[],
): Promise<ReadonlySet<string>> {
  const tree = new Tree(leaves, initial, height());
  const { stdin } = process;
  let drawn = 0;
  // Wrapping is off while it draws, so that each line takes one row and can be erased again.
  const draw = (lines: readonly string[]): void => {
    const erase = drawn > 0 ? `\x1b[${drawn}A\r\x1b[J` : `${stdout.colors.dim(S_BAR)}\n`;
    stdout.write(`${erase}\x1b[?7l${lines.join('\n')}\n\x1b[?7h`);
    drawn = lines.length;
  };
  const isDone = await new Promise<boolean>((resolve) => {
    const end = (result = false): void => {
      stdin.off('keypress', onKey).off('end', end).setRawMode(false).pause();
      resolve(result);
    };
    const onKey = (_: unknown, { name = '', ctrl }: Key): void => {
      if (ctrl ? name === 'c' || name === 'd' : name === 'q' || name === 'escape') return end();
      if ((name === 'return' || name === 'enter') && tree.picked.size > 0) return end(true);
      tree.press(name);
      draw(linesOf(tree, message));
    };
    emitKeypressEvents(stdin);
    stdin.setRawMode(true).on('keypress', onKey).on('end', end).resume();
    draw(linesOf(tree, message));
  });
  if (!isDone) throw cancelled();
  const { dim, green } = stdout.colors;
  draw([`${green(S_STEP_SUBMIT)}  ${message}`, dim(`${S_BAR}  ${tree.picked.size} picked`)]);
  return tree.picked;
}
