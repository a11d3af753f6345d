/** Finds the `BuildContext` with which a text can be looked up where it stands. */
import {
  enclosuresOf,
  type Creation,
  type Enclosure,
  type FoundString,
} from '../../dart/analysis/expressions.js';
import { readLocals, type Local } from '../../dart/analysis/locals.js';
import { tokensOf } from '../../dart/lexical/scanner.js';
import type { SourceText } from '../../diagnostics/diagnostic.js';
import type { Unit } from '../rewrite/rewriter.js';
import { isAfterAsyncGap } from './async-gaps.js';

/** The widget that provides the localizations. What is built beside it cannot see them yet. */
const app = /^(?:\w*(?:Material|Cupertino|Widgets|Fluent|Macos|Platform|Shad)App\b|runApp$)/;

export function isArgumentOfApp({ kind, name = '' }: Enclosure): boolean {
  return kind === 'argument' && app.test(name);
}

function isApp({ callee = '', arguments: values = [] }: Creation): boolean {
  return app.test(callee) || values.some(({ label }) => label === 'localizationsDelegates');
}

/** The name of the context, or else why there is none that can be used, and what to do about that. */
export type FoundContext =
  { readonly name: string } | { readonly reason: string; readonly hint: string };

const passOneIn = 'Pass a context in, or put a Builder around it, and run this again.';

export function contextAt({ creations, source }: Unit, literal: FoundString): FoundContext {
  const enclosures = enclosuresOf(literal);
  const found = nearestContext(enclosures);
  if (!found) return { reason: 'there is no BuildContext here', hint: passOneIn };
  const { name, owner, isOfState } = found;
  if (isHiddenByLocal(source, found, literal.start))
    return {
      reason: `a local variable hides the BuildContext ${name} here`,
      hint: 'Rename that variable, and run this again.',
    };
  if (creations.some((each) => isApp(each) && enclosuresOf(each).includes(owner)))
    return {
      reason: 'the context here is above the app, which provides the translations',
      hint: passOneIn,
    };
  const innermost = enclosures.find(isFunction) ?? owner;
  const early = isOfState ? lifeCycleMethodBehind(creations, owner, innermost) : undefined;
  if (early !== undefined)
    return {
      reason: `a State cannot look up translations in ${early}`,
      hint: 'Move that code to didChangeDependencies or build, and run this again.',
    };
  if (isAfterAsyncGap(source.text, innermost, literal.start))
    return {
      reason: 'the widget may be gone by the time that this code runs',
      hint: `Test ${isOfState ? '' : `${name}.`}mounted before it, and run this again.`,
    };
  return { name };
}

interface ContextInScope {
  readonly name: string;
  /** The function that has it as a parameter, or the method of the State whose context it is. */
  readonly owner: Enclosure;
  readonly isOfState: boolean;
}

function nearestContext(enclosures: readonly Enclosure[]): ContextInScope | undefined {
  const functions = enclosures.filter(isFunction);
  const hidden = new Set<string>();
  for (const owner of functions) {
    const parameters = parametersIn(owner.head ?? '');
    const found = parameters.find((each) => isContext(each) && !hidden.has(each.name));
    if (found) return { name: found.name, owner, isOfState: false };
    for (const { name } of parameters) hidden.add(name);
  }
  const method = functions.at(-1);
  const isInState = enclosures.some(
    ({ kind, name = '' }) =>
      kind === 'class' && /\bextends\s+(?:\w*(?:Consumer|Widget|Field))?State\b/.test(name),
  );
  const isInstanceMethod =
    /^_?[a-z]/.test(method?.name ?? '') && !/^(?:static|factory)\b/.test(method?.head ?? '');
  if (!method || !isInState || !isInstanceMethod || hidden.has('context')) return undefined;
  return { name: 'context', owner: method, isOfState: true };
}

const localsBySource = new WeakMap<SourceText, readonly Local[]>();

/** Whether the name means a variable at `offset`, as after `final context = key.currentContext;`. */
function isHiddenByLocal(source: SourceText, context: ContextInScope, offset: number): boolean {
  const locals = localsBySource.get(source) ?? readLocals(source);
  localsBySource.set(source, locals);
  return locals.some(
    ({ name, start, scope, blockStart }) =>
      name === context.name &&
      start >= (context.owner.bodyStart ?? offset) &&
      scope !== undefined &&
      (blockStart ?? scope.start) <= offset &&
      offset < scope.end,
  );
}

/** Names `initState` or `dispose` if the State's `method` is one of them, or one of them calls it. */
function lifeCycleMethodBehind(
  creations: readonly Creation[],
  method: Enclosure,
  innermost: Enclosure,
): string | undefined {
  const classOf = (enclosures: readonly Enclosure[]): Enclosure | undefined =>
    enclosures.find(({ kind }) => kind === 'class');
  const state = classOf(enclosuresOf({ enclosure: method }));
  const callers = new Set([method.name]);
  for (const name of callers) {
    if (name === 'initState' || name === 'dispose') return name;
    // A closure in the method most often runs later.
    if (innermost !== method) return undefined;
    for (const call of creations.filter(({ callee }) => callee?.replace(/^this\./, '') === name)) {
      const enclosures = enclosuresOf(call);
      const [caller, outer] = enclosures.filter(isFunction);
      if (caller && !outer && classOf(enclosures) === state) callers.add(caller.name);
    }
  }
  return undefined;
}

function isFunction({ kind }: Enclosure): boolean {
  return kind === 'function';
}

interface Parameter {
  readonly name: string;
  /** The token before the name. */
  readonly before: string;
}

/** The parameters of a function itself, without those in the types of its parameters. */
function parametersIn(head: string): Parameter[] {
  const tokens = tokensOf(head).map(({ text }) => text);
  let parameters: Parameter[] = [];
  let depth = 0;
  for (const [index, name] of tokens.entries()) {
    // An earlier list belongs to the return type.
    if (name === '(' && depth++ === 0) parameters = [];
    if (name === ')') depth--;
    if (depth === 1 && /^[\w$]+$/.test(name) && /^[,)\]}=]$/.test(tokens[index + 1] ?? ''))
      parameters.push({ name, before: tokens[index - 1] ?? '' });
  }
  return parameters;
}

function isContext({ name, before }: Parameter): boolean {
  if (before === 'BuildContext') return !/^_+$/.test(name);
  return /^[(,]$/.test(before) && /^(?:context|ctx)$/.test(name);
}
