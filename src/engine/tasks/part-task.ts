/** Plans the part, such as `user.g.dart`, that one generator writes for one library. */
import { basename } from 'node:path';
import { stringLiteral } from '../../code/literals.js';
import type { PartGeneratorType } from '../../config/config.js';
import { entryFor } from '../../config/coverage.js';
import { warningAt } from '../../diagnostics/diagnostic.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import {
  hasSectionOfDartgen,
  partEdits,
  replacement,
  sectionText,
} from '../../generators/parts/part-file.js';
import { partGenerators } from '../../generators/registry.js';
import { partPathOf, sharedPartOf } from '../../interop/build_runner/part-names.js';
import type { SourceFile } from '../../project/files/encoding.js';
import type { View } from '../../project/view.js';
import { declaredPart, generatePartCode } from './part-code.js';
import type { FileEdits, TaskContext } from './task.js';

export function planPart(
  context: TaskContext,
  type: PartGeneratorType,
  library: string,
): FileEdits[] {
  const { config, view } = context;
  const generator = partGenerators[type];
  const { inPlace, besideBuildRunner } = entryFor(config, type, library)?.options ?? {};
  const own =
    view.isReadable(library) || mayHavePart(view, library) ? view.source(library) : undefined;
  if (!own) return [];
  const path = declaredPart(view, library, type);
  if (path === undefined) {
    if (!inPlace && generator.mention.test(own.text)) warnOfMissingPart(context, type, own);
    return [];
  }
  const section = sectionText(generator, generatePartCode(context, type, library));
  const part = view.sourceOrEmpty(path);
  // The part is another builder's alone.
  if (section === '' && !hasSectionOfDartgen(part.text)) return [];
  const results = [{ source: part, library, edits: partEdits(generator, own, part, section) }];
  if (!generator.isWholeFile) {
    const shared = view.sourceOrEmpty(sharedPartOf(library));
    if (besideBuildRunner || shared.text !== '')
      results.push({ source: shared, library, edits: replacement(shared, section) });
  }
  return results.filter(({ edits }) => edits.length > 0);
}

/** Whether a file that is not UTF-8 seems to declare a generated part. Only then is it an error that it cannot be read. */
function mayHavePart(view: View, library: string): boolean {
  const letters = view.bytes(library)?.toString('latin1').replaceAll('\0', '') ?? '';
  return /\.(?:g|freezed)\.dart/.test(letters);
}

function warnOfMissingPart(
  context: TaskContext,
  type: PartGeneratorType,
  { path }: SourceFile,
): void {
  if (context.view.libraryOf(path) !== path) return;
  const [first] = unlessProblem(() => generatePartCode(context, type, path), []);
  if (!first) return;
  const { source, declaration } = first.owner;
  const part = basename(partPathOf(path, type));
  context.warn(
    warningAt(
      'missing-part',
      source,
      declaration.nameSpan,
      `the code for ${declaration.name} belongs in ${part}, which is not a part of this library`,
      `Add this line after the imports: part ${stringLiteral(part)};`,
    ),
  );
}

/** Warns of a generated part whose library was deleted, or no longer declares it. */
export function checkPartIsUsed({ view, warn }: TaskContext, path: string): FileEdits[] {
  const isUnused = view.isReadable(path) && view.libraryOf(path) === undefined;
  if (isUnused && hasSectionOfDartgen(view.source(path)?.text ?? '')) {
    const message = 'no library has this generated file as a part';
    warn({ code: 'missing-part', severity: 'warning', path, message, hint: 'Delete it.' });
  }
  return [];
}
