/** Finds the `BuildContext` with which a text can be looked up where it stands. */
import {
  enclosuresOf,
  type Creation,
  type Enclosure,
  type FoundExpression,
} from '../../dart/analysis/expressions.js';
import { readLocals, type Local } from '../../dart/analysis/locals.js';
import type { Edit } from '../../dart/edit/edits.js';
import { contains, type SourceText } from '../../diagnostics/diagnostic.js';
import { memoized } from '../../project/memoized.js';
import { isInstanceMember } from '../../project/types/hierarchy.js';
import type { View } from '../../project/view.js';
import type { Unit } from '../rewrite/rewriter.js';
import { isAfterAsyncGap, isDeferred } from './async-gaps.js';
import { isImpliedContext, isState } from './context-types.js';
import { argumentOf, isClass, isFunction, parametersOf, runningFunction } from './functions.js';
import { isLifeCycleMethod, lifeCycleFunctions } from './life-cycle.js';
import { isRouteBuilder, nameIgnoredContext } from './route-builders.js';

/** The widget that provides the localizations. What is built beside it cannot see them yet. */
const app = /^(?:\w*(?:Material|Cupertino|Widgets|Fluent|Macos|Platform|Shad)App\b|runApp$)/;

export function isArgumentOfApp({ kind, name = '' }: Enclosure): boolean {
  return kind === 'argument' && app.test(name);
}

function isApp({ callee = '', arguments: values = [] }: Creation): boolean {
  return app.test(callee) || values.some(({ label }) => label === 'localizationsDelegates');
}

/** Why there is no context that can be used, and what to do about that. */
interface Obstacle {
  readonly reason: string;
  readonly hint: string;
}

export interface UsableContext {
  readonly name: string;
  /** The edit that gives the parameter this name, if the code calls it `_`. */
  readonly naming?: Edit;
}

interface ContextInScope extends UsableContext {
  /** The function that has it as a parameter, or the method of the State whose context it is. */
  readonly owner: Enclosure;
  readonly isOfState: boolean;
}

const passOneIn = 'Pass a context in, or put a Builder around it, and run this again.';
const lifeCycles = new WeakMap<readonly Unit[], Map<Enclosure, string>>();

/** The context for an `expression` in `unit`, which is one of `units`. */
export function contextAt(
  view: View,
  units: readonly Unit[],
  unit: Unit,
  expression: FoundExpression,
): UsableContext | Obstacle {
  const isAlive = (context: ContextInScope): boolean => !mayBeGone(unit, context, expression);
  // After an `await` in a dialog, the code may test the page's context, and the dialog's be gone.
  const alive = nearestContext(view, unit, expression, isAlive);
  const found = 'owner' in alive ? alive : nearestContext(view, unit, expression);
  if ('reason' in found) return found;
  const { name, owner, isOfState } = found;
  if (isLocal(unit.source, name, expression.start, owner.bodyStart))
    return {
      reason: `a local variable hides the BuildContext ${name} here`,
      hint: 'Rename that variable, and run this again.',
    };
  if (isAboveApp(view, unit, found))
    return {
      reason: 'the context here is above the app, which provides the translations',
      hint: passOneIn,
    };
  const running = runningFunction(enclosuresOf(expression)) ?? owner;
  const reached = memoized(lifeCycles, units, () => lifeCycleFunctions(units));
  // Any closure in initState itself may run at once. In other methods, it most often runs later.
  const early = reached.get(running) ?? (isLifeCycleMethod(owner) ? owner.name : undefined);
  const isOver = early === 'initState' && isDeferred(unit.source.text, running, expression.start);
  if (early !== undefined && !isOver)
    return {
      reason: `a State cannot look up translations in ${early}`,
      hint: 'Move that code to didChangeDependencies or build, and run this again.',
    };
  const { name: callee = '', slot } = argumentOf(running) ?? {};
  if ((slot === 'create' && running === owner) || /^use(?:Effect|Memoized)$/.test(callee))
    return {
      reason: `translations cannot be looked up in this callback of ${callee}`,
      hint: 'Put the text into a variable before that call, and run this again.',
    };
  if (!isAlive(found))
    return {
      reason: 'the widget may be gone by the time that this code runs',
      hint: `Test ${isOfState ? '' : `${name}.`}mounted before it, and run this again.`,
    };
  return found;
}

/** Whether the widget of a context may have left the tree by the time that `expression` runs. */
function mayBeGone(
  { source }: Unit,
  context: ContextInScope,
  expression: FoundExpression,
): boolean {
  const functions = enclosuresOf(expression).filter(isFunction);
  const running = runningFunction(functions) ?? context.owner;
  // A State's `mounted` says nothing about a route that the State has opened.
  const isInRoute = functions.slice(functions.indexOf(context.owner)).some(isRouteBuilder);
  const owners = isInRoute ? [context.name] : [context.name, 'this'];
  return functions
    .slice(0, functions.indexOf(running) + 1)
    .some((each) => isAfterAsyncGap(source.text, each, expression.start, owners));
}

function nearestContext(
  view: View,
  unit: Unit,
  expression: FoundExpression,
  isWanted: (context: ContextInScope) => boolean = () => true,
): ContextInScope | Obstacle {
  const functions = enclosuresOf(expression).filter(isFunction);
  const hidden = new Set<string>();
  let unsure: string | undefined;
  for (const owner of functions) {
    const parameters = parametersOf(owner);
    for (const [index, { name, type }] of parameters.entries()) {
      const isIgnored = /^_+$/.test(name);
      if (isIgnored ? index > 0 || !isRouteBuilder(owner) : hidden.has(name)) continue;
      const isContext = type ? type === 'BuildContext' : isImpliedContext(view, unit, owner, index);
      if (isContext === undefined) unsure ??= name;
      if (!isContext) continue;
      const named = isIgnored ? nameIgnoredContext(unit, owner, name) : { name };
      if (!named)
        return {
          reason: `the BuildContext of this route is called ${name}`,
          hint: "Rename the builder's first parameter, and run this again.",
        };
      const context = { ...named, owner, isOfState: false };
      if (isWanted(context)) return context;
    }
    for (const { name } of parameters) hidden.add(name);
  }
  const method = functions.at(-1);
  if (method && !hidden.has('context') && isInMethodOfState(view, unit, expression)) {
    const context = { name: 'context', owner: method, isOfState: true };
    if (isWanted(context)) return context;
  }
  if (unsure === undefined) return { reason: 'there is no BuildContext here', hint: passOneIn };
  return {
    reason: `${unsure} has no type, and may not be a BuildContext`,
    hint: `If it is one, write BuildContext ${unsure}, and run this again.`,
  };
}

function isInMethodOfState(
  view: View,
  { outline, library, source }: Unit,
  expression: FoundExpression,
): boolean {
  const declaration = outline.declarations.find((each) => contains(each, expression));
  const member = declaration?.members.find((each) => contains(each, expression));
  if (!declaration || !member || member.kind === 'field' || !isInstanceMember(member)) return false;
  return isState(view, { library, source, declaration });
}

/**
 * Whether the context is that of a function or a State that creates the app, or is handed down from one
 * within this file. `seen` has the functions that were asked about already.
 */
function isAboveApp(
  view: View,
  unit: Unit,
  { owner, isOfState }: ContextInScope,
  seen = new Set<Enclosure>(),
): boolean {
  if (seen.has(owner)) return false;
  seen.add(owner);
  const ownClass = enclosuresOf({ enclosure: owner }).find(isClass);
  const creator = ((isOfState || owner.name === 'build') && ownClass) || owner;
  return unit.creations.some((call) => {
    // A page that restarts the app with `runApp` is itself below the old one.
    if (isApp(call)) return enclosuresOf(call).includes(call.callee === 'runApp' ? owner : creator);
    if (isOfState || owner.name === undefined || call.callee !== owner.name) return false;
    if (ownClass && !enclosuresOf(call).includes(ownClass)) return false;
    const given = nearestContext(view, unit, call);
    return 'owner' in given && isAboveApp(view, unit, given, seen);
  });
}

const localsBySource = new WeakMap<SourceText, readonly Local[]>();

/**
 * Whether `name` means something local at `offset` that is declared after `from`, as in
 * `final context = key.currentContext;`.
 */
export function isLocal(source: SourceText, name: string, offset: number, from = 0): boolean {
  return memoized(localsBySource, source, () => readLocals(source)).some(
    (local) =>
      local.name === name &&
      local.start >= from &&
      local.scope !== undefined &&
      (local.blockStart ?? local.scope.start) <= offset &&
      offset < local.scope.end,
  );
}
