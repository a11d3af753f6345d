/** Reads classes that are written for freezed. */
import type {
  Declaration,
  Expression,
  Member,
  Parameter,
  WrittenType,
} from '../../dart/outline/outline.js';
import { findAnnotation, type Annotated } from '../../dart/outline/pragmas.js';
import type { SourceText } from '../../diagnostics/diagnostic.js';

/** The value in `@Default(value)`, on a parameter or a field. */
export function freezedDefault(annotated: Annotated): Expression | undefined {
  return findAnnotation(annotated, 'Default')?.arguments[0]?.value;
}

/** The fields of a freezed class are the parameters that all its redirecting factories have. */
export function freezedFields(declaration: Declaration): Parameter[] {
  const factories = isFreezed(declaration)
    ? declaration.members.filter(({ redirect }) => redirect)
    : [];
  const isShared = ({ name }: Parameter): boolean =>
    factories.every(({ parameters }) => parameters.some((other) => other.name === name));
  return factories[0]?.parameters.filter(isShared) ?? [];
}

/** Whether the class mixes in what freezed writes for it. That code is never read, as it may be stale or missing. */
export function isFreezed({ name, mixins }: Declaration): boolean {
  return mixins.some((mixin) => isFreezedMixin(name, mixin));
}

export function isFreezedMixin(owner: string, { syntax }: WrittenType): boolean {
  return syntax.kind === 'named' && syntax.name === `_$${owner.replace(/^_/, '')}`;
}

/** The `fromJson` factory, if it has a `=>` body. Only that asks freezed for JSON: one with a block is the user's own. */
export function jsonFactoryOf({ text }: SourceText, { members }: Declaration): Member | undefined {
  return members.find(
    ({ kind, name, body }) =>
      kind === 'constructor' && name === 'fromJson' && body && text.startsWith('=>', body.start),
  );
}
