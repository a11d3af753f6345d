/** Plans one Dart file: runs the generator of each marked declaration in it. */
import { dirname, resolve } from 'node:path';
import { configName, type Config, type GeneratorEntry } from '../config/config.js';
import { covers, inScope } from '../config/coverage.js';
import type { Edit } from '../dart/edits.js';
import type { Declaration } from '../dart/outline.js';
import { handWritten } from '../dart/ownership.js';
import { pragmasOf, type Pragma } from '../dart/pragmas.js';
import {
  mapAll,
  Problem,
  problemAt,
  warningAt,
  type SourceText,
} from '../diagnostics/diagnostic.js';
import { nearest } from '../diagnostics/suggest.js';
import { Names, type NeededImport } from '../generators/names.js';
import { classGenerators } from '../generators/registry.js';
import { isWithin, relativePath } from '../project/paths.js';
import type { DartFile } from '../project/project.js';
import { writeCompanions } from './companion-edits.js';
import { importEdits } from './import-edits.js';
import { removeRegion, writeRegion } from './region-edits.js';
import { supportPathOf, type FileEdits, type TaskContext } from './task.js';

const markers = [...new Set(classGenerators.map(({ marker }) => marker))];

/** The compilers' own pragmas all have a colon, as in `vm:entry-point`, and markers have none. */
const markerOrRegion = new RegExp(
  String.raw`pragma\s*\(\s*r?['"]+(?:[^'":]+['"]|${markers.join('|')})|#\s*region\s+dartg`,
);

export function isClassGenerator({ type }: GeneratorEntry): boolean {
  return classGenerators.some((generator) => generator.type === type);
}

export function planDartFile(context: TaskContext, path: string): FileEdits[] {
  const { config, view } = context;
  const isCovered = config.generators.some(
    (entry) => isClassGenerator(entry) && covers(config, entry, path),
  );
  let file: DartFile | undefined;
  try {
    file = markerOrRegion.test(view.source(path)?.text ?? '') ? view.dartFile(path) : undefined;
  } catch (error) {
    if (isCovered || !(error instanceof Problem)) throw error;
  }
  if (!file) return [];
  const { source, outline } = file;
  if (outline.error && isCovered) throw new Problem(outline.error);

  const needed: NeededImport[] = [];
  const edits = mapAll(outline.declarations, (declaration): Edit[] => {
    const marker = markerOf(source, declaration, isCovered);
    if (marker) return planDeclaration(context, { source, outline }, declaration, marker, needed);
    if (!declaration.region || !isCovered) return [];
    return [
      removeRegion(source, declaration.region),
      ...writeCompanions(source, outline, declaration, [], view.page(path)),
    ];
  }).flat();
  if (edits.length === 0 && needed.length === 0) return [];

  const library = view.libraryOf(path) ?? path;
  const units = view.units(library);
  // Other tasks cannot see generated members, unless those were edited or are being taken over.
  // They can see companions, which lie outside every declaration.
  const isInvisible =
    units.length === 1 &&
    edits.every(({ start }) =>
      outline.declarations.some((owner) => start > owner.start && start < owner.end),
    ) &&
    outline.declarations.every(
      (declaration) => handWritten(declaration).length === declaration.members.length,
    );
  if (needed.length === 0) return [{ source, edits, library, isInvisible }];

  const owner = view.dartFile(library) ?? file;
  if (owner.outline.error) throw new Problem(owner.outline.error);
  const added = importEdits(
    owner,
    units.map((unit) => view.source(unit)?.text ?? ''),
    needed,
  );
  if (owner === file)
    return [{ source, edits: [...added, ...edits], library, imports: needed, isInvisible }];
  return [
    { source: owner.source, edits: added, library, imports: needed },
    { source, edits, library },
  ];
}

function markerOf(
  source: SourceText,
  declaration: Declaration,
  isCovered: boolean,
): Pragma | undefined {
  const pragmas = pragmasOf(declaration);
  const [marker, second] = pragmas.filter(
    ({ name, detail }) => markers.includes(name) && detail === undefined,
  );
  if (!isCovered) return marker;
  if (second)
    throw problemAt(source, second.span, `${declaration.name} has two markers`, 'Take one away.');
  for (const { name, detail, span } of marker ? [] : pragmas) {
    const word = /^\w*/.exec(name.trim())?.[0] ?? '';
    const meant =
      detail === undefined ? nearest(word, markers) : markers.find((known) => known === word);
    if (meant === undefined) continue;
    const written = detail === undefined ? name : `${name}:${detail}`;
    const hint = `Did you mean '${meant}'?${written === word ? '' : ' Options go in the second argument.'}`;
    throw problemAt(source, span, `unknown marker '${written}'`, hint);
  }
  return marker;
}

function entryFor(config: Config, type: string, path: string): GeneratorEntry | undefined {
  const entries = config.generators.filter(
    (entry) => entry.type === type && covers(config, entry, path),
  );
  // The order of generators does not matter, so the nearest one gives the options.
  return entries.sort((first, second) => second.dir.length - first.dir.length)[0];
}

function planDeclaration(
  { config, view, warn, contribute }: TaskContext,
  { source, outline }: DartFile,
  declaration: Declaration,
  marker: Pragma,
  needed: NeededImport[],
): Edit[] {
  const { path } = source;
  const generator = classGenerators.find(
    (candidate) =>
      candidate.marker === marker.name &&
      (candidate.appliesTo ?? declaration.kind) === declaration.kind,
  );
  if (!generator) return [];
  const { type } = generator;
  if (!entryFor(config, type, path)) {
    const isLeftOut = config.generators.some(
      (entry) => entry.type === type && inScope(entry, path),
    );
    const line = `{ "dir": ${JSON.stringify(relativePath(config.root, dirname(path)) || '.')}, "type": "${type}" }`;
    const message = `no generator covers @pragma('${marker.name}') here`;
    if (!isLeftOut) {
      warn(
        warningAt(source, marker.span, message, `Add ${line} to the generators in ${configName}.`),
      );
    }
    return [];
  }
  const library = view.libraryOf(path);
  if (library === undefined) {
    const hint = "Check the 'part of' line here, and the 'part' line in the library.";
    throw problemAt(source, marker.span, 'no library has this file as a part', hint);
  }
  const neededBefore = needed.length;
  const declared = { library, source, declaration };
  const useSupport = (): string => {
    const support = supportPathOf(config, view, path);
    contribute({ path: support });
    return support;
  };
  const output = generator.generate({
    view,
    declared,
    marker,
    names: new Names(view, declared, needed, useSupport),
    defaultsIn: (other, ofType = type) => entryFor(config, ofType, other)?.options ?? {},
    warn,
  });
  if (output.typescript) {
    const file = resolve(config.root, output.typescript.path);
    if (!file.endsWith('.d.ts') || !isWithin(config.root, file)) {
      const hint = "Give a path below the config's folder that ends with '.d.ts'.";
      throw problemAt(
        source,
        marker.options ?? marker.span,
        `'typescript' cannot be ${output.typescript.path}`,
        hint,
      );
    }
    contribute({ path: file, parts: output.typescript.parts });
  }
  const page = view.page(path);
  const edits = [
    ...writeRegion(source, declaration, output, page),
    ...writeCompanions(source, outline, declaration, output.companions ?? [], page),
  ];
  if (!output.doubt || edits.length === 0) return edits;
  warn(output.doubt);
  if (!declaration.region) return edits;
  needed.length = neededBefore;
  return [];
}
