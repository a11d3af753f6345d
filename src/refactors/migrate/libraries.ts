/** Finds the libraries that freezed and json_serializable write code for, without parsing them. */
import { partGeneratorTypes, type PartGeneratorType } from '../../config/config.js';
import { readHeader, type Directive } from '../../dart/lexical/directives.js';
import { codeTokenAt } from '../../dart/lexical/scanner.js';
import { isNamedAsPartOf } from '../../interop/build_runner/part-names.js';
import type { SourceFile } from '../../project/files/encoding.js';
import type { View } from '../../project/view.js';
import type { BuiltPackage } from './package.js';

const markingAnnotations: Readonly<Record<PartGeneratorType, readonly string[]>> = {
  freezed: ['freezed', 'Freezed', 'unfreezed'],
  json_serializable: ['JsonSerializable', 'JsonEnum', 'JsonLiteral'],
};

export interface GeneratedPart {
  readonly type: PartGeneratorType;
  readonly path: string;
  readonly directive: Directive;
}

export interface Library {
  readonly source: SourceFile;
  /** Its own file, and the parts that the user wrote. */
  readonly files: readonly string[];
  /** The generated parts that it declares, whether or not their files exist. */
  readonly parts: readonly GeneratedPart[];
  /** The name of every annotation in it, without a prefix. */
  readonly annotations: readonly string[];
  /** How many of its declarations have an annotation of each builder. */
  readonly marked: Readonly<Record<PartGeneratorType, number>>;
  /** The names such as `_$UserFromJson` that its code expects a builder to declare. */
  readonly generatedNames: ReadonlySet<string>;
}

export interface MovedPart extends GeneratedPart {
  readonly library: Library;
  /** Whether its code goes into the library, and its file is deleted. */
  readonly isInPlace: boolean;
}

/** The libraries that declare a generated part or have an annotation of one of the builders. */
export function annotatedLibraries(view: View, { dartFiles }: BuiltPackage): Library[] {
  return dartFiles.flatMap((path) => {
    const source = view.source(path);
    if (!source || view.summary(path)?.links.some(({ kind }) => kind === 'partOf')) return [];
    const parts = generatedParts(view, source);
    const files = view
      .libraryFiles(path)
      .filter((file) => !parts.some((part) => part.path === file));
    const texts = files.map((file) => view.readableSource(file)?.text ?? '');
    if (parts.length === 0 && !texts.some((text) => /Json|[fF]reezed/.test(text))) return [];
    const names = namesIn(texts);
    const { freezed, json_serializable: json } = names.marked;
    return parts.length + freezed + json > 0 ? { source, files, parts, ...names } : [];
  });
}

/** Whether the library has what the builder writes code for. */
export function isMarkedFor({ marked, generatedNames }: Library, type: PartGeneratorType): boolean {
  if (marked[type] > 0) return true;
  // freezed passes a class with `fromJson` on to json_serializable.
  return (
    type === 'json_serializable' &&
    marked.freezed > 0 &&
    [...generatedNames].some((name) => name.endsWith('FromJson'))
  );
}

/** The parts that the library declares and that are named as those of a builder. */
export function generatedParts(view: View, { path, text }: SourceFile): GeneratedPart[] {
  return readHeader(text).directives.flatMap((directive) => {
    const part = directive.kind === 'part' ? view.resolveUri(path, directive.uri) : undefined;
    if (part === undefined) return [];
    const type = partGeneratorTypes.find((each) => isNamedAsPartOf(path, each, part));
    return type ? { type, path: part, directive } : [];
  });
}

function namesIn(
  texts: readonly string[],
): Pick<Library, 'annotations' | 'marked' | 'generatedNames'> {
  const annotations: string[] = [];
  const marked = { freezed: 0, json_serializable: 0 };
  const generatedNames = new Set<string>();
  for (const text of texts) {
    let depth = 0;
    for (let token = codeTokenAt(text, 0); token; token = codeTokenAt(text, token.end)) {
      if (token.text === '{') depth++;
      else if (token.text === '}') depth--;
      else if (token.text.startsWith('_$')) generatedNames.add(token.text);
      else if (token.text === '@') {
        const head = text.slice(token.end, token.end + 200);
        const name = /^(?:[a-z_][\w$]*\.)?([\w$]*)/.exec(head)?.[1] ?? '';
        annotations.push(name);
        const type = partGeneratorTypes.find((each) => markingAnnotations[each].includes(name));
        if (type && depth === 0) marked[type]++;
      }
    }
  }
  return { annotations, marked, generatedNames };
}
