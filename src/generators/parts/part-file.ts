/**
 * The text of a generated part. As build_runner writes it, it has a head, and then a section under a
 * banner for each generator. dartgen replaces only its own section, so other builders can share the file.
 */
import { dirname } from 'node:path';
import { stringLiteral } from '../../code/literals.js';
import type { Edit } from '../../dart/edit/edits.js';
import { fingerprint } from '../../dart/lexical/canonical.js';
import { readHeader } from '../../dart/lexical/directives.js';
import { problemAt, problemWithFile, type SourceText } from '../../diagnostics/diagnostic.js';
import { sectionsOf, type Section } from '../../interop/build_runner/sections.js';
import { relativePath } from '../../project/files/paths.js';
import type { PartCode, PartGenerator } from './part-generator.js';

const notice = '// GENERATED CODE - DO NOT MODIFY BY HAND';
const signature = '// Written by dartgen.';
const rule = `// ${'*'.repeat(74)}`;

/** Whether dartgen has written a section of this part. */
export function hasSectionOfDartgen(text: string): boolean {
  return text.includes(signature);
}

/** The file may ignore some of these already, which the analyzer would report as `duplicate_ignore`. */
function lintComment({ ignoredLints }: PartGenerator): string {
  return `// ignore_for_file: ${[...ignoredLints, 'duplicate_ignore'].join(', ')}`;
}

/** The generator's section. It is empty if there is no code. */
export function sectionText(generator: PartGenerator, code: readonly PartCode[]): string {
  if (code.length === 0) return '';
  return `${rule}
// ${generator.sections[0]}
${rule}

${signature}
${lintComment(generator)}
// dart format off

${code.map((each) => each.code.trim()).join('\n\n')}

// dart format on
`;
}

/** Makes `part` hold `section`, and keeps its head and the sections of other builders. */
export function partEdits(
  generator: PartGenerator,
  library: SourceText,
  part: SourceText,
  section: string,
): Edit[] {
  const { text } = part;
  const sections = sectionsOf(text);
  if (sections.length === 0 && text.trim() !== '' && !text.includes(notice)) {
    const hint = 'Move what you wrote to another file, and delete this one.';
    throw problemWithFile('file-in-the-way', part.path, 'was not written by a generator', hint);
  }
  const isOwn = ({ name }: Section): boolean => generator.sections.includes(name);
  const oldHead = text.slice(0, sections[0]?.start ?? 0);
  const link = relativePath(dirname(part.path), library.path);
  const head = fitsLibrary(oldHead, library, link) ? oldHead : headFor(generator, library, link);
  const firstOwn = sections.find(isOwn);
  const bodies = sections.map((each) => {
    if (isOwn(each)) return each === firstOwn ? section : '';
    refuseConflict(part, each);
    return text.slice(each.start, each.end);
  });
  const wanted = [head, firstOwn ? '' : section, ...bodies]
    .flatMap((each) => each.trimEnd() || [])
    .join('\n\n');
  return replacement(part, `${wanted}\n`);
}

/** Replaces the file's text, unless only the layout differs. A formatter may have rewrapped it. */
export function replacement({ text }: SourceText, wanted: string): Edit[] {
  const isCurrent =
    text === wanted || (hasSameWords(text, wanted) && fingerprint(text) === fingerprint(wanted));
  return isCurrent ? [] : [{ start: 0, end: text.length, text: wanted }];
}

const space = 0x20;
const comma = 0x2c;

/** A quick test that settles most edits: a formatter changes only white space and commas. */
function hasSameWords(first: string, second: string): boolean {
  const isLayout = (code: number): boolean => code <= space || code === comma;
  let atFirst = 0;
  let atSecond = 0;
  for (;;) {
    while (isLayout(first.charCodeAt(atFirst))) atFirst++;
    while (isLayout(second.charCodeAt(atSecond))) atSecond++;
    if (atFirst === first.length) return atSecond === second.length;
    if (first.charCodeAt(atFirst++) !== second.charCodeAt(atSecond++)) return false;
  }
}

/** A part must repeat its library's comment that sets the language version. */
function versionComment(text: string): string | undefined {
  if (!text.includes('@dart')) return undefined;
  const beforeCode = text.slice(0, readHeader(text).directives[0]?.start ?? 0);
  return /^\/\/ *@dart *= *(\d+\.\d+)/m.exec(beforeCode)?.[1];
}

/** `link` is the path from the part to its library. */
function headFor({ isWholeFile }: PartGenerator, library: SourceText, link: string): string {
  const version = versionComment(library.text);
  return [
    notice,
    ...(isWholeFile ? ['// coverage:ignore-file'] : []),
    ...(version ? [`// @dart=${version}`] : []),
    '',
    `part of ${stringLiteral(encodeURI(link))};`,
  ].join('\n');
}

/** False after the library was renamed, for example. */
function fitsLibrary(head: string, library: SourceText, link: string): boolean {
  const [partOf] = readHeader(head).directives;
  return (
    partOf?.kind === 'partOf' &&
    [link, encodeURI(link)].includes(partOf.uri) &&
    !conflictMarker.test(head) &&
    versionComment(head) === versionComment(library.text)
  );
}

const conflictMarker = /^(?:<{7}|>{7}|={7})/m;

function refuseConflict(part: SourceText, { name, start, end }: Section): void {
  const at = part.text.slice(start, end).search(conflictMarker);
  if (at < 0) return;
  throw problemAt(
    'merge-conflict',
    part,
    { start: start + at, end: start + at + 7 },
    `a merge conflict reaches into the code of ${name}`,
    'Delete this file, then run dartgen and build_runner.',
  );
}
