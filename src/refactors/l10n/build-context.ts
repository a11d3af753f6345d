/** Finds the `BuildContext` with which a text can be looked up where it stands. */
import { enclosuresOf, type Enclosure, type FoundString } from '../../dart/analysis/expressions.js';
import { tokensOf } from '../../dart/lexical/scanner.js';
import type { Unit } from '../rewrite/rewriter.js';

/** The widget that provides the localizations. What is built beside it cannot see them yet. */
const app = /^(?:\w*(?:Material|Cupertino|Widgets)App\b|runApp$)/;

export function isArgumentOfApp({ kind, name = '' }: Enclosure): boolean {
  return kind === 'argument' && app.test(name);
}

/** The name of the context, or else why there is none. */
export type FoundContext = { readonly name: string } | { readonly lack: string };

export function contextAt({ creations }: Unit, literal: FoundString): FoundContext {
  const enclosures = enclosuresOf(literal);
  const functions = enclosures.filter(isFunction);
  const hidden = new Set<string>();
  const named = (name: string, owner: Enclosure): FoundContext =>
    creations.some(
      (each) => app.test(each.callee ?? '') && enclosuresOf(each).find(isFunction) === owner,
    )
      ? { lack: 'the context here is above the app, which provides the translations' }
      : { name };
  for (const each of functions) {
    const parameters = parametersIn(each.head ?? '');
    const found = parameters.find((one) => isContext(one) && !hidden.has(one.name));
    if (found) return named(found.name, each);
    for (const { name } of parameters) hidden.add(name);
  }
  const method = functions.at(-1);
  const isInState = enclosures.some(
    ({ kind, name = '' }) =>
      kind === 'class' && /\bextends\s+(?:\w*(?:Consumer|Widget|Field))?State\b/.test(name),
  );
  const isInstanceMethod =
    /^_?[a-z]/.test(method?.name ?? '') && !/^(?:static|factory)\b/.test(method?.head ?? '');
  if (!method || !isInState || !isInstanceMethod || hidden.has('context'))
    return { lack: 'there is no BuildContext here' };
  return /^(?:initState|dispose)$/.test(method.name ?? '')
    ? { lack: `a State cannot look up translations in ${method.name}` }
    : named('context', method);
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
