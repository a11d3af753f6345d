/**
 * Puts `@JsonValue` on the values of an enum. json_serializable writes an enum with its `toJson`, but
 * reads it by these annotations or else by the Dart names. Without them, it could not read what it wrote.
 */
import { wireValues } from '../classes/enum-values.js';
import type { KeyCase } from '../code/key-case.js';
import { insertion, startsLine, type Edit } from '../dart/edit/edits.js';
import { ImportCollector } from '../dart/edit/import-collector.js';
import type { Declared } from '../dart/outline/outline.js';
import { editsWithStringStyle } from '../lints/string-style.js';
import { requireValidFile } from '../project/proposal.js';
import type { View } from '../project/view.js';

/** The packages that export `JsonValue`. */
const providers = ['json_annotation', 'freezed_annotation'];

const uriOf = (name: string): string => `package:${name}/${name}.dart`;

export interface JsonValueEdits {
  /** The edits to the file of the enum. */
  readonly annotations: readonly Edit[];
  /** The edits to the main file of its library. */
  readonly imports: readonly Edit[];
}

/** There are no edits in a package that uses neither of the two. */
export function jsonValueEdits(
  view: View,
  declared: Declared,
  options: { readonly case?: KeyCase; readonly converter?: boolean },
): JsonValueEdits {
  const { library, source, declaration } = declared;
  const provider = providers.find((name) => view.dependsOn(library, name));
  if (provider === undefined) return { annotations: [], imports: [] };
  const wire = wireValues(view.resolved(declared), options.case);
  const annotations = declaration.values.flatMap(({ name, start }, index) => {
    const value = wire[index];
    if (!value || value.isExplicit || value.value === name) return [];
    const indent = source.text.slice(source.text.lastIndexOf('\n', start) + 1, start);
    const gap = startsLine(source.text, start) ? `\n${indent}` : ' ';
    return insertion(start, `@JsonValue(${value.literal})${gap}`);
  });
  const { source: main, outline } = requireValidFile(view, library);
  const imports = new ImportCollector();
  if (annotations.length > 0 && !hasJsonValue(view, library)) {
    // The converter needs an import too, and one line does for both.
    if (options.converter)
      imports.add(uriOf('json_annotation'), { show: ['JsonConverter', 'JsonValue'] });
    else imports.add(uriOf(provider), { show: ['JsonValue'] });
  }
  const lints = view.lints(library);
  return {
    annotations: editsWithStringStyle(annotations, lints),
    imports: editsWithStringStyle(imports.edits(main.text, outline.header), lints),
  };
}

/** Before `pub get` the packages cannot be read, so their URIs count too. */
function hasJsonValue(view: View, library: string): boolean {
  const { origins, unreadable } = view.lookup(library, 'JsonValue');
  return origins.length > 0 || providers.some((name) => unreadable.includes(uriOf(name)));
}
