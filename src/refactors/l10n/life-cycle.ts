/** Finds the functions that run in `initState` or `dispose`, where Flutter forbids looking up translations. */
import { enclosuresOf, type Creation, type Enclosure } from '../../dart/analysis/expressions.js';
import { tokensIn } from '../../dart/lexical/scanner.js';
import type { Member } from '../../dart/outline/outline.js';
import type { Unit } from '../rewrite/rewriter.js';
import { isClass, parametersOf, runningFunction } from './functions.js';

/** A function that has a name, with the calls that run as a part of it. */
interface NamedFunction {
  readonly enclosure: Enclosure;
  readonly unit: Unit;
  readonly owner?: Enclosure;
  readonly calls: Creation[];
}

export function isLifeCycleMethod({ name }: Enclosure): boolean {
  return name === 'initState' || name === 'dispose';
}

/**
 * Each function that one of those two methods leads to, with that method's name. Calls are followed by
 * name: within the class, and anywhere in `units` if they pass `context` on.
 */
export function lifeCycleFunctions(units: readonly Unit[]): Map<Enclosure, string> {
  const all = units.flatMap(namedFunctions);
  const reached = new Map(
    all
      .filter((each) => isLifeCycleMethod(each.enclosure))
      .map((each) => [each, each.enclosure.name ?? '']),
  );
  // The loop also visits what it adds.
  for (const [caller, start] of reached) {
    const { own, withContext } = namesUsedBy(caller);
    for (const each of all) {
      const { name = '' } = each.enclosure;
      const isCalled =
        (own.has(name) && each.unit === caller.unit && each.owner === caller.owner) ||
        (withContext.has(name) && takesContext(each.enclosure));
      if (isCalled && !reached.has(each)) reached.set(each, start);
    }
  }
  return new Map([...reached].map(([{ enclosure }, start]) => [enclosure, start]));
}

function takesContext(enclosure: Enclosure): boolean {
  return parametersOf(enclosure).some(
    ({ name, type }) => type === 'BuildContext' || name === 'context',
  );
}

function namedFunctions(unit: Unit): NamedFunction[] {
  const found = new Map<Enclosure, NamedFunction>();
  for (const expression of [...unit.creations, ...unit.strings]) {
    const enclosures = enclosuresOf(expression);
    const enclosure = runningFunction(enclosures);
    if (enclosure?.name === undefined) continue;
    const entry = found.get(enclosure) ?? {
      enclosure,
      unit,
      owner: enclosures.find(isClass),
      calls: [],
    };
    found.set(enclosure, entry);
    if ('isConst' in expression) entry.calls.push(expression);
  }
  return [...found.values()];
}

/** The methods and getters of its own class that a function uses, and the functions that it gives a context. */
function namesUsedBy(caller: NamedFunction): { own: Set<string>; withContext: Set<string> } {
  const { calls, unit } = caller;
  const passesContext = ({ arguments: values = [] }: Creation): boolean =>
    values.some(({ start, end }) =>
      /^(?:this\.)?(?:context|ctx)$/.test(unit.source.text.slice(start, end)),
    );
  return {
    own: new Set([
      ...calls.map(({ callee = '' }) => callee.replace(/^this\./, '')),
      ...gettersIn(caller),
    ]),
    withContext: new Set(
      calls.filter(passesContext).map(({ callee = '' }) => callee.replace(/.*\./, '')),
    ),
  };
}

function gettersIn({ unit, enclosure: { bodyStart = 0 } }: NamedFunction): string[] {
  const isCaller = ({ start, end }: Member): boolean => start <= bodyStart && bodyStart < end;
  const { members = [] } =
    unit.outline.declarations.find((each) => each.members.some(isCaller)) ?? {};
  const end = members.find(isCaller)?.end ?? bodyStart;
  const words = new Set(tokensIn(unit.source.text, bodyStart, end).map(({ text }) => text));
  return members.flatMap(({ kind, name }) => (kind === 'getter' && words.has(name) ? name : []));
}
