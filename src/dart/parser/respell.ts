/**
 * Finds the syntax of Dart 3.13 that the grammar lacks, and rewrites it into syntax that the
 * grammar has.
 */
import { contains, type Span } from '../../diagnostics/diagnostic.js';
import type { Edit } from '../edit/edits.js';
import { skipAnnotation } from '../lexical/annotations.js';
import { endOfMember } from '../lexical/member-heads.js';
import {
  bracketChange,
  codeTokenAt,
  skipBrackets,
  tokensOf,
  type Token,
} from '../lexical/scanner.js';

/** A primary constructor, from `const` or the type's name to the end of the parameters. */
export interface PrimaryHeader extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  readonly isConst: boolean;
  readonly list: Span;
}

/** The start of a constructor that has `new`, `factory` or `this` in place of its class's name. */
export interface ConstructorHead extends Span {
  /** The constructor's name. The `this` part of a primary constructor has none. */
  readonly name?: string;
}

/** The rewrites, and what they hide from the parser. Each list is in the order of the text. */
export interface Respelling {
  /** No edit is shorter than the text that it replaces. */
  readonly edits: Edit[];
  readonly headers: PrimaryHeader[];
  readonly heads: ConstructorHead[];
}

const typeKeywords = new Set(['class', 'enum', 'mixin', 'extension']);
const beforeKeywords = new Set([';', '{', 'abstract', 'base', 'final', 'interface', 'sealed']);
const spacedAnnotation = /@[\w$.]+(?=\s+\()/;
const mayHoldHead = /\b(?:new|factory)\b|\bthis\b(?!\.)/;

export function respell(text: string): Respelling {
  const found: Respelling = { edits: [], headers: [], heads: [] };
  let mayStart = true;
  for (let token = codeTokenAt(text, 0); token;) {
    if (token.text === '@') {
      token = afterAnnotation(text, token);
      continue;
    }
    const end: number | undefined =
      mayStart && typeKeywords.has(token.text) ? respellType(text, token, found) : undefined;
    mayStart = end !== undefined || beforeKeywords.has(token.text);
    token = end === undefined ? after(text, token) : codeTokenAt(text, end);
  }
  if (spacedAnnotation.test(text)) closeSpacedAnnotations(text, found.edits);
  return found;
}

/**
 * In `@override (int, int) get size`, the space makes the parentheses a record type. The grammar may
 * take them for arguments, so the annotation is given an empty list of its own.
 */
function closeSpacedAnnotations(text: string, edits: Edit[]): void {
  const here = new RegExp(spacedAnnotation, 'y');
  const earlier = [...edits];
  for (const { kind, text: symbol, start: sign } of tokensOf(text)) {
    if (kind !== 'symbol' || symbol !== '@') continue;
    here.lastIndex = sign;
    const match = here.exec(text);
    if (!match) continue;
    const last = { start: sign + match[0].length - 1, end: sign + match[0].length };
    if (!earlier.some((edit) => contains(edit, last)))
      edits.push({ ...last, text: `${text.charAt(last.start)}()` });
  }
  edits.sort((first, second) => first.start - second.start);
}

/** The token after `token`. For an opening bracket, that is the one after its closing bracket. */
export function after(text: string, token: Token): Token | undefined {
  const end = bracketChange(token) > 0 ? skipBrackets(text, token) : token.end;
  return end === undefined ? undefined : codeTokenAt(text, end);
}

/** Like `skipAnnotation`, but it also steps over the type arguments of `@Name<T>(...)`. */
export function afterAnnotation(text: string, sign: Token): Token | undefined {
  let token = skipAnnotation(text, sign);
  if (token?.text !== '<') return token;
  token = afterAngles(text, token);
  while (token && token.text !== '(') token = after(text, token);
  return token && after(text, token);
}

/** The edit that overwrites a span with `text` and then spaces, so that later offsets stay the same. */
export function blank({ start, end }: Span, text = ''): Edit {
  return { start, end, text: text.padEnd(end - start) };
}

function afterAngles(text: string, open: Token): Token | undefined {
  let depth = 0;
  for (let token: Token | undefined = open; token; token = after(text, token)) {
    if (token.text === '<') depth++;
    else if (token.text === '>' && --depth === 0) return after(text, token);
    else if (token.text === ';' || token.text === '{') break;
  }
  return undefined;
}

/** Rewrites one class or other type, and returns its end. One without a body is left as it is. */
function respellType(text: string, keyword: Token, found: Respelling): number | undefined {
  let first = after(text, keyword);
  let kind = keyword.text;
  if (first?.text === 'class') kind = 'class';
  if (kind === 'extension' && first?.text === 'type') kind = 'extensionType';
  if (first && kind !== keyword.text) first = after(text, first);
  if (first?.kind !== 'word' && !(kind === 'extension' && first?.text === '<')) return undefined;

  const name = first.text === 'const' ? after(text, first) : first;
  let open: Token | undefined = first;
  while (open && !['{', ';', '='].includes(open.text)) open = after(text, open);
  if (!name || !open || open.text === '=') return undefined;
  const end = open.text === ';' ? open.end : skipBrackets(text, open);
  if (end === undefined) return undefined;

  const hasPrimary =
    kind !== 'mixin' && kind !== 'extension' && respellHeader(text, kind, first, name, found);
  // The grammar wants an enum to have a value.
  const filler = kind === 'enum' ? '_' : '';
  if (open.text === ';') {
    found.edits.push(blank(open, `{${filler}}`));
    return end;
  }
  if (filler && codeTokenAt(text, open.end)?.text === ';') found.edits.push(blank(open, '{_'));
  if (kind !== 'extension' && mayHoldHead.test(text.slice(open.end, end)))
    respellMembers(text, { start: open.end, end: end - 1 }, name.text, hasPrimary, found);
  return end;
}

function respellHeader(
  text: string,
  kind: string,
  first: Token,
  typeName: Token,
  found: Respelling,
): boolean {
  let next = after(text, typeName);
  if (next?.text === '<') next = afterAngles(text, next);
  const name = next?.text === '.' ? after(text, next) : undefined;
  const open = name?.kind === 'word' ? after(text, name) : next;
  const end = open?.text === '(' ? skipBrackets(text, open) : undefined;
  if (!next || !open || end === undefined) return false;
  const isConst = first !== typeName;
  if (isConst) found.edits.push(blank(first));
  found.edits.push(blank({ start: next.start, end }, kind === 'extensionType' ? '(T t)' : ''));
  found.headers.push({
    start: first.start,
    end,
    name: name?.text ?? 'new',
    nameSpan: name ?? typeName,
    isConst,
    list: { start: open.start, end },
  });
  return true;
}

function respellMembers(
  text: string,
  inside: Span,
  owner: string,
  hasPrimary: boolean,
  { edits, heads }: Respelling,
): void {
  let mayHaveBodyPart = hasPrimary;
  for (let at: number | undefined = inside.start; at !== undefined;) {
    let token = codeTokenAt(text, at);
    while (token && ['@', 'const', 'external'].includes(token.text))
      token = token.text === '@' ? afterAnnotation(text, token) : after(text, token);
    if (!token || token.start >= inside.end) return;
    at = endOfMember(text, token.start, inside.end);
    if (token.text !== 'this' && token.text !== 'new' && token.text !== 'factory') continue;
    const next = after(text, token);
    if (token.text === 'this') {
      if (!mayHaveBodyPart || !next || ![':', '{', ';'].includes(next.text)) continue;
      mayHaveBodyPart = false;
      edits.push(blank(token, 'T()'));
      heads.push({ start: token.start, end: token.end });
    } else if (next?.text === '(') {
      edits.push(blank(token, token.text === 'new' ? 'T' : 'factory T'));
      heads.push({ start: token.start, end: token.end, name: 'new' });
    } else if (next?.kind === 'word' && after(text, next)?.text === '(') {
      if (token.text === 'new') edits.push(blank(token, 'T.'));
      const name = token.text === 'factory' && next.text === owner ? 'new' : next.text;
      heads.push({ start: next.start, end: next.end, name });
    }
  }
}
