/**
 * Keeps a write within the scopes. A scope can be any filter, so only the database can tell whether a
 * row meets it. The write is therefore made in a transaction, checked, and taken back if it fails.
 */
import type { Client } from './access.js';
import type { Condition } from './conditions.js';
import type { Step, TouchedRelation, Writing } from './data.js';
import { forbidden } from './errors.js';
import type { JsonObject } from './input.js';
import { selectionOf } from './lists.js';
import type { NestedWrite } from './options.js';
import { findAmong, identityOf, rowsIn, withoutRepeats } from './rows.js';
import { inverseOf, type Model, type Relation } from './tables.js';

/** The rows at the end of `chain`, which may be empty for the written rows themselves. */
export interface ScopeCheck extends TouchedRelation {
  readonly target: Model;
  readonly scope: Condition;
}

/** One check for each model with a scope that the write touches. With none, it needs no transaction. */
export async function checksFor(
  { access, touched, steps }: Writing,
  model: Model,
  path: string,
): Promise<ScopeCheck[]> {
  const checks: ScopeCheck[] = [];
  for (const each of [{ chain: [], path }, ...touched.values()]) {
    const target = each.chain[each.chain.length - 1]?.target ?? model;
    const scope = await access.scopeOf(target);
    if (scope === true) continue;
    requireTraceable(steps, each.chain);
    checks.push({ ...each, target, scope });
  }
  return checks;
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

/**
 * Refuses a write that `checkedWrite` could not follow along `chain`. It finds rows by their links,
 * before and after the write. So it would miss a row that is written and then unlinked, and the old
 * links of a row that is linked and then written.
 */
function requireTraceable(steps: readonly Step[], chain: readonly Relation[]): void {
  const onChain = steps.filter((step) => step.chain.every((each, at) => each === chain[at]));
  for (const [index, relation] of chain.entries()) {
    const own = onChain.filter((step) => step.chain.length === index + 1);
    // A row in the middle of the chain is the check's only way to those below it.
    const isInMiddle = index < chain.length - 1;
    const writesBelow = onChain.some((step) => step.chain.length > index + 1 && writesRow(step));
    const losesRow = (step: Step): boolean =>
      unlinksRow(step) ||
      (isInMiddle && movesRow(step)) ||
      (writesBelow && step.name.startsWith('delete'));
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

/** A check reads a few hundred keys at a time, which on a large write takes longer than Prisma's 5 s. */
const transactionLimits = { maxWait: 10_000, timeout: 60_000 };

export function inTransaction<Result>(
  client: Client,
  work: (transaction: Client) => Promise<Result>,
): Promise<Result> {
  type Start = (callback: typeof work, limits: object) => Promise<Result>;
  return (client['$transaction'] as Start).call(client, work, transactionLimits);
}

/**
 * Runs `write`, and throws if it has put a row outside its scope, or has linked or unlinked one that
 * was outside. `before` are the rows that it is going to change. It must return them with their keys.
 */
export async function checkedWrite(
  transaction: Client,
  model: Model,
  checks: readonly ScopeCheck[],
  before: readonly JsonObject[],
  write: () => Promise<unknown>,
): Promise<unknown> {
  const earlier = [];
  for (const check of checks) {
    // The rows that are written were picked within their scope.
    const linked =
      check.chain.length > 0 ? await linkedRows(transaction, model, before, check) : [];
    const outside = await outsideScope(transaction, check, linked);
    earlier.push({ check, linked, outside });
  }
  const result = await write();
  for (const { check, linked, outside } of earlier) {
    const { chain, target, path } = check;
    const now = await linkedRows(transaction, model, rowsIn(result), check);
    const stillThere = await findAmong(transaction, target, linked, true);
    const outsideNow = await outsideScope(transaction, check, [...now, ...stillThere]);
    if ([...outsideNow].some((row) => !outside.has(row)))
      throw forbidden(
        path,
        `This would put a row of ${target.name} outside your scope, or link one that is.`,
      );
    // Where the foreign key is on this side, letting go of a row does not change that row.
    const kept = chain[chain.length - 1]?.from ? stillThere : now;
    const keptRows = new Set(kept.map((row) => identityOf(target, row)));
    if ([...outside].some((row) => !keptRows.has(row)))
      throw forbidden(path, `This would change a row of ${target.name} outside your scope.`);
  }
  return result;
}

async function linkedRows(
  transaction: Client,
  model: Model,
  rows: readonly JsonObject[],
  { chain, target }: ScopeCheck,
): Promise<readonly JsonObject[]> {
  if (chain.length === 0) return rows;
  const select = chain.reduceRight<JsonObject>(
    (inner, { name }) => ({ [name]: { select: inner } }),
    selectionOf(target.identity),
  );
  const tops = await findAmong(transaction, model, rows, true, select);
  const ends = chain.reduce((found, { name }) => found.flatMap((row) => rowsIn(row[name])), tops);
  return withoutRepeats(target, ends);
}

/** The identities of those rows that do not meet the scope. */
async function outsideScope(
  transaction: Client,
  { target, scope }: ScopeCheck,
  rows: readonly JsonObject[],
): Promise<Set<string>> {
  const outside = new Set(rows.map((row) => identityOf(target, row)));
  for (const row of await findAmong(transaction, target, rows, scope))
    outside.delete(identityOf(target, row));
  return outside;
}
