/**
 * Removes and adds keys in a YAML file, and leaves its comments, layout and line ends as they are.
 * Each result is parsed again, so a layout that the edit does not expect is an error and never a
 * damaged file.
 */
import { isDeepStrictEqual } from 'node:util';
import { insertion, lineStart, removal, type Edit } from '../../dart/edit/edits.js';
import { problemAt, type Span } from '../../diagnostics/diagnostic.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import { asMap } from '../../interop/build_runner/build-yaml.js';
import type { SourceFile } from '../../project/files/encoding.js';
import { at } from '../../project/files/parsed-values.js';
import { withEdits } from '../../project/files/splice.js';
import { keySpan, type KeyPath } from '../../project/files/yaml-keys.js';
import { parseYaml, spansInYaml } from '../../project/files/yaml.js';

/**
 * Removes the key, and each key around it that would be left empty. An empty map that `mustStay`
 * is written as `{}`.
 */
export function withoutKey(
  source: SourceFile,
  path: KeyPath,
  mustStay: (path: KeyPath) => boolean = () => false,
): SourceFile {
  const value = parseYaml(source);
  if (at(value, ...path) === undefined) return source;
  const parent = path.slice(0, -1);
  const isLast = parent.length > 0 && Object.keys(asMap(at(value, ...parent))).length === 1;
  if (isLast && !mustStay(parent)) return withoutKey(source, parent, mustStay);

  const { text } = source;
  const start = startOfKey(text, keySpan(text, path));
  const isFlow = isFlowMap(text, keySpan(text, parent), parent.length === 0);
  const edits = [removal(isFlow ? flowEntry(text, start) : blockEntry(text, start))];
  if (isLast && !isFlow)
    edits.push(insertion(text.indexOf(':', keySpan(text, parent).end) + 1, ' {}'));
  return editedTo(source, edits, path, withValue(value, path, undefined), 'Remove');
}

/** Adds `key: scalar` as the first entry of a top-level map, which is added too if it is missing. */
export function withKey(
  source: SourceFile,
  section: string,
  key: string,
  scalar: string,
): SourceFile {
  const { text } = source;
  const owner = spansInYaml(text).parts.get(section);
  const [first] = owner?.parts.values() ?? [];
  const entry = `${key}: ${scalar}`;
  const edit = (): Edit => {
    if (!owner)
      return insertion(
        text.length,
        `${/[\r\n]$/.test(text) ? '' : '\n'}\n${section}:\n  ${entry}\n`,
      );
    if (isFlowMap(text, owner, false))
      return insertion(text.indexOf('{', owner.end) + 1, first ? `${entry}, ` : entry);
    const indent = first ? text.slice(lineStart(text, first.start), startOfKey(text, first)) : '  ';
    return insertion(owner.end + text.slice(owner.end).search(/[\r\n]|$/), `\n${indent}${entry}`);
  };
  const path = [section, key];
  return editedTo(source, [edit()], path, withValue(parseYaml(source), path, scalar), 'Add');
}

/** Adds a string as the first item of the list at `path`, which must have an item already. */
export function withItem(source: SourceFile, path: KeyPath, item: string): SourceFile {
  const { text } = source;
  const value = parseYaml(source);
  const list = keySpan(text, path);
  const start = startOfKey(text, list.parts.get('0') ?? list);
  const before = text.slice(lineStart(text, start), start);
  const separator = /^\s*-\s+$/.test(before) ? `\n${before}` : ', ';
  const wanted = withValue(value, path, [item, at(value, ...path)].flat());
  return editedTo(source, [insertion(start, `'${item}'${separator}`)], path, wanted, 'Add');
}

/** Applies the edits, and throws unless the file then has the value `wanted`. */
function editedTo(
  source: SourceFile,
  edits: readonly Edit[],
  path: KeyPath,
  wanted: unknown,
  action: 'Add' | 'Remove',
): SourceFile {
  const result = { ...source, text: withEdits(source.text, edits) };
  const value = unlessProblem(() => parseYaml(result) ?? {}, undefined);
  if (isDeepStrictEqual(value, wanted)) return result;
  throw problemAt(
    'cannot-edit',
    source,
    keySpan(source.text, path),
    `cannot ${action.toLowerCase()} '${path.at(-1) ?? ''}' without changing other settings`,
    'Write this part of the file without anchors and merge keys, with one key on each line.',
  );
}

/** A copy of `map` with `value` at `path`, or without that key if `value` is undefined. */
function withValue(map: unknown, [key, ...rest]: KeyPath, value: unknown): unknown {
  if (key === undefined) return value;
  const { [key]: old, ...others } = asMap(map);
  const inner = withValue(old, rest, value);
  return inner === undefined ? others : { ...others, [key]: inner };
}

/** The span of a quoted key leaves out the quotes. */
function startOfKey(text: string, { start }: Span): number {
  return /['"]/.test(text[start - 1] ?? '') ? start - 1 : start;
}

function isFlowMap(text: string, owner: Span, isTop: boolean): boolean {
  if (isTop) return text[owner.start] === '{';
  return /^['"]?\s*:(?:\s|#.*[\r\n])*\{/.test(text.slice(owner.end));
}

/** The key's line and the lines of its value. Comments and blank lines after those are not its own. */
function blockEntry(text: string, keyStart: number): Span {
  const start = lineStart(text, keyStart);
  const depth = keyStart - start;
  const [first = '', ...lines] = text.slice(start).match(/[^\r\n]*(?:\r\n?|\n|$)/g) ?? [];
  let end = start + first.length;
  let offset = end;
  for (const line of lines) {
    offset += line.length;
    const indent = line.search(/\S/);
    if (indent < 0 || line[indent] === '#') continue;
    if (indent < depth || (indent === depth && !/^-\s/.test(line.slice(indent)))) break;
    end = offset;
  }
  // An entry that stood apart takes one of the two blank lines with it.
  const blankAbove = /\n(\r?\n)$/.exec(text.slice(0, start))?.[1];
  const isApart = blankAbove !== undefined && /^(?:\r?\n|$)/.test(text.slice(end));
  return { start: isApart ? start - blankAbove.length : start, end };
}

/** An entry between braces, with the comma after it or else the one before it. */
function flowEntry(text: string, start: number): Span {
  let depth = 0;
  const tokens = text.slice(start).matchAll(/"(?:\\.|[^"\\])*"|'[^']*'|\s#.*|,\s*|[[\]{}]/g);
  for (const { 0: token, index } of tokens) {
    const end = start + index;
    if (token === '[' || token === '{') depth++;
    else if (token.startsWith(',') && depth === 0) return { start, end: end + token.length };
    else if ((token === ']' || token === '}') && depth-- === 0) {
      const comma = /,\s*$/.exec(text.slice(0, start))?.[0] ?? '';
      return { start: start - comma.length, end: text.slice(0, end).trimEnd().length };
    }
  }
  return { start, end: start };
}
