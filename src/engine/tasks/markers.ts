/** Which generators a declaration's annotations ask for, and whether the config covers them. */
import { dirname } from 'node:path';
import { configName, type Config, type GeneratorEntry } from '../../config/config.js';
import { inScope } from '../../config/coverage.js';
import { respelled } from '../../dart/outline/options.js';
import type { Declaration } from '../../dart/outline/outline.js';
import { pragmasOf, type Pragma } from '../../dart/outline/pragmas.js';
import { problemAt, type SourceText, type Span } from '../../diagnostics/diagnostic.js';
import { nearest } from '../../diagnostics/suggest.js';
import { classGenerators } from '../../generators/registry.js';
import { dtoAnnotation } from '../../interop/dart_dto_generator/annotations.js';
import { mayStandForAnother } from '../../project/constants/annotations.js';
import { converterMarker } from '../../project/converter-index.js';
import { relativePath } from '../../project/files/paths.js';
import type { View } from '../../project/view.js';

export interface Marked {
  readonly generator: (typeof classGenerators)[number];
  readonly marker: Pragma;
  /** Whether the marker is another tool's annotation. */
  readonly isForeign?: boolean;
}

/** A converter has no generator. Those of other classes find it. */
const markers = [...new Set(classGenerators.map(({ marker }) => marker)), 'converter'];

/**
 * Matches a file that may have a marker or a region. Other files are not parsed. The pragmas of
 * Dart's compilers have a colon, as in `vm:entry-point`, and are passed over, like the `operation`
 * pragma of API clients.
 */
export const markerOrRegion = new RegExp(
  String.raw`pragma\s*(?:\(\s*r?['"]+(?:(?!operation')[^'":]+['"]|${markers.join('|')})|\(?\s*\/[/*]|\(\s*(?!r['"])[\w$])|#\s*region\s+dartg|@(?:\w+\.)?[mM]apper\b|${dtoAnnotation.source}`,
);

/** Whether a top-level annotation of the file, such as `@dataClass`, is a constant that holds a marker. */
export function hasMarkerConstant(view: View, path: string, text: string): boolean {
  const names = new Set(text.match(/(?<=^@)[\w$.]+(?![\w$.(<])/gm));
  const candidates = [...names].filter(mayStandForAnother);
  const library = candidates.length > 0 ? view.libraryOf(path) : undefined;
  if (library === undefined) return false;
  return candidates.some((name) => {
    const owners = [name, name.slice(0, name.lastIndexOf('.'))];
    const files = owners.flatMap((owner) => view.lookup(library, owner).origins[0]?.file ?? []);
    return files.some((file) => markerOrRegion.test(view.source(file)?.text ?? ''));
  });
}

export function isClassGenerator({ type }: GeneratorEntry): boolean {
  return classGenerators.some((generator) => generator.type === type);
}

/** Whether the file lies in the folder of a class generator. If it is not covered, it is then excluded. */
export function isInGeneratorFolder({ generators }: Config, path: string): boolean {
  return generators.some((entry) => isClassGenerator(entry) && inScope(entry, path));
}

export function howToCover({ root }: Config, type: string, path: string): string {
  const dir = JSON.stringify(relativePath(root, dirname(path)) || '.');
  return `Add { "dir": ${dir}, "type": "${type}" } to the generators in ${configName}.`;
}

/**
 * The generators that a declaration's markers ask for. If `isCovered`, a misspelt marker is an
 * error.
 */
export function markersOf(
  source: SourceText,
  declaration: Declaration,
  isCovered: boolean,
): Marked[] {
  if (declaration.annotations.length === 0) return [];
  const pragmas = pragmasOf(declaration);
  const marked = pragmas.flatMap((marker): Marked[] => {
    const generator = classGenerators.find(
      (candidate) =>
        candidate.marker === marker.name &&
        (candidate.appliesTo ?? declaration.kind) === declaration.kind,
    );
    return generator && marker.detail === undefined ? [{ generator, marker }] : [];
  });
  if (isCovered) refuseWrongMarkers(source, declaration, pragmas, marked);
  if (marked.length > 0) return marked;
  return classGenerators.flatMap((generator) => {
    const marker = generator.replaces?.marker(declaration);
    return marker ? { generator, marker, isForeign: true } : [];
  });
}

/** Converters are found by the text of their marker, so a constant cannot stand for that. */
function refuseHiddenConverter(source: SourceText, { annotations }: Declaration, span: Span): void {
  if (annotations.some(({ start, end }) => converterMarker.test(source.text.slice(start, end))))
    return;
  const message = 'other classes would not find a converter whose marker is a constant';
  throw problemAt('misplaced-marker', source, span, message, "Write @pragma('converter') itself.");
}

function refuseWrongMarkers(
  source: SourceText,
  declaration: Declaration,
  pragmas: readonly Pragma[],
  marked: readonly Marked[],
): void {
  const second = marked.find(({ generator }, index) =>
    marked.slice(0, index).some((other) => other.generator.isAddition === generator.isAddition),
  );
  if (second) {
    const message = `${declaration.name} has two markers`;
    throw problemAt('misplaced-marker', source, second.marker.span, message, 'Take one away.');
  }
  for (const { name, detail, span, label } of marked.length > 0 ? [] : pragmas) {
    const word = /^\w*/.exec(name.trim())?.[0] ?? '';
    const meant =
      detail === undefined ? nearest(word, markers) : markers.find((known) => known === word);
    if (name === 'converter' && detail === undefined)
      refuseHiddenConverter(source, declaration, span);
    if (meant === undefined || (name === 'converter' && detail === undefined)) continue;
    const written = detail === undefined ? name : `${name}:${detail}`;
    const hint = `Did you mean '${meant}'?${written === word ? '' : ' Options go in the second argument.'}`;
    throw problemAt(
      'unknown-marker',
      source,
      span,
      `unknown marker '${written}'`,
      hint,
      label && written === word ? respelled(label, meant) : undefined,
    );
  }
}
