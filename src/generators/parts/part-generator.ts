/** The interface of a generator that stands in for one of build_runner's builders. */
import type { Declared } from '../../dart/outline/outline.js';
import type { Diagnostic, SourceText, Span } from '../../diagnostics/diagnostic.js';
import type { View } from '../../project/view.js';

export interface BuilderOptions {
  /** The builder's options, spelled as in build.yaml, such as `field_rename`. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Where an option is written, in build.yaml or in the config. A nested one has several `keys`. */
  readonly placeOfOption: (keys: readonly string[]) => readonly [SourceText, Span];
}

export interface PartContext extends BuilderOptions {
  readonly view: View;
  /** The path of the library's own file. */
  readonly library: string;
  /** The top-level declarations that the user wrote in the library and its parts, in order. */
  readonly declarations: readonly Declared[];
  /** The builder's version as major and minor, if the config, the lock file or the pubspec tells it. */
  readonly version: readonly [number, number] | undefined;
  readonly warn: (warning: Diagnostic) => void;
}

/** Some top-level declarations as text, and the declaration that they are generated for. */
export interface PartCode {
  readonly owner: Declared;
  readonly code: string;
}

/**
 * A class that one generator writes and another must see, such as the `@JsonSerializable` class
 * behind a freezed constructor. It is described and not parsed, so its spans lie in the user's code.
 */
export interface ImpliedClass {
  readonly declared: Declared;
  /** The user's declaration that it comes from. */
  readonly owner: Declared;
}

/**
 * Generates a library's code for a part file or, with `inPlace`, for regions in the library. A part
 * cannot import, so the code may use only the names that the library has. It must be the same
 * whether or not the library's earlier generated code is there.
 */
export interface PartGenerator {
  /** Set if no other builder writes into its part. */
  readonly isWholeFile?: true;
  /** The names on the banners of the builder's sections in the part. dartgen writes the first. */
  readonly sections: readonly [string, ...string[]];
  /** Matches the text of a file that uses the package's annotations by their own names. */
  readonly mention: RegExp;
  /** The lints and warnings that the generated code is exempt from. */
  readonly ignoredLints: readonly string[];
  /** Throws for an option that the builder would refuse. `generate` does so for those that it needs. */
  readonly checkOptions: (options: BuilderOptions) => void;
  /** Its `declarations` include the classes that other generators imply, each after its owner. */
  readonly generate: (context: PartContext) => PartCode[];
  readonly impliedClasses?: (context: PartContext) => ImpliedClass[];
}
