/** `dartgen new bloc`: a bloc or a cubit, with its sealed events and states. */
import { join } from 'node:path';
import type { Code } from '../code/code.js';
import { call, typeArguments } from '../code/expressions.js';
import { constructorDeclaration, methodDeclaration, statement } from '../code/members.js';
import { dart } from '../code/template.js';
import { freezedUri } from '../interop/freezed/print-class.js';
import { missingPackagesOf } from '../project/advice.js';
import type { Proposal, ProjectAccess } from '../project/proposal.js';
import { snake } from '../schema/names.js';
import { addFamily, instanceOf, usualStates } from './families.js';
import { Library, withoutExisting } from './library.js';

export interface BlocRequest {
  /** `Login` for `LoginBloc`. */
  readonly stem: string;
  readonly dir: string;
  readonly cubit?: boolean;
  readonly style?: 'sealed' | 'freezed';
  readonly overwrite?: boolean;
}

export function proposeBloc(
  project: ProjectAccess,
  { stem, dir, cubit, style, overwrite }: BlocRequest,
): Proposal {
  const { view } = project;
  const kind = cubit ? 'Cubit' : 'Bloc';
  const pathOf = (ending: string): string =>
    join(dir, snake(stem + kind), `${snake(stem + ending)}.dart`);
  const main = new Library(view, pathOf(kind));
  const isPlain = view.dependsOn(main.path, 'bloc') && !view.dependsOn(main.path, 'flutter_bloc');
  const dependency = isPlain ? 'bloc' : 'flutter_bloc';
  const isFreezed = style === 'freezed';
  main.uses(`package:${dependency}/${dependency}.dart`);
  if (isFreezed) main.uses(freezedUri);
  if (isFreezed) main.imports.addPart(`${snake(stem + kind)}.freezed.dart`);

  const [state, event] = [`${stem}State`, `${stem}Event`];
  const { initial, loading, failure } = usualStates(stem);
  const success = { name: `${stem}Success`, factory: 'success' };
  const states = new Library(view, pathOf('State'), main);
  addFamily(states, state, [initial, loading, success, failure], isFreezed);
  const body = [loading, success].map((each) => statement(call('emit', [instanceOf(each)])));
  const libraries = [main, states];
  const start = (statements: readonly Code[]): Code =>
    constructorDeclaration(stem + kind, {
      initializers: [call('super', [instanceOf(initial)])],
      body: statements,
    });
  if (cubit) {
    main.addClass([], `class ${stem}Cubit`, `extends Cubit<${state}>`, [
      start([]),
      methodDeclaration('start', { returns: 'void', parameters: [], body }),
    ]);
  } else {
    const started = { name: `${stem}Started`, factory: 'started' };
    const events = new Library(view, pathOf('Event'), main);
    addFamily(events, event, [started], isFreezed);
    libraries.push(events);
    main.addClass([], `class ${stem}Bloc`, `extends Bloc<${event}, ${state}>`, [
      start([statement(call(dart`on${typeArguments([started.name])}`, ['_onStarted']))]),
      methodDeclaration('_onStarted', {
        returns: 'void',
        parameters: [`${started.name} event`, `Emitter<${state}> emit`],
        body,
      }),
    ]);
  }
  const { files, notes } = withoutExisting(project, libraries, overwrite);
  const builds = isFreezed && !project.isCovered('freezed', main.path);
  const builders = [
    ...(isFreezed ? ['freezed_annotation'] : []),
    ...(builds ? ['dev:freezed', 'dev:build_runner'] : []),
  ];
  return {
    files,
    notes,
    missingPackages: missingPackagesOf(view, main.path, [dependency, ...builders]),
    nextSteps: builds ? ["Then run 'dart run build_runner build'."] : [],
  };
}
