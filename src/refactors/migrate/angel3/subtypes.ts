/** Finds the user's own classes that build on a model's generated class. They are known by their names. */
import type { Declaration, Declared, WrittenType } from '../../../dart/outline/outline.js';
import { findPragma } from '../../../dart/outline/pragmas.js';
import type { SourceText } from '../../../diagnostics/diagnostic.js';
import { unlessProblem } from '../../../diagnostics/unless-problem.js';
import type { View } from '../../../project/view.js';
import { isBuilderOutput } from '../../generated.js';
import type { Callers } from './callers.js';
import { mayMeanModel, type Model } from './models.js';

type Subtype = Omit<Declared, 'library'>;

export function isNamed(type: WrittenType | undefined, name: string): boolean {
  return type?.syntax.kind === 'named' && type.syntax.name === name;
}

/** What the user has declared in the file. That is nothing in a builder's file, or in one that cannot be read. */
export function declarationsIn(view: View, { path }: SourceText): readonly Declaration[] {
  if (isBuilderOutput(path)) return [];
  return unlessProblem(() => view.dartFile(path)?.outline.declarations ?? [], []);
}

/** The classes that extend or implement the model's generated class, at any depth. */
export function handWrittenSubtypes(view: View, callers: Callers, model: Model): Subtype[] {
  const found: Subtype[] = [];
  const names = new Set([model.name]);
  for (const parent of names)
    for (const source of callers.sourcesBuildingOn(parent)) {
      if (parent === model.name && !mayMeanModel(view, source, parent, model)) continue;
      for (const declaration of declarationsIn(view, source)) {
        const { superclass, mixins, interfaces } = declaration;
        if (![superclass, ...mixins, ...interfaces].some((type) => isNamed(type, parent))) continue;
        found.push({ source, declaration });
        names.add(declaration.name);
      }
    }
  return found;
}

/** Whether the class may have another `toJson` than its supertype. */
export function mayOverrideToJson({ declaration }: Subtype): boolean {
  return (
    declaration.members.some(({ name }) => name === 'toJson') ||
    declaration.mixins.length > 0 ||
    findPragma(declaration, 'data') !== undefined
  );
}
