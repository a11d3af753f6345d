/** Rewrites the members of an annotated class: getters become fields, and annotations become pragmas. */
import type { Code } from '../../../code/code.js';
import { namedArguments, pragmaAnnotation } from '../../../code/expressions.js';
import type { Page } from '../../../code/layout.js';
import { membersText } from '../../../code/library.js';
import { startWithComments } from '../../../dart/edit/directive-edits.js';
import {
  afterTrailingComment,
  blankLineAbove,
  nextLine,
  removal,
  startsLine,
  withLines,
  type Edit,
} from '../../../dart/edit/edits.js';
import { codeTokenAt, commentsIn, skipBrackets, tokensIn } from '../../../dart/lexical/scanner.js';
import { isStatic, type Member } from '../../../dart/outline/outline.js';
import { findPragma } from '../../../dart/outline/pragmas.js';
import { isFieldAnnotation } from '../../../interop/angel3_serialize/annotations.js';
import type { ClassPlan, PlannedField } from './class-plan.js';
import { keptConstructor } from './kept-members.js';
import { generatedMembers } from './refusals.js';

/** The lines that go right above the declaration of a field. */
export function linesAbove({ field, namesKey, options, hidesField }: PlannedField): Code[] {
  const hasPragma = namesKey || namedArguments(options).length > 0;
  return [
    ...(hasPragma ? [pragmaAnnotation(namesKey ? `json:${field.key}` : 'json', options)] : []),
    ...(hidesField ? ['// ignore: overridden_fields'] : []),
  ];
}

/** `group` is one member, or the variables of one declaration such as `int a, b;`. */
export function memberEdits(plan: ClassPlan, group: readonly Member[], page: Page): Edit[] {
  const [member] = group;
  if (!member || isStatic(member)) return [];
  const { text } = plan.model.declared.source;
  if (member === plan.written)
    return [
      plan.kept.hasConstructor ? constructorEdit(plan, member, page) : removed(text, member, page),
    ];
  if (generatedMembers.includes(member.name)) return [removed(text, member, page)];
  const isPlanned = plan.fields.some(({ field }) => field.member === member);
  return isPlanned || member.kind === 'field' ? fieldEdits(plan, member, group, page) : [];
}

/** The comments in a piece of code that is rewritten. */
export function commentsOf(code: string): string[] {
  return commentsIn(code).map(({ start, end }) => code.slice(start, end));
}

/**
 * Removes a member, and one of the blank lines around it. Its comments stay, as plain ones, so that they
 * do not become the documentation of the next member.
 */
function removed(text: string, member: Member, page: Page): Edit {
  const end = afterTrailingComment(text, member.end);
  const lines = withLines(text, { start: startWithComments(text, member.start), end });
  const comments = commentsOf(text.slice(lines.start, lines.end)).map((each) =>
    each.replace(/^(\/[/*])[/*](?!\/$)/, '$1'),
  );
  if (comments.length > 0) {
    const kept = membersText(comments, page);
    return { ...lines, text: lines.end > end ? kept : `\n${kept}` };
  }
  const below = nextLine(text, lines.end);
  if (below !== undefined) return removal({ start: lines.start, end: below });
  return removal({ start: blankLineAbove(text, lines.start) ?? lines.start, end: lines.end });
}

function constructorEdit(plan: ClassPlan, member: Member, page: Page): Edit {
  const { text } = plan.model.declared.source;
  const { start } = codeTokenAt(text, member.annotations.at(-1)?.end ?? member.start) ?? member;
  const open = tokensIn(text, start, member.end).find((each) => each.text === '(');
  const endOfHead = (open && skipBrackets(text, open)) ?? member.end;
  const lines = [
    ...commentsOf(text.slice(start, endOfHead)),
    keptConstructor(plan, page, text.slice(endOfHead, member.end)),
  ];
  return { start, end: member.end, text: lines.join('\n  ') };
}

function fieldEdits(plan: ClassPlan, first: Member, group: readonly Member[], page: Page): Edit[] {
  const { text } = plan.model.declared.source;
  const { annotations, type } = first;
  // An `// ignore:` comment applies to the next line, so it must stay right above the field.
  const above = /\/\/ ignore:.*\s*$/.exec(text.slice(0, first.start));
  const ignoring =
    above && annotations.length === 0 && startsLine(text, above.index) ? above : undefined;
  const start = ignoring?.index ?? first.start;
  const end = Math.max(...group.map((each) => each.end));
  const sourceOf = (span: { start: number; end: number }): string =>
    text.slice(span.start, span.end);
  const plannedOf = (member: Member): PlannedField | undefined =>
    plan.fields.find(({ field }) => field.member === member);
  const pragmasOf = (member: Member): Code[] => {
    const planned = plannedOf(member);
    return planned ? linesAbove(planned) : unserializedPragma(plan, member);
  };
  // The builder's field was a plain one, whatever the annotated one had for modifiers and a value.
  const isPlain = (member: Member): boolean =>
    !plannedOf(member) ||
    (member.kind === 'field' && member.modifiers.length === 0 && !member.initializer);
  const needsNothing = (member: Member): boolean =>
    isPlain(member) && pragmasOf(member).length === 0;
  if (group.every(needsNothing) && !annotations.some(isFieldAnnotation)) return [];

  const others = annotations.filter((each) => !isFieldAnnotation(each)).map(sourceOf);
  const declarationOf = (member: Member): string => {
    const { modifiers, name, initializer } = member;
    if (plannedOf(member)) return `${type ? sourceOf(type) : 'dynamic'} ${name};`;
    const words = [...modifiers, ...(type ? [sourceOf(type)] : []), name];
    const head = words.length > 1 ? words.join(' ') : `var ${name}`;
    return initializer ? `${head} = ${sourceOf(initializer)};` : `${head};`;
  };
  const kept = commentsOf([...others, ...group.map(declarationOf)].join('\n'));
  const comments = commentsOf(text.slice(first.start, end)).filter((each) => !kept.includes(each));
  const lines = group.flatMap((member) => [
    ...others,
    ...pragmasOf(member),
    ...(ignoring ? [ignoring[0].trim()] : []),
    declarationOf(member),
  ]);
  return [{ start, end, text: membersText([...comments, ...lines], page).trim() }];
}

/** A field that is private or final was neither in the JSON nor compared. */
function unserializedPragma({ forwarded }: ClassPlan, member: Member): Code[] {
  if (findPragma(member, 'json')) return [];
  const parameter = forwarded.find(({ field }) => field === member.name);
  const options = parameter
    ? { write: 'false', fromJson: `_${parameter.name}FromJson` }
    : { ignore: 'true' };
  return [pragmaAnnotation('json', { ...options, compare: 'false' })];
}
