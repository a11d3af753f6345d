/**
 * `.dartgen-import.json` holds a hash of each part that an import last wrote. With it, the next import
 * can tell a change in the source from one that the user has made.
 */
import { join } from 'node:path';
import * as v from 'valibot';
import type { SourceFile } from '../../project/files/encoding.js';
import { compareText } from '../../project/files/paths.js';
import type { View } from '../../project/view.js';
import { readRecord } from '../record-files.js';
import { hashesIn, lockedItemPattern, lockedItems } from './locked-items.js';

export const lockName = '.dartgen-import.json';

const texts = v.record(v.string(), v.string());

const commonFields = {
  /** The names that the source or an option asked for, by the member's id. */
  asked: v.optional(texts),
  /** The places in the JSON samples whose objects have this class. */
  places: v.optional(v.array(v.string())),
  /** Whether the declaration exists only for the sake of another, like a case of a sealed class. */
  isPart: v.optional(v.boolean()),
};

const declarationSchema = v.object({
  ...commonFields,
  /** What was written of the declaration and its members. See `locked-items.ts`. */
  items: v.array(v.pipe(v.string(), v.regex(lockedItemPattern))),
});

/** Version 1 has the names and the hashes in objects, by the member's id and then by part. */
const firstDeclarationSchema = v.object({
  ...commonFields,
  names: texts,
  parts: v.record(v.string(), texts),
});

const importFields = {
  /** The source of the import. Its path is relative to the lock's folder. */
  origin: v.optional(v.object({ kind: v.string(), source: v.string() })),
  /** The `names` option of earlier runs, by id. Each holds until another name is asked for. */
  renames: v.optional(texts),
  /** The directives of each file, by its path below the lock's folder, with the names that each was for. */
  directives: v.record(v.string(), v.record(v.string(), v.array(v.string()))),
};

const importSchema = v.object({
  ...importFields,
  declarations: v.record(v.string(), declarationSchema),
});

const firstImportSchema = v.object({
  ...importFields,
  declarations: v.record(v.string(), firstDeclarationSchema),
});

const lockSchema = v.variant('version', [
  v.object({ version: v.literal(2), imports: v.record(v.string(), importSchema) }),
  v.object({ version: v.literal(1), imports: v.record(v.string(), firstImportSchema) }),
]);

export type LockedDeclaration = v.InferOutput<typeof declarationSchema>;
export type LockedImport = v.InferOutput<typeof importSchema>;

export interface Lock {
  readonly lockFile?: SourceFile;
  /** The folder's imports, by label. The objects have no prototype, so any text is a safe key. */
  readonly locks: Readonly<Record<string, LockedImport>>;
}

export function readLock(view: View, out: string): Lock {
  const lockFile = view.source(join(out, lockName));
  if (!lockFile) return { locks: {} };

  const hint =
    'Update dartgen, or delete the file: imports then keep all that differs, with warnings.';
  const { version, imports } = readRecord(lockFile, lockSchema, 'imports', hint);
  return { lockFile, locks: version === 1 ? mapValues(imports, fromFirstVersion) : imports };
}

function fromFirstVersion(first: v.InferOutput<typeof firstImportSchema>): LockedImport {
  const declarations = mapValues(first.declarations, ({ names, parts, ...rest }) => ({
    ...rest,
    items: lockedItems(names, new Map(Object.entries(parts))),
  }));
  return { ...first, declarations };
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  convert: (value: From) => To,
): Record<string, To> {
  const result = Object.create(null) as Record<string, To>;
  for (const [key, value] of Object.entries(record)) result[key] = convert(value);
  return result;
}

/**
 * Maps each place in the samples to the id of its class. An import with a new `label` gets the places
 * of all the others, because it may be taking them over.
 */
export function previousIds({ locks }: Lock, label: string): Map<string, string> {
  const all = Object.entries(locks);
  const own = all.filter(([other]) => other === label);
  return new Map(
    (own.length > 0 ? own : all).flatMap(([, { declarations }]) =>
      Object.entries(declarations).flatMap(([id, { places = [id] }]) =>
        places.map((place) => [place, id] as const),
      ),
    ),
  );
}

/** The text of a lock. Each declaration or file has one line, so that git can merge branches. */
export function lockText(imports: Readonly<Record<string, LockedImport>>): string {
  const print = (value: object, depth: number): string => {
    if (depth === 4) return JSON.stringify(value);
    const entries = Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .sort(([a], [b]) => compareText(a, b));
    if (entries.length === 0) return JSON.stringify(value);
    const indent = '  '.repeat(depth);
    const lines = entries.map(
      ([key, item]: [string, unknown]) =>
        `${indent}  ${JSON.stringify(key)}: ${typeof item === 'object' && item ? print(item, depth + 1) : JSON.stringify(item)}`,
    );
    return `{\n${lines.join(',\n')}\n${indent}}`;
  };
  return `${print({ version: 2, imports }, 0)}\n`;
}

/** A lock as text to compare. It leaves out the files' paths, and with `isRenamed` all that names affect. */
export function comparableText(
  { origin, renames, declarations }: LockedImport,
  isRenamed: boolean,
): string {
  const essence = Object.entries(declarations)
    .sort(([a], [b]) => compareText(a, b))
    .map(([id, { asked, places, items }]) => [
      id,
      asked,
      places,
      isRenamed ? [...hashesIn(items).keys()] : items,
    ]);
  const asked = Object.entries(renames ?? {}).sort(([a], [b]) => compareText(a, b));
  return JSON.stringify([origin, asked, essence]);
}
