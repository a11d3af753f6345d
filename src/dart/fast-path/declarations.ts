/**
 * Reads the everyday forms of declarations without the parser, which takes ten times as long over
 * them. Whatever has another form is left to the parser, one member at a time. A property test holds
 * the result to the parser's.
 */
import type { Span } from '../../diagnostics/diagnostic.js';
import { endOfMember } from '../lexical/member-heads.js';
import type { Declaration, EnumValue, Member, WrittenType } from '../outline/outline.js';
import { fromMember } from '../parser/read-declarations.js';
import { readAnnotations, readArguments } from './expressions.js';
import { readMember, readTypeParameters } from './members.js';
import { Tokens } from './token-kinds.js';
import { TokenReader } from './token-reader.js';

/** What the fast path has read. Both lists are in the order of the file. */
export interface FastPathResult {
  /** The declarations that it has read whole. */
  readonly declarations: Declaration[];
  /** The members that it could read of other declarations. */
  readonly members: Member[];
}

const directiveKeywords = new Set(['library', 'import', 'export', 'part']);

/** Reads `text` from the offset `from` on, but for the `skipped` spans, which are in order. */
export function readByFastPath(
  text: string,
  from: number,
  skipped: readonly Span[],
): FastPathResult {
  const tokens = new Tokens(text);
  let at = from;
  for (const { start, end } of skipped) {
    tokens.add(at, start);
    at = Math.max(at, end);
  }
  tokens.add(at, text.length);
  const reader = new TokenReader(tokens);
  const result: FastPathResult = { declarations: [], members: [] };
  while (reader.peek() !== '') {
    // A directive here is out of place, which the parser sees only in the whole file.
    if (directiveKeywords.has(reader.peek())) return { declarations: [], members: [] };
    const [first, start] = [reader.at, reader.start()];
    const declaration = readDeclaration(reader, result.members);
    if (declaration) result.declarations.push(declaration);
    else if (!skipFrom(reader, first, start)) break;
  }
  return result;
}

/** Whether the fast path reads all of `text`, which then is surely top-level declarations. */
export function isReadWhole(text: string): boolean {
  const tokens = new Tokens(text);
  tokens.add(0, text.length);
  const reader = new TokenReader(tokens);
  while (reader.peek() !== '') if (!readDeclaration(reader, [])) return false;
  return true;
}

/** Steps over what begins with the token `first`, at `start`. Returns false if it has no end. */
function skipFrom(reader: TokenReader, first: number, start: number): boolean {
  const end = endOfMember(reader.text, start, reader.text.length);
  reader.at = first;
  if (end !== undefined) reader.skipTo(end);
  return end !== undefined;
}

/** Reads one declaration whole. If only some members of a class can be read, they go into `loose`. */
function readDeclaration(reader: TokenReader, loose: Member[]): Declaration | undefined {
  const start = reader.start();
  const annotations = readAnnotations(reader);
  if (!annotations) return undefined;
  const modifiers = readClassModifiers(reader);
  const kind = modifiers ? 'class' : typeKeywords.find((keyword) => reader.take(keyword));
  if (!kind) {
    const member = readMember(reader, start, annotations, undefined);
    return member && fromMember(member);
  }
  if (!reader.take('name')) return undefined;
  const [name, nameSpan] = [reader.lastText(), reader.lastSpan()];
  const typeParameters = readTypeParameters(reader);
  const hasSupertypes = kind === 'class' || kind === 'enum';
  const extended = kind === 'class' ? readClause(reader, 'extends') : [];
  const mixins = hasSupertypes ? readClause(reader, 'with') : [];
  const on = hasSupertypes ? [] : readClause(reader, 'on');
  const interfaces = kind === 'extension' ? [] : readClause(reader, 'implements');
  if (!typeParameters || !extended || extended.length > 1 || !mixins || !on || !interfaces)
    return undefined;
  if (kind === 'extension' && on.length !== 1) return undefined;

  const bodyStart = reader.start();
  if (!reader.take('{')) return undefined;
  const values = kind === 'enum' ? readEnumValues(reader) : [];
  const members = values && readMembers(reader, name, loose);
  if (!members) return undefined;
  return {
    kind,
    start,
    end: reader.end(),
    name,
    nameSpan,
    annotations,
    modifiers: modifiers ?? (kind === 'mixin' ? ['mixin'] : []),
    typeParameters,
    superclass: extended[0],
    mixins,
    interfaces: kind === 'mixin' ? [...on, ...interfaces] : interfaces,
    type: kind === 'extension' ? on[0] : undefined,
    body: { start: bodyStart, end: reader.end() },
    members,
    values,
    damaged: false,
  };
}

const typeKeywords = ['enum', 'mixin', 'extension'] as const;

/** Takes the modifiers and the word `class`. It takes nothing if no class starts here. */
function readClassModifiers(reader: TokenReader): string[] | undefined {
  const first = reader.at;
  if (!reader.take('sealed')) {
    reader.take('abstract');
    if (!reader.take('final') && !reader.take('interface')) {
      reader.take('base');
      reader.take('mixin');
    }
  }
  const modifiers = reader.kinds.slice(first, reader.at);
  if (reader.take('class')) return modifiers;
  reader.at = first;
  return undefined;
}

/** The types after `keyword`, or none if the keyword is not there. */
function readClause(reader: TokenReader, keyword: string): WrittenType[] | undefined {
  const types: WrittenType[] = [];
  const readOne = (): boolean => {
    const type = reader.peek() === 'name' ? reader.writtenType() : undefined;
    if (type) types.push(type);
    return type?.syntax.kind === 'named' && !type.syntax.nullable;
  };
  return !reader.take(keyword) || reader.separated(readOne) ? types : undefined;
}

function readEnumValues(reader: TokenReader): EnumValue[] | undefined {
  const values: EnumValue[] = [];
  do {
    const start = reader.start();
    const annotations = readAnnotations(reader);
    if (!annotations || !reader.take('name')) return undefined;
    const [name, nameSpan] = [reader.lastText(), reader.lastSpan()];
    const hasArguments = reader.peek() === '(';
    const given = hasArguments ? readArguments(reader, 0) : undefined;
    if (hasArguments && !given) return undefined;
    values.push({ start, end: reader.end(), name, nameSpan, annotations, arguments: given });
  } while (reader.take(',') && reader.peek() !== ';' && reader.peek() !== '}');
  return reader.take(';') || reader.peek() === '}' ? values : undefined;
}

/** Reads up to and with the closing brace. Undefined if some member is left to the parser. */
function readMembers(reader: TokenReader, owner: string, loose: Member[]): Member[] | undefined {
  const members: Member[] = [];
  let isWhole = true;
  while (!reader.take('}')) {
    const [first, start] = [reader.at, reader.start()];
    const annotations = readAnnotations(reader);
    const member = annotations && readMember(reader, start, annotations, owner);
    if (member) members.push(member);
    else if (skipFrom(reader, first, start)) isWhole = false;
    else return undefined;
  }
  if (isWhole) return members;
  for (const member of members) loose.push(member);
  return undefined;
}
