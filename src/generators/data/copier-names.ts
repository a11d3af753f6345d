/** The names and types of copiers, which are the classes behind a deep `copyWith`. */
import { copierName } from '../../classes/copying.js';
import { adjacent, type Code } from '../../code/code.js';
import { typeArguments } from '../../code/expressions.js';
import type { DartType } from '../../project/types/types.js';
import type { Names } from '../shared/names.js';

/** The name of the copier that `owner` writes for a nested class without `deepCopy`. */
export function borrowedCopierName(owner: string, nested: string): string {
  return copierName(`${owner}$${nested}`);
}

/** A copier has the type parameters of its class, and then one for the result of a call. */
export function copierType(
  names: Names,
  spelling: string,
  types: readonly DartType[],
  result: Code,
): Code {
  return adjacent([spelling, typeArguments([...types.map((each) => names.type(each)), result])]);
}
