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

export const servers = ['express', 'nestjs'] as const;

/** How the NestJS modules fit into an application. A path is spelled as an `import` would spell it. */
export interface NestOptions {
  readonly controllers?: boolean;
  readonly modules?: boolean;
  readonly services?: boolean;
  /** The services and controllers get no methods. */
  readonly empty?: boolean;
  readonly neverthrow?: boolean;
  /** What the name of each model's files starts with. */
  readonly prefix?: string;
  readonly clientPath?: string;
  readonly prismaServicePath?: string;
  readonly prismaModule?: string;
  readonly prismaModulePath?: string;
  readonly guard?: string;
  readonly guardPath?: string;
  /** A folder for a copy of each model's files, which is the user's to edit. */
  readonly copyTo?: string;
}

export interface ImportOptions {
  /** The name of the root class. It also tells this import from others in its folder. */
  readonly name?: string;
  readonly style?: Style;
  /** With `Dto`, the classes also get `fromDto` and `toDto`. */
  readonly methodSuffix?: string;
  readonly allOptional?: boolean;
  /** A key that may be missing and may be null gets a type that tells the two apart. */
  readonly keepAbsent?: boolean;
  /** Whether `r@`, `d@` and `key.type` in JSON are instructions. By default the file shows that. */
  readonly annotations?: boolean;
  /** The names to give, by the id of a class (`User`) or of a field (`User.key`). */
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
  /** An unknown enum value or union variant is kept, and written back. */
  readonly openEnums?: boolean;
  /** A timestamp keeps the offset that it came with. */
  readonly keepOffsets?: boolean;
  /** The Dart type for each `format` of a schema, such as `String` for `uri`. */
  readonly formats?: Readonly<Record<string, string>>;
  /** For a content type, the one that it is handled as. */
  readonly contentTypes?: Readonly<Record<string, string>>;
  readonly withoutDeprecated?: boolean;
  /** Only the schemas that an operation uses. */
  readonly usedSchemas?: boolean;
  /** For Prisma: a store for each model, beside its class. */
  readonly stores?: boolean;
  /** How many levels of related rows a store passes on to their own stores. */
  readonly relationDepth?: number;
  /** A NestJS backend, whose controllers are listed in an enum of routes, and that enum's file. */
  readonly routesFrom?: string;
  readonly routesFile?: string;
  /** Whether to write a function that reports every change in a store to Dart's DevTools. */
  readonly devtools?: boolean;
  /** For Prisma: TypeScript for this kind of server, in place of Dart. */
  readonly server?: (typeof servers)[number];
  readonly nest?: NestOptions;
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
  /** The path or address of the source. All paths in a request are absolute. */
  readonly source: string;
  /** The contents of sources that are not files: standard input, and what this run has fetched. */
  readonly given?: ReadonlyMap<string, Buffer>;
  /** What live calls have answered, by endpoint. */
  readonly answers?: ReadonlyMap<string, Answer>;
  readonly out: string;
  /** The one file for all classes. */
  readonly singleFile?: string;
}
