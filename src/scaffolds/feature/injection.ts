/** The function that registers a feature's classes with get_it. */
import { join } from 'node:path';
import { adjacent, type Code } from '../../code/code.js';
import { call, lambda, typeArguments } from '../../code/expressions.js';
import { methodDeclaration, statement } from '../../code/members.js';
import type { View } from '../../project/view.js';
import { snake } from '../../schema/names.js';
import { Library, type PlannedClass } from '../library.js';
import { layout, type Feature } from './feature.js';

export function registerFunction({ stem }: Feature): string {
  return `register${stem}`;
}

export function injection(view: View, feature: Feature): Library {
  const library = new Library(view, join(feature.folder, `${snake(feature.stem)}_injection.dart`));
  library.uses('package:get_it/get_it.dart');
  // Each of these classes takes the one below it, whose type tells get_it what to look up.
  const registered = (kind: string, built: PlannedClass, type = built): Code =>
    statement(
      call(adjacent([`locator.register${kind}`, typeArguments([library.name(type)])]), [
        lambda([], call(library.name(built), ['locator()'])),
      ]),
    );
  const holder = { bloc: 'Bloc', getx: 'Controller', riverpod: undefined }[feature.presentation];
  const body = [
    registered('LazySingleton', layout.dataSource(feature)),
    registered('LazySingleton', layout.implementation(feature), layout.repository(feature)),
    ...feature.methods.map((each) => registered('LazySingleton', layout.useCase(feature, each))),
    ...(holder ? [registered('Factory', layout.presentation(feature, holder))] : []),
  ];
  library.add(
    '/// Call this once at the start. The feature also needs a registered `Connection`.',
    methodDeclaration(registerFunction(feature), {
      returns: 'void',
      parameters: ['GetIt locator'],
      body,
    }),
  );
  return library;
}
