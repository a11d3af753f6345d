/** Where the texts of one system of localization go. */
import type { FoundString } from '../../dart/analysis/expressions.js';
import type { Advice } from '../../project/advice.js';
import type { ProposedFile } from '../../project/proposal.js';
import type { Rewriter, Unit } from '../rewrite/rewriter.js';
import type { Use } from './visible.js';

/** A string that is to move into the translations. */
export interface Extracted {
  readonly unit: Unit;
  readonly literal: FoundString;
  /** The parts of the literal around its interpolations. */
  readonly texts: readonly string[];
  readonly use: Use;
}

export interface Catalog {
  /** Whether a key is a constant, which a widget such as `AppText` can translate by itself. */
  readonly hasConstantKeys: boolean;
  /** Whether this Dart file is the system's own, and so is not searched for texts. */
  owns(path: string): boolean;
  /** Takes one text, and puts the code that asks for it in its place. Or it warns, and leaves it. */
  extract(rewriter: Rewriter, text: Extracted): void;
  files(): ProposedFile[];
  advice(): Advice;
}
