/** Turns the text of dartgenerate.json into a config, or into errors that point into that text. */
import { basename, dirname, join, resolve } from 'node:path';
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  type JSONPath,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import * as v from 'valibot';
import { methodSuffixFault } from '../code/method-suffix.js';
import {
  errorAt,
  isError,
  Problem,
  warningAt,
  type Diagnostic,
  type SourceText,
  type Span,
} from '../diagnostics/diagnostic.js';
import { nearest, suggest } from '../diagnostics/suggest.js';
import { invalidJson, refuseDeepJson } from '../project/files/json.js';
import { isWithin } from '../project/files/paths.js';
import { projectPath, withCaseOnDisk } from '../project/files/real-paths.js';
import { defaultSupportFile, type Config, type GeneratorEntry } from './config.js';
import { importKinds, isFetched } from './import-options.js';
import { configSchema, generatorSchema, l10nSchema, nestSchema, optionsSchema } from './schema.js';

interface Document {
  readonly source: SourceText;
  readonly tree: Node;
}

export function parseConfig(source: SourceText): Config {
  const document = parseDocument(source);
  const result = v.safeParse(configSchema, getNodeValue(document.tree));
  const notes = [
    ...unknownTopLevelKeys(document),
    ...(result.issues ?? []).map((issue) => explain(document, issue)),
  ];
  if (!result.success || notes.some(isError)) throw new Problem(...withoutMisspeltMissing(notes));

  const root = dirname(source.path);
  const generators = result.output.generators.map((entry, index): GeneratorEntry => {
    const writtenDir = resolve(root, entry.dir.replaceAll('\\', '/'));
    const dir = projectPath(writtenDir);
    const imports = importKinds.some((kind) => kind === entry.type);
    if (imports !== Boolean(entry.source)) {
      const span = spanAt(document, ['generators', index, 'source']);
      const [message, hint] = imports
        ? ["missing key 'source'", 'Add it.']
        : [`'${entry.type}' has no 'source'`, 'Take it away.'];
      throw new Problem(errorAt('invalid-config', source, span, message, hint));
    }
    const output = entry.output_file?.replaceAll('\\', '/') ?? (imports ? undefined : 'index.dart');
    const { environment, routesFrom, nest } = entry.options ?? {};
    return {
      source: entry.source ? sourceAt(root, entry.source) : undefined,
      type: entry.type,
      dir,
      writtenDir: writtenDir === dir ? undefined : writtenDir,
      recursive: entry.recursive ?? false,
      outputFile: output === undefined ? '' : outputAt(resolve(writtenDir, output)),
      exclude: entry.exclude ?? [],
      options: {
        ...entry.options,
        ...(environment && { environment: sourceAt(root, environment) }),
        ...(routesFrom && { routesFrom: sourceAt(root, routesFrom) }),
        ...(nest?.copyTo && { nest: { ...nest, copyTo: sourceAt(root, nest.copyTo) } }),
      },
      dirSpan: spanAt(document, ['generators', index, 'dir']),
    };
  });
  checkOutputs(document, root, generators);
  const { l10n } = result.output;
  return {
    root,
    source,
    dir: projectPath(resolve(root, result.output.dir ?? 'lib')),
    dirSpan: spanAt(document, ['dir']),
    supportFile: result.output.support_file ?? defaultSupportFile,
    countsForCoverage: result.output.coverage ?? true,
    l10n: {
      widgets: l10n?.widgets ?? undefined,
      translations: l10n?.translations ?? undefined,
      keysFile: l10n?.keys_file ?? undefined,
    },
    generators,
    warnings: notes,
  };
}

function sourceAt(root: string, source: string): string {
  return isFetched(source) ? source : projectPath(resolve(root, source.replaceAll('\\', '/')));
}

/** The file itself is not followed if it is a link: its exports are relative to where it stands. */
function outputAt(path: string): string {
  return withCaseOnDisk(join(projectPath(dirname(path)), basename(path)));
}

function parseDocument(source: SourceText): Document {
  refuseDeepJson(source);
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (tree && !error) return { source, tree };
  const start = error?.offset ?? 0;
  throw invalidJson(source, { start, end: start + (error?.length ?? 0) }, error?.error);
}

/** The value at `path`, or its key, or the nearest thing around it that exists. */
function spanAt(document: Document, path: JSONPath, part: 'key' | 'value' = 'value'): Span {
  const value = findNodeAtLocation(document.tree, path);
  if (!value) return spanAt(document, path.slice(0, -1));
  const node = (part === 'key' ? value.parent?.children?.[0] : undefined) ?? value;
  return { start: node.offset, end: node.offset + node.length };
}

/** dartgenerate ignores keys that it does not know, so only a likely typo is an error. */
function unknownTopLevelKeys(document: Document): Diagnostic[] {
  const known = Object.keys(configSchema.entries);
  const properties = document.tree.type === 'object' ? (document.tree.children ?? []) : [];
  return properties.flatMap((property) => {
    const key = String(property.children?.[0]?.value);
    if (known.includes(key)) return [];
    const report = nearest(key, known) === undefined ? warningAt : errorAt;
    return report(
      'invalid-config',
      document.source,
      spanAt(document, [key], 'key'),
      `unknown key '${key}'`,
      suggest(key, known),
    );
  });
}

function explain(document: Document, issue: v.BaseIssue<unknown>): Diagnostic {
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  const name = path.findLast((key) => typeof key === 'string') ?? 'the config';
  const at = (part: 'key' | 'value', message: string, hint: string): Diagnostic =>
    errorAt('invalid-config', document.source, spanAt(document, path, part), message, hint);
  if (issue.expected === 'never') {
    return at('key', `unknown key '${name}'`, hintForKey(name, String(path.at(-2))));
  }
  if (issue.input === undefined) return at('value', `missing key '${name}'`, 'Add it.');
  if (issue.type === 'regex')
    return at(
      'value',
      `'${name}' ${patternFaults[name] ?? 'is not a file that dartgen may write'}`,
      issue.message,
    );
  if (issue.type === 'picklist' && name !== 'type') {
    const choices = [...(issue.expected ?? '').matchAll(/"(.*?)"/g)].map((match) => match[1] ?? '');
    return at(
      'value',
      `unknown value ${issue.received} for '${name}'`,
      suggest(typeof issue.input === 'string' ? issue.input : '', choices),
    );
  }
  if (issue.type === 'picklist') {
    const type = typeof issue.input === 'string' ? issue.input : issue.received;
    return at(
      'value',
      `unknown generator type '${type}'`,
      typesOfMarkers.has(type)
        ? `@pragma('${type}') is covered by the type '${typesOfMarkers.get(type)}'.`
        : suggest(type, generatorSchema.entries.type.options),
    );
  }
  const expected = kindNames[issue.type] ?? (issue.kind === 'validation' ? 'a path' : 'an object');
  return at(
    'value',
    `expected ${expected} for ${path.length > 0 ? `'${name}'` : name}`,
    'See docs/config.md.',
  );
}

/** The objects with fixed keys, by the key that holds each. A generator stands in a list. */
const objectSchemas = new Map<string, { readonly entries: object }>([
  ['options', optionsSchema],
  ['nest', nestSchema],
  ['l10n', l10nSchema],
]);

function hintForKey(name: string, parent: string): string {
  const own = objectSchemas.get(parent) ?? generatorSchema;
  if (own === optionsSchema && Object.hasOwn(generatorSchema.entries, name))
    return "It goes beside 'options'.";
  if (own === generatorSchema && Object.hasOwn(optionsSchema.entries, name))
    return "It goes into 'options'.";
  return suggest(name, Object.keys(own.entries));
}

const typesOfMarkers = new Map([
  ['data', 'model'],
  ['entity', 'model'],
  ['enum', 'constant'],
]);

/** What is wrong with a value that does not match its key's pattern. The other such keys name files. */
const patternFaults: Readonly<Record<string, string>> = {
  suffix: 'cannot end a name',
  version: 'is not a version',
  methodSuffix: methodSuffixFault,
  package: 'is not the name of a package',
  prefix: 'cannot start the name of a file',
  guard: 'is not the name of a class',
  prismaModule: 'is not the name of a class',
};

const kindNames: Readonly<Record<string, string>> = {
  string: 'a string',
  boolean: 'true or false',
  array: 'a list',
  number: 'a number',
  integer: 'a whole number',
  min_value: 'a number that is not negative',
};

/** Drops the "missing key" error of a key that is only misspelt, which has an error of its own. */
function withoutMisspeltMissing(notes: readonly Diagnostic[]): Diagnostic[] {
  const meant = notes.map(({ hint }) => /^Did you mean ('.*')\?$/.exec(hint)?.[1]);
  return notes.filter(
    ({ message }) => !meant.some((key) => message === `missing key ${key ?? ''}`),
  );
}

function checkOutputs(
  document: Document,
  root: string,
  generators: readonly GeneratorEntry[],
): void {
  const writers = generators.filter(
    ({ type, source, outputFile }) =>
      type === 'index' || type === 'embed' || (source && outputFile),
  );
  for (const entry of writers) {
    const { dir, outputFile } = entry;
    const refuse = (message: string, hint: string): Problem =>
      new Problem(
        errorAt(
          'invalid-config',
          document.source,
          spanAt(document, ['generators', generators.indexOf(entry), 'output_file']),
          message,
          hint,
        ),
      );
    if (!outputFile.endsWith('.dart'))
      throw refuse("'output_file' is not a Dart file", "End it with '.dart'.");
    if (!isWithin(root, outputFile) && !isWithin(dir, outputFile)) {
      throw refuse(
        "'output_file' lies outside the project",
        "Give a path below the config's folder.",
      );
    }
    const first = writers.find((other) => other.outputFile === outputFile);
    const essence = (other?: GeneratorEntry): string =>
      JSON.stringify({ ...other, dirSpan: undefined, writtenDir: undefined });
    if (essence(first) !== essence(entry)) {
      throw refuse('two generators write the same file', "Give one of them another 'output_file'.");
    }
  }
}
