/** Tells the members that can be assigned. */
import type { Member } from './outline.js';

/** Whether the member is a setter, or a field that has one. A `late final` field without a value has one. */
export function hasSetter({ kind, modifiers, initializer }: Member): boolean {
  if (kind !== 'field') return kind === 'setter';
  return !modifiers.includes('final') || (modifiers.includes('late') && !initializer);
}
