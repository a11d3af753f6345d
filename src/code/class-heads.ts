/** What stands before the `{` of a class, with the ways in which `dart format` breaks it. */
import { flat, inline, joinFlat, noTraits, piece, type Code, type LayoutStep } from './code.js';

/** `class Name` and one clause, which may go on a line of its own. */
export function classHead(start: Code, clause: Code): Code {
  return piece(`${flat(start)} ${flat(clause)}`, [clause], noTraits, () => [
    { cost: 0, steps: [`${flat(start)} `, inline(clause)] },
    { cost: 1, shape: 'other', indent: 4, steps: [flat(start), { newline: 0 }, { code: clause }] },
  ]);
}

/** A clause such as `with A, B`. If it is too long for a line, each type gets its own. */
export function typeClause(keyword: 'extends' | 'with', types: readonly Code[]): Code {
  return piece(`${keyword} ${joinFlat(types, ', ')}`, types, noTraits, () => {
    const each = (before: LayoutStep, step: (type: Code) => LayoutStep): LayoutStep[] =>
      types.flatMap((type, index) => [index > 0 ? ',' : keyword, before, step(type)]);
    return [
      { cost: 0, steps: each(' ', inline) },
      { cost: 1, shape: 'other', indent: 4, steps: each({ newline: 0 }, (code) => ({ code })) },
    ];
  });
}

/** The head of a class that extends another. */
export function subclassHead(start: string, superclass: Code): Code {
  return classHead(start, typeClause('extends', [superclass]));
}
