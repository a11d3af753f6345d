/** What is needed to read a class: the project, the config's defaults, and a place for warnings. */
import type { Declared } from '../dart/outline/outline.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { View } from '../project/view.js';

/** The `options` of a generator in the config. */
export type Defaults = Readonly<Record<string, unknown>>;

export interface ReadingContext {
  readonly view: View;
  /** The class that is being generated. An error that has no better place is shown at its name. */
  readonly declared: Declared;
  /** The defaults that the config gives this generator, or that of `type`, in the file at `path`. */
  readonly defaultsIn: (path: string, type?: string) => Defaults;
  readonly warn: (warning: Diagnostic) => void;
}

/** The context for reading a class other than the one being generated. That class reports its own warnings. */
export function withoutWarnings(context: ReadingContext): ReadingContext {
  return { ...context, warn: () => undefined };
}
