/** What an import is asked for, on the command line or in the config. */

export const importKinds = ['json', 'django', 'prisma', 'openapi', 'postman'] as const;

export type ImportKind = (typeof importKinds)[number];

export const styles = ['data', 'model', 'equatable', 'json_serializable', 'freezed'] as const;

export type Style = (typeof styles)[number];

export const modes = ['client', 'action', 'response-only'] as const;

/** A source that is fetched from Postman or Apidog. */
export const hostedSource = /^(postman|apidog):([\w-]+)$/;

export const webAddress = /^https?:\/\//i;

export function isFetched(source: string): boolean {
  return hostedSource.test(source) || webAddress.test(source);
}

export const packageName = /^[a-z][a-z\d_]*$/;

export interface ImportOptions {
  /** Of the root class. It also tells this import from others in its folder. */
  readonly name?: string;
  readonly style?: Style;
  readonly allOptional?: boolean;
  /** A key that may be missing and may be null gets a type that tells the two apart. */
  readonly keepAbsent?: boolean;
  /** Whether `r@`, `d@` and `key.type` in JSON are instructions. By default the file shows that. */
  readonly annotations?: boolean;
  /** By the id of a declaration, or that and the key of a member. */
  readonly names?: Readonly<Record<string, string>>;
  /** Filters. In their patterns, `*` is any text and a leading `!` excludes. */
  readonly tags?: readonly string[];
  readonly operations?: readonly string[];
  readonly schemas?: readonly string[];
  readonly endpoints?: readonly string[];
  readonly modelsOnly?: boolean;
  readonly mode?: (typeof modes)[number];
  /** The output folder is a package of this name. */
  readonly package?: string;
  readonly unknownEnums?: boolean;
  /** The file of a collection's variables. */
  readonly environment?: string;
  readonly overwrite?: boolean;
}

export interface Answer {
  readonly status: string;
  /** JSON with the keys and types of the response, and none of its values. */
  readonly sample: string;
}

export interface ImportRequest extends ImportOptions {
  readonly kind: ImportKind;
  /** Absolute, like the other paths. */
  readonly source: string;
  /** The sources that are no files: standard input, and what this run has fetched. */
  readonly given?: ReadonlyMap<string, Buffer>;
  /** What live calls have answered, by endpoint. */
  readonly answers?: ReadonlyMap<string, Answer>;
  readonly out: string;
  /** The one file for all classes. */
  readonly singleFile?: string;
}
