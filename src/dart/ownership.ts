/** Tells the members that a person wrote from those that a generator wrote. */
import { isStatic, type Declaration, type Member } from './outline.js';
import { findPragma } from './pragmas.js';
import { contains } from './regions.js';

/** dartgenerate leaves no markers, but always writes a whole set. */
const dartgenerateSets: Readonly<Record<string, readonly string[]>> = {
  model: [
    'constructor build',
    'method patch',
    'static method fromMap',
    'method toMap',
    'method toJson',
    'static method fromJson',
    'method serialize',
  ],
  enum: [
    'static field keys',
    'static field values',
    'static field items',
    'field value',
    'constructor new',
    'static method parse',
    'method ==',
    'getter hashCode',
    'method +',
    'method toString',
  ],
};

const byFlag: Readonly<Record<string, string>> = {
  clone: 'static method clone',
  patchWith: 'method patchWith',
};

/** A name is not enough: a field may be called `build`, and a factory `fromMap` is a person's. */
function described(member: Member): string {
  return `${isStatic(member) ? 'static ' : ''}${member.kind} ${member.name}`;
}

/** The members that dartgenerate wrote into a class that dartgen has not taken over yet. */
export function writtenByDartgenerate(declaration: Declaration): Member[] {
  const { members, region, kind } = declaration;
  const isCandidate = members.some(({ name }) => name === 'serialize' || name === 'items');
  if (region || kind !== 'class' || !isCandidate) return [];
  for (const [marker, names] of Object.entries(dartgenerateSets)) {
    if (!names.every((name) => members.some((member) => described(member) === name))) continue;
    const pragma = findPragma(declaration, marker);
    if (!pragma) continue;
    const flags = pragma.options?.kind === 'string' ? (pragma.options.value ?? '').split(',') : [];
    const taken = new Set([...names, ...flags.flatMap((flag) => byFlag[flag] ?? [])]);
    return members.filter((member) =>
      marker === 'model' && member.name === 'new'
        ? isBareConstructor(declaration, member)
        : taken.has(described(member)) && isReplaceable(declaration, member),
    );
  }
  return [];
}

/** Just `Name();`. dartgenerate writes no more than that, so any more was added by hand. */
function isBareConstructor({ name }: Declaration, member: Member): boolean {
  return member.end - member.start === `${name}();`.length;
}

/** The members that win over generated ones: those outside the region, less dartgenerate's. */
export function handWritten(declaration: Declaration): readonly Member[] {
  const { members, region } = declaration;
  const taken = writtenByDartgenerate(declaration);
  if (!region && taken.length === 0) return members;
  const isInRegion = (member: Member): boolean =>
    region !== undefined && contains(region, member) && isReplaceable(declaration, member);
  return members.filter((member) => !taken.includes(member) && !isInRegion(member));
}

/** No generator writes a setter or `int a, b;`, and replacing `a` there would delete `b`. */
function isReplaceable({ members }: Declaration, member: Member): boolean {
  return (
    member.kind !== 'setter' &&
    !members.some((other) => other !== member && other.start === member.start)
  );
}
