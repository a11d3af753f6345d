/** Reads a freezed class from the outline. It resolves no types, which keeps it cheap. */
import type { Declared, Member } from '../../dart/outline/outline.js';
import { resolvedAnnotations } from '../../dart/outline/pragmas.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import { isFreezed, jsonFactoryOf } from '../../interop/freezed/annotations.js';
import type { PartContext } from '../parts/part-generator.js';
import { checkClass } from './checks.js';
import { importsJsonAnnotation } from './imports.js';
import { constructorsOf, isPrimary, isPrivateConstructor, type FreezedClass } from './model.js';
import { readOptions } from './options.js';
import { readCase } from './read-case.js';
import { textOf } from './source-text.js';

const defaultVersion = [3, 2] as const;

/** Undefined if the declaration is not marked for freezed. */
export function readFreezedClass(
  context: PartContext,
  declared: Declared,
): FreezedClass | undefined {
  const { source, declaration } = declared;
  const options = readOptions(context, declared);
  if (!options) {
    // An annotation that cannot be read may be a constant that stands for `Freezed(...)`.
    const fault =
      isFreezed(declaration) && resolvedAnnotations(declaration).find((each) => each.fault)?.fault;
    if (fault) throw new Problem({ ...fault, severity: 'error' });
    return undefined;
  }
  const constructors = constructorsOf(declared);
  const asksForJson =
    jsonFactoryOf(source, declaration) !== undefined && importsJsonAnnotation(context);
  const owner = {
    declared,
    name: declaration.name,
    version: context.version ?? defaultVersion,
    options,
    baseConstructor: constructors.find(isPrivateConstructor) ?? constructors.find(isPrimary),
    typeParameters: declaration.typeParameters.map(({ name, bound }) =>
      bound ? `${name} extends ${textOf(source, bound)}` : name,
    ),
    typeArguments: declaration.typeParameters.map(({ name }) => name),
    hasFromJson: options.fromJson ?? asksForJson,
    hasToJson: options.toJson ?? asksForJson,
  };
  const members = constructors.filter(isCase);
  const cases = members.map((member) => readCase(context, owner, member, members.length > 1));
  const freezedClass = { ...owner, cases };
  checkClass(freezedClass);
  return freezedClass;
}

function isCase(member: Member): boolean {
  if (isPrimary(member)) return !isPrivateConstructor(member);
  return member.redirect !== undefined && member.name !== 'fromJson';
}
