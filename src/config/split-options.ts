/** What a split is asked for, on the command line or in the config. */

export const presets = ['clean-architecture'] as const;

export interface SplitOptions {
  readonly keep?: readonly string[];
  readonly only?: readonly string[];
  /** The absolute path of the folder for enums. */
  readonly enumsDir?: string;
  readonly suffix?: string;
  readonly preset?: (typeof presets)[number];
  /** Whether the old file exports the new ones. By default it does if it is a public library. */
  readonly export?: boolean;
}

export const suffixPattern = /^[A-Za-z\d_]+$/;
