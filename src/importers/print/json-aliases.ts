/** Prints what the option `methodSuffix` adds to the classes whose JSON `data` does not generate. */
import type { Code } from '../../code/code.js';
import { method, notNull } from '../../code/expressions.js';
import { aliasesFor, readerAlias, writerAlias } from '../../code/method-suffix.js';
import type { PrintedItem } from './printed.js';
import type { Scope } from './scope.js';

/** The second names of a `fromJson` that takes `takes`, and of a `toJson` that returns `returns`. */
export function jsonAliases(
  scope: Scope,
  owner: string,
  takes: Code,
  returns = takes,
): PrintedItem[] {
  const aliases = aliasesFor(scope.settings.methodSuffix);
  if (!aliases) return [];
  return [
    scope.member(aliases.reader, readerAlias(aliases, owner, takes)),
    scope.member(aliases.writer, writerAlias(aliases, returns)),
  ];
}

/** The `fromJson` and `toJson` of a model are for text, so these call its `fromMap` and `toMap`. */
export function modelAliases(scope: Scope, owner: string): PrintedItem[] {
  const aliases = aliasesFor(scope.settings.methodSuffix);
  if (!aliases || aliases.reader === 'fromMap') return [];
  const read = (json: Code): Code => notNull(method(owner, 'fromMap', [json]));
  return [
    scope.member(aliases.reader, readerAlias(aliases, owner, scope.jsonMap, read)),
    scope.member(aliases.writer, writerAlias(aliases, scope.jsonMap, { callee: 'toMap' })),
  ];
}
