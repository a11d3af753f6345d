/**
 * What name resolution needs to know of a file, read without the parser. A look-up through a barrel
 * or through Flutter's exports visits hundreds of files, and parses only the one that has the name.
 */
import { skipAnnotation } from './annotations.js';
import { readHeader, type Link } from './directives.js';
import { bracketChange, codeTokenAt, skipBrackets, type Token } from './scanner.js';

export interface Summary {
  readonly links: readonly Link[];
  /**
   * The top-level names. Unusual code may add one that is not declared, so whoever needs the
   * declaration must look for it in the outline.
   */
  readonly names: readonly string[];
  /** The classes that the factories of its freezed classes redirect to. Most are yet to be generated. */
  readonly freezedCases?: readonly string[];
}

/** Summarizes a file. If only its directives can have changed, `earlier` saves reading the rest. */
export function summarize(text: string, earlier?: Summary): Summary {
  const { directives, end } = readHeader(text);
  const links = directives.map(({ kind, uri, prefix, deferred, combinators, alternatives }) => ({
    kind,
    uri,
    prefix,
    deferred,
    combinators,
    alternatives,
  }));
  if (earlier) return { ...earlier, links };
  const freezedCases: string[] = [];
  const names = [...new Set(topLevelNames(text, end, freezedCases) ?? likelyTypeNames(text))];
  return freezedCases.length > 0 ? { links, names, freezedCases } : { links, names };
}

const typeKeywords = new Set(['class', 'enum', 'mixin', 'extension']);
const notNames = new Set(['type', 'const', 'on', 'Function', 'async', 'sync', 'final', 'late']);
const afterNames = new Set(['(', '=', ';', ',', '{', 'async', 'sync']);

/** `mixin` and `extension` may also be the name of a variable or a function. */
function startsType(text: string, token: Token): boolean {
  if (token.kind !== 'word' || !typeKeywords.has(token.text)) return false;
  return !afterNames.has(codeTokenAt(text, token.end)?.text ?? '');
}

/** The names that the file declares, or undefined if its brackets do not match. It adds to `freezedCases`. */
function topLevelNames(text: string, from: number, freezedCases: string[]): string[] | undefined {
  const names: string[] = [];
  let expecting: 'name' | 'typeName' | 'nothing' | 'comma' = 'name';
  let candidate: string | undefined;
  let angles = 0;
  let isFreezed = false;
  let token: Token | undefined = codeTokenAt(text, from);
  while (token) {
    if (token.text === '@') {
      token = skipAnnotation(text, token);
      continue;
    }
    const word = token.kind === 'word' ? token.text : undefined;
    if (expecting === 'name' || expecting === 'typeName') {
      if (token.text === '<') angles++;
      else if (token.text === '>') angles--;
      else if (angles > 0) {
        // Type arguments and type parameters declare nothing at the top level.
      } else if (startsType(text, token)) expecting = 'typeName';
      else if (expecting === 'typeName' && word !== undefined) {
        if (word !== 'type' && word !== 'const') {
          if (word !== 'on') names.push(word);
          expecting = 'nothing';
        }
      } else {
        if (candidate !== undefined && afterNames.has(token.text)) names.push(candidate);
        candidate = word !== undefined && !notNames.has(word) ? word : undefined;
        if (token.text === '=') expecting = 'comma';
      }
    } else if (expecting === 'comma' && token.text === ',') {
      // `a = 1, b = 2` declares b, and `a = <K, V>{}` does not declare V.
      const name = codeTokenAt(text, token.end);
      const next = name && codeTokenAt(text, name.end);
      if (name && (next?.text === '=' || next?.text === ';')) names.push(name.text);
    }
    if (word?.startsWith('_$')) isFreezed ||= word === `_$${names.at(-1)?.replace(/^_/, '')}`;
    if (isFreezed && token.text === '{') freezedCases.push(...redirectTargets(text, token));
    if (token.text === ';' || (token.text === '{' && expecting !== 'comma' && angles === 0)) {
      expecting = 'name';
      candidate = undefined;
      angles = 0;
      isFreezed = false;
    }
    const change = bracketChange(token);
    const end = change > 0 ? skipBrackets(text, token) : token.end;
    if (end === undefined || change < 0) return undefined;
    token = codeTokenAt(text, end);
  }
  return names;
}

/** Among the members of a class, only a redirecting factory has `) = Name`. */
function redirectTargets(text: string, body: Token): string[] {
  const targets: string[] = [];
  let token = codeTokenAt(text, body.end);
  while (token && bracketChange(token) >= 0) {
    const end = bracketChange(token) > 0 ? skipBrackets(text, token) : token.end;
    const next = end === undefined ? undefined : codeTokenAt(text, end);
    const target = token.text === '(' && next?.text === '=' && codeTokenAt(text, next.end);
    if (target && target.kind === 'word' && codeTokenAt(text, target.end)?.text !== '.')
      targets.push(target.text);
    token = next;
  }
  return targets;
}

/**
 * Guesses the types of a half-typed file. Files that use them then get its syntax error, and not
 * "unknown type".
 */
function likelyTypeNames(text: string): string[] {
  const declaration =
    /\b(?:class|enum|mixin|typedef|extension\s+type)\s+(?:class\s+)?(?:const\s+)?([\w$]+)/g;
  return [...text.matchAll(declaration)].map((match) => match[1] ?? '');
}
