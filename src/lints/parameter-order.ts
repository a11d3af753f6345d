/** Orders named parameters and arguments for the lint that wants the required ones first. */
import { flat, type Code } from '../code/code.js';
import type { Lints } from './rules.js';

/** The named parameters of a generated constructor, in their given order unless the lint is on. */
export function inLintOrder(named: readonly Code[], lints: Lints): readonly Code[] {
  return optionalNamedLast(named, (parameter) => !flat(parameter).startsWith('required '), lints);
}

/**
 * Moves the optional named items to the end if the lint is on. The arguments of generated calls are
 * ordered so too. They then stay as they are when `dart fix` reorders a hand-written constructor.
 */
export function optionalNamedLast<Item>(
  items: readonly Item[],
  isOptionalNamed: (item: Item) => boolean,
  lints: Lints,
): readonly Item[] {
  if (!lints.has('always_put_required_named_parameters_first')) return items;
  return [...items.filter((item) => !isOptionalNamed(item)), ...items.filter(isOptionalNamed)];
}
