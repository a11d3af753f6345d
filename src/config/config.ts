/** The config after it has been checked, with absolute paths and every default filled in. */
import type { Diagnostic, SourceText, Span } from '../diagnostics/diagnostic.js';
import type { ClassGeneratorType } from '../project/proposal.js';
import type { ImportKind } from './import-options.js';

export { configName } from '../project/files/paths.js';
export type { ClassGeneratorType } from '../project/proposal.js';

export const defaultSupportFile = 'lib/dartgen_support.dart';

/** The folder in `lib` for the code that API clients and features share. */
export const httpFolder = 'dartgen_http';

export const classGeneratorTypes: readonly ClassGeneratorType[] = [
  'model',
  'constant',
  'dto',
  'mapper',
];

export type FolderGeneratorType = 'index' | 'embed';

/** The generators that stand in for build_runner's builders. Each sees the classes that those before it write. */
export const partGeneratorTypes = ['freezed', 'json_serializable'] as const;

export type PartGeneratorType = (typeof partGeneratorTypes)[number];

export interface GeneratorEntry {
  readonly type:
    ClassGeneratorType | FolderGeneratorType | PartGeneratorType | 'split' | ImportKind;
  /** What an import reads. */
  readonly source?: string;
  readonly dir: string;
  /** `dir` as the config spells it, if that is through a link or in another case. */
  readonly writtenDir?: string;
  readonly recursive: boolean;
  /**
   * The file that `index` or `embed` writes, or the single file of an import. Otherwise it is
   * empty.
   */
  readonly outputFile: string;
  readonly exclude: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
  /** Where the config names `dir`. */
  readonly dirSpan?: Span;
}

/** The entry of a generator that no config names. */
export function plainEntry(
  type: ClassGeneratorType,
  dir: string,
  recursive: boolean,
): GeneratorEntry {
  return { type, dir, recursive, outputFile: '', exclude: [], options: {} };
}

/** The entry's options without those that are null, which in a config means "not given". */
export function givenOptions({ options }: GeneratorEntry): Record<string, unknown> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null));
}

export interface Config {
  /** The folder of the config, or of pubspec.yaml when there is none. */
  readonly root: string;
  readonly source?: SourceText;
  /** Markers below this folder that no generator covers get a warning. */
  readonly dir: string;
  /** Where the config names `dir`. */
  readonly dirSpan?: Span;
  /** The path of the support library, relative to each package. */
  readonly supportFile: string;
  /** Whether generated code counts towards test coverage. */
  readonly countsForCoverage: boolean;
  /** For `refactor l10n`. Its paths are relative to each package too. */
  readonly l10n?: {
    readonly widgets?: readonly string[];
    readonly translations?: string;
    readonly keysFile?: string;
  };
  readonly generators: readonly GeneratorEntry[];
  readonly warnings: readonly Diagnostic[];
}

/** The command line or the config is wrong, and nothing was done. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}
