/** What an import is asked for, on the command line or in the config. */

export const importKinds = ['json', 'django', 'prisma'] as const;

export type ImportKind = (typeof importKinds)[number];

export const styles = ['data', 'model', 'equatable', 'json_serializable', 'freezed'] as const;

export type Style = (typeof styles)[number];

export interface ImportOptions {
  /** Of the root class. It also tells this import from others in its folder. */
  readonly name?: string;
  readonly style?: Style;
  readonly allOptional?: boolean;
  /** A key that may be missing and may be null gets a type that tells the two apart. */
  readonly keepAbsent?: boolean;
  /** Whether `r@`, `d@` and `key.type` in JSON are instructions. By default the file shows that. */
  readonly annotations?: boolean;
  readonly overwrite?: boolean;
}

export interface ImportRequest extends ImportOptions {
  readonly kind: ImportKind;
  /** Absolute, like the other paths. */
  readonly source: string;
  /** Of a source that is no file. */
  readonly bytes?: Buffer;
  readonly out: string;
  /** The one file for all classes. */
  readonly singleFile?: string;
}
