/** The kinds of question that an import asks on a terminal. Cancelling one ends the command. */
import { setMaxListeners } from 'node:events';
import * as prompts from '@clack/prompts';
import { UsageError } from '../../config/config.js';
import { endOfInput, printable } from '../terminal.js';

export interface Choice<Value> {
  readonly value: Value;
  readonly label: string;
  readonly hint?: string;
}

/** A longer list can be searched by typing. */
const longestPlainList = 10;

let inputEnded: AbortSignal | undefined;

async function answerTo<Answer>(
  message: string,
  ask: (common: { message: string; signal: AbortSignal }) => Promise<Answer>,
): Promise<Exclude<Answer, symbol>> {
  // Each question listens to this signal, and Node would warn of the eleventh.
  setMaxListeners(0, (inputEnded ??= endOfInput()));
  const answer = await ask({ message: printable(message), signal: inputEnded });
  if (prompts.isCancel(answer)) throw new UsageError('cancelled, and the project has not changed');
  return answer as Exclude<Answer, symbol>;
}

export function tell(message: string): void {
  prompts.log.warn(printable(message));
}

export async function pickOne<Value>(
  message: string,
  choices: readonly Choice<Value>[],
  initial = 0,
): Promise<Value> {
  const options = choices.map(({ label, hint }, value) => ({
    value,
    label: printable(label),
    hint: hint && printable(hint),
  }));
  const filter = (search: string, { label = '' }: { label?: string }): boolean =>
    label.toLowerCase().includes(search.toLowerCase());
  const index = await answerTo(message, (common) =>
    options.length > longestPlainList
      ? prompts.autocomplete({ ...common, options, filter, initialValue: initial })
      : prompts.select({ ...common, options, initialValue: initial }),
  );
  const choice = choices[index];
  // Enter on a search that matches nothing gives no answer.
  return choice ? choice.value : pickOne(message, choices, initial);
}

/** Asks for at least one value, from a list that is grouped by `folder`. */
export function pickSome(
  message: string,
  choices: readonly (Choice<string> & { readonly folder: string })[],
  initialValues: string[],
): Promise<string[]> {
  const groups = new Map<string, Choice<string>[]>();
  for (const { folder, value, label } of choices) {
    const name = printable(folder) || '/';
    groups.set(name, [...(groups.get(name) ?? []), { value, label: printable(label) }]);
  }
  const options = Object.fromEntries(groups);
  return answerTo(message, (common) =>
    prompts.groupMultiselect({ ...common, options, initialValues }),
  );
}

/** `faultOf` gives the reason why an answer will not do. */
export async function askText(
  message: string,
  faultOf: (answer: string) => string | undefined,
  usual?: string,
): Promise<string> {
  const cleaned = (answer = ''): string => answer.trim() || (usual ?? '');
  const validate = (answer?: string): string | undefined => faultOf(cleaned(answer));
  return cleaned(
    await answerTo(message, (common) =>
      prompts.text({ ...common, validate, placeholder: usual, defaultValue: usual }),
    ),
  );
}

export async function askSecret(message: string): Promise<string> {
  const validate = (answer = ''): string | undefined =>
    /^\s*[!-~]+\s*$/.test(answer) ? undefined : 'Paste it here. It has no spaces.';
  return (await answerTo(message, (common) => prompts.password({ ...common, validate }))).trim();
}

/** Enter alone means no. */
export function agrees(message: string): Promise<boolean> {
  return answerTo(message, (common) => prompts.confirm({ ...common, initialValue: false }));
}
