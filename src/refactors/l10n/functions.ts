/** What the enclosures of an expression tell about the functions around it. */
import type { Enclosure } from '../../dart/analysis/expressions.js';
import { tokensOf } from '../../dart/lexical/scanner.js';

export function isFunction({ kind }: Enclosure): boolean {
  return kind === 'function';
}

export function isClass({ kind }: Enclosure): boolean {
  return kind === 'class';
}

/** The argument that a closure is, also as a branch of a conditional or as a value in a map. */
export function argumentOf(closure: Enclosure): Enclosure | undefined {
  if (closure.name !== undefined) return undefined;
  let outer = closure.outer?.outer;
  while (outer && /^(?:branch|entry|element)$/.test(outer.kind)) outer = outer.outer;
  return outer?.kind === 'argument' ? outer : undefined;
}

const runsAtOnce = /\.(?:map|mapIndexed|expand|forEach|where|fold|generate)$|^setState$/;

/** The innermost function, not counting closures such as that of `forEach`, which run as a part of it. */
export function runningFunction(enclosures: readonly Enclosure[]): Enclosure | undefined {
  return enclosures.find(
    (each) => isFunction(each) && !runsAtOnce.test(argumentOf(each)?.name ?? ''),
  );
}

export interface FunctionParameter {
  readonly name: string;
  /** The last token of its type. Absent if it has no type. */
  readonly type?: string;
}

/** The parameters of a function itself, without those in the types of its parameters. */
export function parametersOf({ head = '' }: Enclosure): FunctionParameter[] {
  const tokens = tokensOf(head).flatMap(({ kind, text }) => (kind === 'comment' ? [] : text));
  let parameters: FunctionParameter[] = [];
  let depth = 0;
  for (const [index, name] of tokens.entries()) {
    // An earlier list belongs to the return type.
    if (name === '(' && depth++ === 0) parameters = [];
    if (name === ')') depth--;
    if (depth !== 1 || !/^[\w$]+$/.test(name) || !/^[,)\]}=]$/.test(tokens[index + 1] ?? ''))
      continue;
    const before = tokens[index - 1] ?? '';
    parameters.push(
      /^(?:[(,[{]|final|var|required)$/.test(before) ? { name } : { name, type: before },
    );
  }
  return parameters;
}
