/** build_runner puts the code of each generator in a part under a banner with the generator's name. */
import type { Span } from '../../diagnostics/diagnostic.js';

const banner = /^\/\/ \*{20,}\r?\n\/\/ (.+?)\r?\n\/\/ \*{20,}/gm;

/** A banner and the code up to the next one. */
export interface Section extends Span {
  readonly name: string;
}

export function sectionsOf(part: string): Section[] {
  const found = [...part.matchAll(banner)];
  return found.map(({ index, 1: name = '' }, at) => ({
    name,
    start: index,
    end: found[at + 1]?.index ?? part.length,
  }));
}
