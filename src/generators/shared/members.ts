/** Decides which of a generator's members a class gets, and builds them. */
import type { Code } from '../../code/code.js';
import { findBareCall } from '../../dart/outline/bodies.js';
import { accepts, isStatic, type Member } from '../../dart/outline/outline.js';
import { contains, mapAll, problemAt, warningAt } from '../../diagnostics/diagnostic.js';
import { handWritten, writtenByDartgenerate } from '../../interop/dartgenerate/members.js';
import { recordedName } from '../../regions/record.js';
import type { ClassContext, ClassOutput, MemberName } from '../generator.js';

export interface MemberGenerator<Subject> extends MemberName {
  /** Whether the class's options ask for this member. By default they do. */
  readonly wanted?: (subject: Subject) => boolean;
  /**
   * Builds the member. It is not called if the user wrote one, so none of its imports or errors
   * arise then.
   */
  readonly build: (subject: Subject) => Code;
}

function kindOf(member: Member): MemberName['kind'] {
  return member.kind === 'constructor' ? 'constructor' : isStatic(member) ? 'static' : 'instance';
}

/** Whether the two cannot be in one class. A constructor and an instance member can share a name. */
function clashes(member: Member, { name, kind }: MemberName): boolean {
  if (member.name !== name) return false;
  const other = kindOf(member);
  return other === kind || other === 'static' || kind === 'static';
}

export function generateMembers<Subject>(
  generators: readonly MemberGenerator<Subject>[],
  subject: Subject,
  context: ClassContext,
  takenOver: readonly Member[] = writtenByDartgenerate(context.declared.declaration),
): Required<Pick<ClassOutput, 'members' | 'replaced'>> {
  const { declaration } = context.declared;
  const own = handWritten(declaration).filter((member) => !takenOver.includes(member));
  const wanted = generators.filter((generator) => generator.wanted?.(subject) ?? true);
  const missing = wanted.filter((generator) => !own.some((member) => clashes(member, generator)));
  warnOfUnrecorded(context, own, wanted);
  refuseHiddenNames(context, own, missing);
  return {
    members: mapAll(missing, (generator) => ({
      name: recordedName(generator),
      code: generator.build(subject),
    })),
    replaced: takenOver,
  };
}

/**
 * A member in the region that the record does not list is the user's. If it has a wanted name, it
 * may as well have lost its place in the record to a merge, and would go stale without a word.
 */
function warnOfUnrecorded(
  { declared: { source, declaration }, warn }: ClassContext,
  own: readonly Member[],
  wanted: readonly MemberName[],
): void {
  const { region } = declaration;
  for (const member of region ? own.filter((each) => contains(region, each)) : []) {
    if (!wanted.some((generator) => clashes(member, generator))) continue;
    const message = `${member.name} is not in this region's record, so it is yours and is not generated`;
    const hint = 'Move it out of the region to keep it, or delete it to have it generated.';
    warn(warningAt('code-in-region', source, member.nameSpan, message, hint));
  }
}

/**
 * Throws if a new member would change the user's code, by hiding a top-level function that this
 * calls.
 */
function refuseHiddenNames(
  { view, declared }: ClassContext,
  own: readonly Member[],
  added: readonly MemberName[],
): void {
  const { source, library } = declared;
  for (const member of own) {
    if (member.kind === 'field' && (member.initializer?.kind ?? 'literal') === 'literal') continue;
    for (const { name, kind } of added) {
      const span = kind !== 'constructor' && findBareCall(source, member, name);
      if (!span || view.lookup(library, name).origins.length === 0) continue;
      const hint = `Write this.${name} if you mean the member. If not, rename the other, or import it with a prefix.`;
      throw problemAt(
        'member-conflict',
        source,
        span,
        `the generated ${name} would hide the top-level ${name} here`,
        hint,
      );
    }
  }
}

/** Finds the hand-written member that takes the place of a generated one. */
export function ownMember({ declared }: ClassContext, wanted: MemberName): Member | undefined {
  return handWritten(declared.declaration).find((member) => clashes(member, wanted));
}

/**
 * Throws if a hand-written member takes the place of `callee` but cannot be called as `caller`
 * calls it.
 */
export function requireCallable(
  context: ClassContext,
  callee: MemberName,
  argumentCount: number,
  caller: string,
): Member | undefined {
  const member = ownMember(context, callee);
  if (!member) return undefined;
  const isFunction = member.kind === 'method' || member.kind === 'constructor';
  const isSameSide = (kindOf(member) === 'instance') === (callee.kind === 'instance');
  if (isFunction && isSameSide && accepts(member, argumentCount)) return member;
  const { source, declaration } = context.declared;
  const name = callee.name === 'new' ? declaration.name : callee.name;
  const count = argumentCount === 1 ? 'one argument' : 'no arguments';
  throw problemAt(
    'member-conflict',
    source,
    member.nameSpan,
    `the generated ${caller} must call ${name}() with ${count}, and this ${member.kind} does not allow that`,
    `Rename it, or change it so that the call works, or write ${caller} yourself.`,
  );
}

export function requireClass({ declared, marker }: ClassContext): void {
  const { kind, body, modifiers } = declared.declaration;
  if (kind === 'class' && body && !modifiers.includes('mixin')) return;
  const message = `@pragma('${marker.name}') belongs on a class that has a body and can have constructors`;
  throw problemAt(
    'misplaced-marker',
    declared.source,
    marker.span,
    message,
    'Move it to such a class, or take it away.',
  );
}
