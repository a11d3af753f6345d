/**
 * Makes build_runner read dartgen's `.g.part` files. With `sources` such as `lib/**.dart`, it would
 * write each `.g.dart` without our code.
 */
import { problemAt } from '../../diagnostics/diagnostic.js';
import { selects, sourcesOfTargets } from '../../interop/build_runner/build-yaml.js';
import { sharedPartOf, sharedPartSuffix } from '../../interop/build_runner/part-names.js';
import type { SourceFile } from '../../project/files/encoding.js';
import { at, keysAt } from '../../project/files/parsed-values.js';
import { relativePath } from '../../project/files/paths.js';
import { keySpan } from '../../project/files/yaml-keys.js';
import { parseYaml } from '../../project/files/yaml.js';
import type { MovedPart } from './libraries.js';
import { withItem } from './yaml-edits.js';

/** build.yaml with a glob for each top folder in which its `sources` would miss such a file. */
export function withSharedPartSources(
  buildYaml: SourceFile,
  root: string,
  parts: readonly MovedPart[],
): SourceFile {
  let source = buildYaml;
  let value = parseYaml(source);
  for (const { type, isInPlace, library } of parts) {
    const path = relativePath(root, library.source.path);
    const shared = sharedPartOf(path);
    const isRead = (): boolean => sourcesOfTargets(value).some((each) => selects(each, shared));
    if (type !== 'json_serializable' || isInPlace || isRead()) continue;

    const index = sourcesOfTargets(value).findIndex((each) => selects(each, path));
    const sources = ['targets', keysAt(value, 'targets')[Math.max(index, 0)] ?? '', 'sources'];
    const list = [sources, [...sources, 'include']].find((key) => Array.isArray(at(value, ...key)));
    const glob = `${/^[^/]*\//.exec(path)?.[0].concat('*') ?? ''}*${sharedPartSuffix}`;
    if (list) source = withItem(source, list, glob);
    value = parseYaml(source);
    if (isRead()) continue;
    throw problemAt(
      'cannot-edit',
      buildYaml,
      keySpan(buildYaml.text, sources),
      `build_runner would not read ${shared}, and so would drop dartgen's code`,
      `Change 'exclude', so that it does not match '${glob}'.`,
    );
  }
  return source;
}
