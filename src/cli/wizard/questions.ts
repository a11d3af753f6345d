/** The kinds of question that an import asks on a terminal. Cancelling one ends the command. */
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

export function cancelled(): UsageError {
  return new UsageError('cancelled, and nothing has changed in the project');
}

async function answerTo<Answer>(
  message: string,
  ask: (common: { message: string; signal: AbortSignal }) => Promise<Answer>,
): Promise<Exclude<Answer, symbol>> {
  // An answered question must not hear the end of the input, or it would close a second time.
  const [ended, own] = [(inputEnded ??= endOfInput()), new AbortController()];
  ended.onabort = () => own.abort();
  const answer = await ask({ message: printable(message), signal: own.signal });
  ended.onabort = null;
  if (prompts.isCancel(answer)) throw cancelled();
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
