/**
 * Refuses the writes that the check against a scope could not follow. That check finds the rows of a
 * nested write by their links, before and after it. So it would miss a row that is written and then
 * unlinked, and the old links of a row that is linked and then written.
 */
import { forbidden } from './errors.js';
import type { NestedWrite } from './options.js';
import { inverseOf, type Relation } from './tables.js';

/** One write through a relation. Giving a foreign key a value counts as a `connect`. */
export interface Step {
  /** The relations from the operation's own row, up to and with this one. */
  readonly chain: readonly Relation[];
  readonly relation: Relation;
  readonly name: NestedWrite;
  /** Whether it starts at a row that is being created, and so has no links yet. */
  readonly isFromNewRow: boolean;
  readonly path: string;
}

const linking: readonly NestedWrite[] = ['connect', 'connectOrCreate', 'set'];
const creating: readonly NestedWrite[] = ['create', 'createMany', 'connectOrCreate', 'upsert'];
const updating: readonly NestedWrite[] = ['update', 'updateMany', 'upsert'];

/** Whether the step can take a row from its partner in the relation, and give it to this one. */
function movesRow({ relation, name }: Step): boolean {
  return linking.includes(name) && inverseOf(relation)?.isList !== true;
}

function writesRow(step: Step): boolean {
  const changesKey = movesRow(step) && !step.relation.from;
  return changesKey || creating.includes(step.name) || updating.includes(step.name);
}

/** Whether the step can unlink a row from the one that it starts at. */
function unlinksRow({ relation, name, isFromNewRow }: Step): boolean {
  const replaces = !relation.isList && (linking.includes(name) || name === 'create');
  return !isFromNewRow && (replaces || name === 'set' || name === 'disconnect');
}

/** `steps` are all those of a write, in their order. `chain` leads to a model that has a scope. */
export function requireTraceable(steps: readonly Step[], chain: readonly Relation[]): void {
  for (const [index, relation] of chain.entries()) {
    // A row in the middle of the chain is the check's only way to those below it.
    const isInMiddle = index < chain.length - 1;
    const losesRow = (step: Step): boolean =>
      unlinksRow(step) || (isInMiddle && (movesRow(step) || step.name.startsWith('delete')));
    const own = steps.filter(
      (step) =>
        step.chain.length === index + 1 && step.chain.every((each, at) => each === chain[at]),
    );
    const firstWrite = own.findIndex(writesRow);
    if (firstWrite < 0) continue;
    const firstLink = own.findIndex(({ name }) => linking.includes(name));
    const late = own.find(
      (step, at) =>
        (at > firstWrite && losesRow(step)) ||
        (isInMiddle && firstLink >= 0 && at > firstLink && updating.includes(step.name)),
    );
    if (late)
      throw forbidden(
        late.path,
        'Under a scope, this must come before the other writes through its relation.',
      );
    // Prisma has its own order for steps on other chains. The operation's own row is never lost.
    const elsewhere = steps.find(
      (step) =>
        [relation, inverseOf(relation)].includes(step.relation) &&
        !own.includes(step) &&
        !(step.chain.length === 1 && step.relation.from) &&
        (losesRow(step) || movesRow(step)),
    );
    if (elsewhere)
      throw forbidden(
        elsewhere.path,
        'Under a scope, a relation cannot be changed in two places. Send this on its own.',
      );
  }
}
