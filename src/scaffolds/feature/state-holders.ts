/** What holds a feature's state: a bloc, a Riverpod notifier or a GetX controller. */
import type { Code } from '../../code/code.js';
import { awaited, blockLambda, call, lambda, typeArguments } from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import {
  assign,
  constructorDeclaration,
  finalField,
  methodDeclaration,
  returns,
  statement,
  tryBlock,
} from '../../code/members.js';
import { dart } from '../../code/template.js';
import type { View } from '../../project/view.js';
import { memberName } from '../../schema/names.js';
import { addFamily, instanceOf, usualStates, type SealedCase } from '../families.js';
import { Library } from '../library.js';
import {
  layout,
  parametersOf,
  paramsOf,
  resultOf,
  valuesOf,
  type Feature,
  type Method,
} from './feature.js';

/** The members that a controller or a notifier has anyway, so a method of that name is renamed. */
const inherited =
  `addListener addListenerId build containsId containsListener isDisposed listenersLength notifyGroupChildrens
  dispose disposeId future hasListeners initialized isClosed listeners listenSelf
  notifyChildrens onClose onDelete onInit onReady onStart ref refresh refreshGroup removeListener removeListenerId
  reportAdd reportRead runBuild state stateOrNull update updateShouldNotify`.split(/\s+/);

export function successOf({ name, stem }: Method): SealedCase {
  return { name: `${stem}Success`, factory: `${name}Success` };
}

export function providerName({ stem }: Feature, middle = ''): string {
  return memberName(`${stem} ${middle} provider`, 'feature');
}

const holders = {
  bloc: { ending: 'Bloc', build: bloc },
  riverpod: { ending: 'Notifier', build: notifier },
  getx: { ending: 'Controller', build: controller },
};

/** The libraries of the bloc, notifier or controller. The screen imports the first. */
export function stateHolder(view: View, feature: Feature): [Library, ...Library[]] {
  const { stem, methods, presentation } = feature;
  const { ending, build } = holders[presentation];
  const main = new Library(view, layout.presentation(feature, ending).path);
  const states = new Library(view, layout.presentation(feature, 'State').path, main);
  const { initial, loading, failure } = usualStates(stem);
  const successes = methods.map((method) => ({
    ...successOf(method),
    field: method.returns && { type: resultOf(states, feature, method), name: 'data' },
  }));
  addFamily(states, `${stem}State`, [initial, loading, ...successes, failure]);
  return [main, states, ...build(view, feature, main)];
}

/** Runs a use case, and shows each state on the way. */
function steps(
  library: Library,
  feature: Feature,
  method: Method,
  show: (state: Code) => Code,
  params?: string,
): Code[] {
  const { loading, failure } = usualStates(feature.stem);
  const useCase = call(library.name(layout.useCase(feature, method)), ['_repository']);
  const result = awaited(call('useCase', valuesOf(method, params)));
  const success = method.returns
    ? [assign('final data', result), show(instanceOf(successOf(method), 'data'))]
    : [statement(result), show(instanceOf(successOf(method)))];
  return [
    assign('final useCase', useCase),
    show(instanceOf(loading)),
    tryBlock(success, [show(instanceOf(failure, 'error'))]),
  ];
}

function repositoryField(library: Library, feature: Feature): Code {
  return finalField(library.name(layout.repository(feature)), '_repository');
}

/** The methods of a notifier or a controller. Each assigns its states to `target`. */
function actions(library: Library, feature: Feature, target: string): Code[] {
  return feature.methods.map((method) =>
    methodDeclaration(inherited.includes(method.name) ? method.name + feature.stem : method.name, {
      returns: 'Future<void>',
      parameters: parametersOf(library, feature, method),
      isAsync: true,
      body: steps(library, feature, method, (state) => assign(target, state)),
    }),
  );
}

function bloc(view: View, feature: Feature, main: Library): Library[] {
  const { stem, methods } = feature;
  main.uses('package:flutter_bloc/flutter_bloc.dart');
  const events = new Library(view, layout.presentation(feature, 'Event').path, main);
  const cases = methods.map((method) => {
    const params = paramsOf(feature, method);
    return {
      name: `${method.stem}Event`,
      factory: method.name,
      field: params && { type: events.name(params), name: 'params' },
    };
  });
  addFamily(events, `${stem}Event`, cases);
  const emit = (state: Code): Code => statement(call('emit', [state]));
  const handlers = methods.map((method) =>
    methodDeclaration(`_on${method.stem}`, {
      returns: 'Future<void>',
      parameters: [`${method.stem}Event event`, `Emitter<${stem}State> emit`],
      isAsync: true,
      body: steps(main, feature, method, emit, 'event.params'),
    }),
  );
  main.addClass([], `class ${stem}Bloc`, `extends Bloc<${stem}Event, ${stem}State>`, [
    constructorDeclaration(`${stem}Bloc`, {
      positional: ['this._repository'],
      initializers: [call('super', [instanceOf(usualStates(stem).initial)])],
      body: methods.map((each) => statement(call(`on<${each.stem}Event>`, [`_on${each.stem}`]))),
    }),
    repositoryField(main, feature),
    ...handlers,
  ]);
  return [events];
}

function notifier(_: View, feature: Feature, main: Library): Library[] {
  const { stem } = feature;
  main.uses('package:flutter_riverpod/flutter_riverpod.dart');
  const repository = main.name(layout.repository(feature));
  const source = providerName(feature, 'repository');
  const missing = call('StateError', [stringLiteral(`Override ${source}.`)]);
  main.add(
    '/// Override it in the `ProviderScope`.',
    assign(
      `final ${source}`,
      call(`Provider<${repository}>`, [blockLambda(['ref'], [dart`throw ${missing};`])]),
    ),
  );
  const provider = dart`NotifierProvider${typeArguments([`${stem}Notifier`, `${stem}State`])}`;
  main.add(assign(`final ${providerName(feature)}`, call(provider, [`${stem}Notifier.new`])));
  main.addClass([], `class ${stem}Notifier`, `extends Notifier<${stem}State>`, [
    methodDeclaration('get _repository', {
      returns: repository,
      body: [returns(call('ref.read', [source]))],
    }),
    methodDeclaration('build', {
      annotation: 'override',
      returns: `${stem}State`,
      parameters: [],
      body: instanceOf(usualStates(stem).initial),
    }),
    ...actions(main, feature, 'state'),
  ]);
  return [];
}

function controller(view: View, feature: Feature, main: Library): Library[] {
  const { stem } = feature;
  const name = `${stem}Controller`;
  const binding = new Library(view, layout.presentation(feature, 'Binding').path);
  for (const each of [main, binding]) each.uses('package:get/get.dart');
  main.addClass([], `class ${name}`, 'extends GetxController', [
    constructorDeclaration(name, { positional: ['this._repository'] }),
    repositoryField(main, feature),
    assign('final state', call(`Rx<${stem}State>`, [instanceOf(usualStates(stem).initial)])),
    ...actions(main, feature, 'state.value'),
  ]);
  const create = lambda([], call(binding.name({ name, path: main.path }), ['_repository']));
  binding.addClass([], `class ${stem}Binding`, 'extends Bindings', [
    constructorDeclaration(`${stem}Binding`, { positional: ['this._repository'] }),
    repositoryField(binding, feature),
    methodDeclaration('dependencies', {
      annotation: 'override',
      returns: 'void',
      parameters: [],
      body: [statement(call('Get.lazyPut', [create]))],
    }),
  ]);
  return [binding];
}
