/** Finds the user's functions with which a new model reads some of its fields from JSON. */
import { UsageError } from '../config/config.js';
import type { Declared } from '../dart/outline/outline.js';
import type { ProjectAccess } from '../project/proposal.js';
import { findInPackage } from '../project/resolve/search.js';
import { resolveType, scopeOf, type DartType, type NamedType } from '../project/types/types.js';

export interface FromJsonRequest {
  /** The file of the entities. */
  readonly path: string;
  /** By a field's name, the name of the function that reads it. */
  readonly fromJson: ReadonlyMap<string, string>;
  /** Use the package's `ModelGeneratorHelper`, if it has one. */
  readonly helpers: boolean;
}

/** A function that reads a field from JSON. */
export interface FromJsonFunction {
  /** The function itself, or the class that has it as the static method `member`. */
  readonly owner: Pick<NamedType, 'name' | 'library' | 'unreadable'>;
  readonly member?: string;
  /** The return type of a helper that nobody asked for. The helper is used only where this fits. */
  readonly gives?: DartType;
}

/** The methods of `ModelGeneratorHelper`, by the field that each reads. */
const helperMethods = {
  id: 'generateUuidFromJson',
  createdAt: 'generateCreatedAtFromJson',
  updatedAt: 'generateUpdatedAtFromJson',
};

/** The function for each field that has one, by the field's name. */
export function fromJsonFunctions(
  project: ProjectAccess,
  { path, fromJson, helpers }: FromJsonRequest,
): Map<string, FromJsonFunction> {
  const found = new Map<string, FromJsonFunction>();
  const reader = ({ library, declaration }: Declared, member?: string): FromJsonFunction => ({
    owner: { name: declaration.name, library, unreadable: [] },
    member,
  });
  const [helper] = helpers ? findInPackage(project, path, 'ModelGeneratorHelper') : [];
  for (const [field, member] of Object.entries(helperMethods)) {
    const method = helper?.declaration.members.find(({ name }) => name === member);
    if (!helper || !method) continue;
    const gives = method.type && resolveType(project.view, scopeOf(helper, []), method.type);
    found.set(field, { ...reader(helper, member), gives });
  }
  for (const [field, written] of fromJson) {
    const [name = '', member, rest] = written.split('.');
    const [owner, second] = findInPackage(project, path, name);
    const isThere =
      member === undefined || owner?.declaration.members.some((each) => each.name === member);
    if (!owner || second || !isThere || rest !== undefined)
      throw new UsageError(
        `the package has ${second ? 'more than one' : 'no'} function ${written}`,
      );
    found.set(field, reader(owner, member));
  }
  return found;
}
