/** Sealed events and states, in plain Dart or for freezed. */
import type { Code } from '../code/code.js';
import { call } from '../code/expressions.js';
import { constructorDeclaration, finalField, redirectingFactory, typed } from '../code/members.js';
import { parameterList } from '../code/pieces.js';
import { freezedMixin } from '../interop/freezed/print-class.js';
import { markerWithoutJson, type Library } from './library.js';

export interface SealedCase {
  readonly name: string;
  /** The constructor of the sealed class that makes it. */
  readonly factory: string;
  readonly field?: { readonly type: string; readonly name: string };
}

/** Adds the sealed class `name` with its cases. */
export function addFamily(
  library: Library,
  name: string,
  cases: readonly SealedCase[],
  isFreezed = false,
): void {
  const factories = cases.map(({ name: own, factory, field }) => {
    const parameters = parameterList(field ? [typed(field.type, field.name)] : []);
    return redirectingFactory(`${name}.${factory}`, parameters, own);
  });
  if (isFreezed)
    return library.addClass(['@freezed'], `sealed class ${name}`, freezedMixin(name), [factories]);
  library.addClass([], `sealed class ${name}`, undefined, [`const ${name}();`, factories]);
  for (const { name: own, field } of cases)
    library.addClass(
      field ? [markerWithoutJson('copyWith')] : [],
      `final class ${own}`,
      `extends ${name}`,
      [
        constructorDeclaration(`const ${own}`, { positional: field ? [`this.${field.name}`] : [] }),
        field ? finalField(field.type, field.name) : [],
      ],
    );
}

/** The states that come before and after a success. */
export function usualStates(stem: string): Record<'initial' | 'loading' | 'failure', SealedCase> {
  return {
    initial: { name: `${stem}Initial`, factory: 'initial' },
    loading: { name: `${stem}Loading`, factory: 'loading' },
    failure: {
      name: `${stem}Failure`,
      factory: 'failure',
      field: { type: 'Object', name: 'error' },
    },
  };
}

export function instanceOf({ name }: SealedCase, value?: Code): Code {
  return value === undefined ? call(`const ${name}`) : call(name, [value]);
}
