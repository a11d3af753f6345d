/** Steps over annotations without the parser. */
import { codeTokenAt, skipBrackets, type Token } from './scanner.js';

/** The token after the annotation that starts with `sign`. */
export function skipAnnotation(text: string, sign: Token): Token | undefined {
  let name = codeTokenAt(text, sign.end);
  let next = name && codeTokenAt(text, name.end);
  while (next?.text === '.') {
    name = codeTokenAt(text, next.end);
    next = name && codeTokenAt(text, name.end);
  }
  // After a space, `(` starts a record type.
  if (next?.text !== '(' || next.start !== name?.end) return next;
  return codeTokenAt(text, skipBrackets(text, next) ?? text.length);
}

/** `first`, or if annotations start there, the token after them. */
export function afterAnnotations(text: string, first: Token | undefined): Token | undefined {
  let token = first;
  while (token?.text === '@') token = skipAnnotation(text, token);
  return token;
}

/** Where the declaration at `start` begins if its annotations are left out. */
export function startAfterAnnotations(text: string, start: number): number {
  return afterAnnotations(text, codeTokenAt(text, start))?.start ?? start;
}
