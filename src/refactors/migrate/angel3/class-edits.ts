/** Rewrites an annotated class as a data class. Its comments, methods and other annotations stay. */
import type { Code } from '../../../code/code.js';
import { listLiteral, pragmaAnnotation } from '../../../code/expressions.js';
import { layOut, type Page } from '../../../code/layout.js';
import { libraryText, membersText } from '../../../code/library.js';
import { stringLiteral } from '../../../code/literals.js';
import { methodDeclaration } from '../../../code/members.js';
import { afterTrailingComment, insertion, removal, type Edit } from '../../../dart/edit/edits.js';
import { tokensIn } from '../../../dart/lexical/scanner.js';
import { describeType } from '../../../project/types/types.js';
import type { ClassPlan } from './class-plan.js';
import { keptDeclarations } from './kept-declarations.js';
import { keptConstructor, keptCopyWith } from './kept-members.js';
import { commentsOf, linesAbove, memberEdits } from './member-edits.js';

/** `typeScript` is the path of the class's `.d.ts` file, if it has one. The class keeps its old name. */
export function classEdits(plan: ClassPlan, page: Page, typeScript?: string): Edit[] {
  const { source, declaration } = plan.model.declared;
  const { text } = source;
  const { body = declaration, members, annotations, nameSpan } = declaration;
  const { annotation } = plan.model;
  const marker = [
    ...commentsOf(text.slice(annotation.start, annotation.end)),
    classAnnotations(plan, page, typeScript),
  ];
  // The generated class was neither of these.
  const modifiers = tokensIn(text, annotations.at(-1)?.end ?? 0, nameSpan.start).filter((token) =>
    ['abstract', 'interface'].includes(token.text),
  );
  const [first, last] = [addedFields(plan), addedMembers(plan, page)];
  const kept = keptDeclarations(plan).map((code) => [code]);
  const lines = (codes: readonly Code[]): string => `\n${membersText(codes, page)}`;
  const starts = new Set(members.map(({ start }) => start));
  return [
    { start: annotation.start, end: annotation.end, text: marker.join('\n') },
    ...modifiers.map(({ start, end }) =>
      removal({ start, end: end + text.slice(end).search(/\S/) }),
    ),
    ...(first.length > 0
      ? [insertion(afterTrailingComment(text, body.start + 1), lines(first))]
      : []),
    ...[...starts].flatMap((start) =>
      memberEdits(
        plan,
        members.filter((member) => member.start === start),
        page,
      ),
    ),
    ...(last.length > 0 ? [insertion(body.end - 1, lines(last))] : []),
    ...(kept.length > 0
      ? [
          insertion(
            afterTrailingComment(text, declaration.end),
            `\n\n${libraryText('', kept, page).trimEnd()}`,
          ),
        ]
      : []),
  ];
}

function classAnnotations(plan: ClassPlan, page: Page, typeScript: string | undefined): string {
  const { model, kept } = plan;
  const extras = [
    ...(kept.fields === 'generated' ? ['fields'] : []),
    ...(kept.isUnmodifiable ? ['unmodifiable'] : []),
  ];
  const marker = pragmaAnnotation('data', {
    case: stringLiteral(model.isSnakeCase ? 'snake' : 'none'),
    with: extras.length > 0 && listLiteral(extras.map(stringLiteral)),
    typescript: typeScript && stringLiteral(typeScript),
  });
  const included = model.includedAnnotations.map(({ text }) => `@${text.replace(/^const /, '')}`);
  return [layOut(marker, 0, page), ...included].join('\n');
}

/** The fields that the builder took from supertypes, and that the constructor would not take. */
function addedFields({ fields }: ClassPlan): Code[] {
  return fields
    .filter(({ place }) => place === 'added')
    .flatMap((planned, index) => {
      const { name, type } = planned.field;
      return [
        ...(index > 0 ? [''] : []),
        '@override',
        ...linesAbove(planned),
        `${describeType(type)} ${name};`,
      ];
    });
}

/** What goes after the last member, with a blank line between the members. */
function addedMembers(plan: ClassPlan, page: Page): Code[] {
  const { fields, forwarded, kept, written } = plan;
  const groups: (readonly Code[])[] = [
    ...(kept.hasConstructor && !written ? [[keptConstructor(plan, page, ';')]] : []),
    ...(kept.hasCopyWith ? [keptCopyWith(plan)] : []),
    ...fields
      .filter(({ place }) => place !== 'inherited')
      .flatMap(({ functions }) => functions.map((code) => [code])),
    ...forwarded.map(({ name, type }) => [
      methodDeclaration(`_${name}FromJson`, {
        static: true,
        returns: type,
        parameters: ['Object? json'],
        body: type === 'dynamic' ? 'json' : `json as ${type}`,
      }),
    ]),
  ];
  return groups.flatMap((group, index) => (index > 0 ? ['', ...group] : group));
}
