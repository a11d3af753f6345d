/** Finds the routes of NestJS controllers in their source text, which it does not run. */
import { warningAt, type Diagnostic, type SourceText } from '../../../diagnostics/diagnostic.js';

export interface NestRoute {
  /** The names of the class and of its method. */
  readonly controller: string;
  readonly handler: string;
  readonly method: string;
  readonly path: string;
}

interface Token {
  readonly text: string;
  readonly start: number;
}

/** Nest's decorators, and the method that a client uses for each. */
const methods: ReadonlyMap<string, string> = new Map([
  ...['Get', 'Post', 'Put', 'Patch', 'Delete', 'Options', 'Head', 'Search'].map(
    (name) => [name, name.toUpperCase()] as const,
  ),
  ['All', 'GET'],
  ['Sse', 'GET'],
]);

/** A comment, a string, a regular expression where a value can start, a word, or any other sign. */
const tokenPattern =
  /\/\/.*|\/\*[^]*?\*\/|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[^])*`|\/(?<=[(,=:] ?\/)(?:[^/\\\n]|\\.)+\/|@?[\p{L}\d_$]+|\S/gu;

function tokensOf(text: string): Token[] {
  return [...text.matchAll(tokenPattern)]
    .filter(([token]) => !/^\/[/*]/.test(token))
    .map(({ 0: token, index }) => ({ text: token, start: index }));
}

/** The index behind the bracket that closes the one at `open`. */
function behindBrackets(tokens: readonly Token[], open: number): number {
  let [index, depth] = [open, 0];
  do {
    const text = tokens[index++]?.text ?? '';
    depth += /^[([{]$/.test(text) ? 1 : /^[)\]}]$/.test(text) ? -1 : 0;
  } while (depth > 0 && index < tokens.length);
  return index;
}

/** The path that a decorator's arguments give, or the first of several. Undefined if it is computed. */
function pathIn(words: readonly string[]): string | undefined {
  if (words.length === 0) return '';
  if (words[0] === '{') {
    const at = words.findIndex((word) => /^['"]?path['"]?$/.test(word));
    if (at < 0) return words.includes('.') ? undefined : '';
    return words[at + 1] === ':' ? pathIn(words.slice(at + 2)) : undefined;
  }
  const [literal = '', next = ','] = words[0] === '[' ? words.slice(1) : words;
  const isPlain =
    /^['"`][^\\]*.$/.test(literal) && !literal.includes('${') && /^[,\]}]$/.test(next);
  return isPlain ? literal.slice(1, -1) : undefined;
}

export function routesIn(source: SourceText, warn: (warning: Diagnostic) => void): NestRoute[] {
  const tokens = tokensOf(source.text);
  const routes: NestRoute[] = [];
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  // The path of the `@Controller` that waits for its class, and then that class.
  let waiting: string | undefined;
  let controller: { name: string; path: string } | undefined;
  let pending: { method: string; path: string }[] = [];

  for (let index = 0; index < tokens.length; index++) {
    const { text, start } = tokens[index] ?? { text: '', start: 0 };
    if (text.startsWith('@')) {
      const end = textAt(index + 1) === '(' ? behindBrackets(tokens, index + 1) : index + 1;
      const method = controller && methods.get(text.slice(1));
      if (method !== undefined || text === '@Controller') {
        const path = pathIn(tokens.slice(index + 2, end - 1).map((token) => token.text));
        // A client cannot fill in a wildcard or an optional part.
        const isUsable = path !== undefined && !/[*?{}()]/.test(path);
        if (!isUsable) warn(unusablePath(source, start, text));
        else if (method === undefined) waiting = path;
        else pending.push({ method, path });
      }
      index = end - 1;
    } else if (text === 'class' && textAt(index - 1) !== '.' && /^\w/.test(textAt(index + 1))) {
      controller = waiting === undefined ? undefined : { name: textAt(index + 1), path: waiting };
      waiting = undefined;
    } else if (controller && pending.length > 0 && /^[(<=]$/.test(textAt(index + 1))) {
      for (const { method, path } of pending) {
        const segments = `${controller.path}/${path}`.split('/').filter((part) => part !== '');
        routes.push({
          controller: controller.name,
          handler: text,
          method,
          path: `/${segments.join('/')}`,
        });
      }
      pending = [];
    }
  }
  return routes;
}

function unusablePath(source: SourceText, start: number, decorator: string): Diagnostic {
  return warningAt(
    'invalid-source',
    source,
    { start, end: start + decorator.length },
    'this path is computed or has a wildcard, so the enum of routes leaves it out',
    'Write it as a plain string, or implement Endpoint for it yourself.',
  );
}
