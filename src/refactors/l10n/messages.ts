/** From a string literal to a text with named arguments, and to the code that asks for it. */
import { unusedName } from '../../code/identifiers.js';
import type { FoundString } from '../../dart/analysis/expressions.js';
import type { Edit } from '../../dart/edit/edits.js';
import { bracketChange, tokensOf } from '../../dart/lexical/scanner.js';
import type { Span } from '../../diagnostics/diagnostic.js';

export interface Message {
  /** The text, with `{name}` for each argument. */
  readonly text: string;
  /** The interpolated expressions. A variable that occurs twice is one argument. */
  readonly arguments: readonly (Span & { readonly name: string })[];
}

/** The message for a string `literal` in `code`. `texts` are its parts around the interpolations. */
export function messageOf(
  code: string,
  literal: FoundString,
  texts: readonly string[],
  isIllegal: (name: string) => boolean = () => false,
): Message {
  const all: (Span & { name: string })[] = [];
  const variables = new Map<string, string>();
  const isTaken = (name: string): boolean =>
    isIllegal(name) ||
    all.some((each) => each.name === name) ||
    texts.some((text) => text.includes(`{${name}}`));
  const names = literal.interpolations.map(({ expression }) => {
    const written = code.slice(expression.start, expression.end).trim();
    const known = variables.get(written);
    if (known !== undefined) return known;
    // The last name before any call: `price` for `item.price.toStringAsFixed(2)`.
    const path = /^[\w.?!]+(?=\.\w+\(.*\)$|$)/s.exec(written)?.[0] ?? '';
    const name = unusedName(/[A-Za-z]\w*(?=[?!]*$)/.exec(path)?.[0] ?? 'value', isTaken);
    if (path === written) variables.set(written, name);
    all.push({ ...expression, name });
    return name;
  });
  const text = texts
    .map((each, index) => (index > 0 ? `{${names[index - 1]}}${each}` : each))
    .join('');
  return { text, arguments: all };
}

/** The code around the arguments of a message, and before each of them. */
interface Call {
  readonly opening: string;
  readonly label: (name: string) => string;
  readonly closing: string;
  /** Whether the arguments must be strings. Otherwise they may be of any type. */
  readonly takesStrings: boolean;
}

/** The edits that turn a literal into a call. Interpolations stay in place, so strings in them can change too. */
export function translationEdits(
  code: string,
  literal: Span,
  { arguments: all }: Message,
  { opening, label, closing, takesStrings }: Call,
): Edit[] {
  const edits: Edit[] = [];
  let [start, text] = [literal.start, opening];
  for (const [index, each] of all.entries()) {
    const isWrapped = takesStrings && !isPrimary(code.slice(each.start, each.end));
    edits.push({
      start,
      end: each.start,
      text: `${text}${index > 0 ? ', ' : ''}${label(each.name)}${isWrapped ? '(' : ''}`,
    });
    [start, text] = [each.end, `${isWrapped ? ')' : ''}${takesStrings ? '.toString()' : ''}`];
  }
  return [...edits, { start, end: literal.end, text: text + closing }];
}

/** Whether `.toString()` can follow an expression as it is: a name with calls, indexes and members after it. */
function isPrimary(expression: string): boolean {
  let depth = 0;
  const outermost = tokensOf(expression).flatMap((token) => {
    const wasOutside = depth === 0;
    depth += bracketChange(token);
    return wasOutside ? token.text : [];
  });
  return /^[\w$]+(?: (?:\. [\w$]+|[([!]))*$/.test(outermost.join(' '));
}
