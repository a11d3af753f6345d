/** Saves an import's options in the config, and leaves the rest of its text as it is. */
import { applyEdits, findNodeAtLocation, modify, parseTree, type JSONPath } from 'jsonc-parser';
import { lineEndOf } from '../project/files/encoding.js';
import { classGeneratorTypes } from './config.js';

/** A config that spells out what a package without one gets, so that saving an import changes nothing else. */
const firstConfig = `{
  "dir": "lib",
  "generators": [
${classGeneratorTypes.map((type) => `    { "dir": "lib", "type": "${type}", "recursive": true }`).join(',\n')}
  ]
}
`;

export interface SavedImport {
  readonly type: string;
  readonly source: string;
  readonly dir: string;
  readonly output_file?: string;
  readonly options: Readonly<Record<string, unknown>>;
}

/**
 * The config's text with the import saved in it: in the generator at `index`, or else in a new one.
 * An option whose value is undefined is taken out.
 */
export function withImport(
  old: string | undefined,
  index: number | undefined,
  entry: SavedImport,
): string {
  const start = old ?? firstConfig;
  const indent = /^[ \t]+(?=")/m.exec(start)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: indent !== '\t',
    tabSize: indent.length,
    eol: lineEndOf(start),
  };
  const set = (text: string, [path, value]: readonly [JSONPath, unknown]): string =>
    applyEdits(text, modify(text, path, value, { formattingOptions }));
  if (index === undefined) return set(start, [['generators', -1], entry]);
  const tree = parseTree(start, [], { allowTrailingComma: true });
  return Object.entries(entry.options)
    .map(([key, value]): [JSONPath, unknown] => [['generators', index, 'options', key], value])
    .filter(([path, value]) => value !== undefined || (tree && findNodeAtLocation(tree, path)))
    .reduce(set, start);
}
