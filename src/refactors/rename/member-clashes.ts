/** Warns of the declarations whose meaning changes with a member's name, though they are no uses of it. */
import { tokensIn } from '../../dart/lexical/scanner.js';
import type { Declaration, Declared, Member } from '../../dart/outline/outline.js';
import { warningAt, type Diagnostic, type Span } from '../../diagnostics/diagnostic.js';
import type { MemberRename } from './member-rename.js';

/** The warnings for the members that the user wrote in `type`, which may be any type. */
export function clashesIn(
  rename: MemberRename,
  type: Declared,
  isUsers: (span: Span) => boolean,
): Diagnostic[] {
  const members = type.declaration.members.filter(isUsers);
  if (rename.isOwner(type)) return members.flatMap((each) => clashesInOwner(rename, type, each));
  if (rename.isStatic) return [];
  const namesakes = members.filter((each) => isNamesake(rename, each));
  const isRelated = namesakes.length > 0 && (rename.isSubtype(type) || rename.isSupertype(type));
  return isRelated ? namesakes.map((each) => overrideWarning(rename, type, each)) : [];
}

function isNamesake({ oldName, newName }: MemberRename, { kind, name }: Member): boolean {
  return kind !== 'constructor' && (name === oldName || name === newName);
}

/** One of the two members overrides or hides the other, either no longer or from now on. */
function overrideWarning(rename: MemberRename, type: Declared, member: Member): Diagnostic {
  const own = `the ${member.name} of ${nameOf(type.declaration)}`;
  const [effect, hint] =
    member.name === rename.oldName
      ? [`${own} was not renamed with it`, 'Rename it too if the two belong together.']
      : [`so clashes with ${own}`, 'Rename one of the two, unless they belong together.'];
  const message = `${rename.title} is now ${rename.newName}, and ${effect}`;
  return warningAt('cannot-edit', type.source, member.nameSpan, message, hint);
}

function nameOf({ name }: Declaration): string {
  return name || 'this extension';
}

function clashesInOwner(rename: MemberRename, { source }: Declared, member: Member): Diagnostic[] {
  const { title, oldName, newName, isOldNameReused } = rename;
  const warn = (span: Span, effect: string, hint: string): Diagnostic[] => [
    warningAt('cannot-edit', source, span, `${title} is now ${newName}, and ${effect}`, hint),
  ];
  const words = tokensIn(source.text, member.start, member.end).flatMap(({ kind, text }) =>
    kind === 'comment' ? [] : text.split(/\W+/),
  );
  // In its own class such a name is bound to the member that has it now, so it is not among the references.
  if (isOldNameReused && words.includes(oldName))
    return warn(
      member.nameSpan,
      `another member is called ${oldName}`,
      `Check each ${oldName} in this member. Those without a receiver were not renamed.`,
    );
  if (rename.mayHideTopLevelName && member.name !== newName && words.includes(newName))
    return warn(
      member.nameSpan,
      `hides any top-level ${newName} from this member`,
      `Check each ${newName} in this member.`,
    );
  const parameter = member.parameters.find(
    ({ name, initializes }) => name === oldName && !initializes,
  );
  // Both `Home(int zip) : zip = zip` and `factory Home.of({int zip}) = Home` name the field unseen.
  const isPassedOn =
    member.redirect !== undefined || member.initializers?.some(({ name }) => name === oldName);
  return parameter && isPassedOn
    ? warn(parameter, `this constructor still says ${oldName}`, 'Rename it here yourself.')
    : [];
}
