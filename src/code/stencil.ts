/**
 * Code that is built once, with holes for names. Most fields of a project are of a dozen kinds, and
 * the code for two `String?` fields differs only in their names and keys.
 */
import { looksLikeClass } from './chain.js';
import { flat, sameAs, type Code } from './code.js';

/** It looks like a variable to the builders, and no generator spells anything so. */
const hole = 'hole$$hole';

/**
 * Gives the code that `build` would give for a name or a string literal. That `build` must be the
 * same function of the text as the one from which the stencil was cut.
 */
export type Stencil = (text: string, build: (text: string) => Code) => Code;

export function cutStencil(buildSample: (text: string) => Code): Stencil {
  const sample = buildSample(hole);
  const around = flat(sample).split(hole);
  return (text, build) => {
    // The formatter breaks `Name.call()` in another way than `name.call()`.
    if (looksLikeClass(text) || text.includes('.')) return build(text);
    const oneLine = around.length === 2 ? `${around[0]}${text}${around[1]}` : around.join(text);
    return typeof sample === 'string' ? oneLine : sameAs(sample, oneLine, () => build(text));
  };
}
