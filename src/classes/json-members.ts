/** Which `data` classes get a generated `fromJson` and `toJson`. */
import { itemsOf, optionIn } from '../dart/outline/options.js';
import { stringOf } from '../dart/outline/outline.js';
import { findPragma } from '../dart/outline/pragmas.js';
import { isData, type Marked } from './markers.js';

export type JsonMember = 'fromJson' | 'toJson';

/**
 * An abstract class gets neither member, and the option `without` takes one away. The config cannot
 * do that, so the declaration alone decides.
 */
export function generatesJsonMember(owner: Marked, member: JsonMember): boolean {
  const { declaration } = owner.declared;
  if (!isData(owner) || declaration.modifiers.includes('abstract')) return false;
  const without = optionIn(findPragma(declaration, 'data')?.options, 'without');
  return !without || !itemsOf(without).some((item) => stringOf(item) === member);
}
