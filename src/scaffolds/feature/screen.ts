/** A feature's screen, which shows each of its states. */
import type { Code } from '../../code/code.js';
import {
  call,
  construction,
  entry,
  lambda,
  namedArguments,
  switchExpression,
  typeArguments,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import {
  constructorDeclaration,
  finalField,
  methodDeclaration,
  returns,
} from '../../code/members.js';
import { inLintOrder } from '../../lints/parameter-order.js';
import type { View } from '../../project/view.js';
import { usualStates } from '../families.js';
import { Library } from '../library.js';
import { layout, type Feature } from './feature.js';
import { providerName, successOf } from './state-holders.js';

/** Names that a feature's classes may share with those of Flutter's material library. */
const flutterNames = new RegExp(
  `^(?:(?:Connection|Form|FormField|Material|Navigator|Overlay|Scaffold|Scrollable|Step|Tooltip|Widget)State|` +
    `(?:Animation|Carousel|Drawer|Menu|Page|Scroll|Search|Tab)Controller)$`,
);

export const packages = { bloc: 'flutter_bloc', riverpod: 'flutter_riverpod', getx: 'get' };

/** The screen's library. `holder` is the path of the library with the states. */
export function screen(view: View, feature: Feature, holder: string): Library {
  const { stem, presentation } = feature;
  const { name, path } = layout.presentation(feature, 'Screen', 'screen');
  const library = new Library(view, path);
  const own = [...(presentation === 'getx' ? [`${stem}Controller`] : []), `${stem}State`];
  const hidden = own.filter((each) => flutterNames.test(each));
  library.uses('package:flutter/material.dart', { hide: hidden });
  library.uses(`package:${packages[presentation]}/${packages[presentation]}.dart`);
  library.uses(holder);
  const { base, content, hasRepository } = frameOf(feature);
  const page = call('Scaffold', [
    entry('appBar', call('AppBar', [entry('title', call('const Text', [stringLiteral(stem)]))])),
    entry('body', call('Center', [entry('child', content)])),
  ]);
  const create = lambda(['_'], call(`${stem}Bloc`, ['repository']));
  const root = hasRepository ? call('BlocProvider', namedArguments({ create, child: page })) : page;
  library.addClass([], `class ${name}`, `extends ${base}`, [
    constructorDeclaration(`const ${name}`, {
      named: inLintOrder(
        ['super.key', ...(hasRepository ? ['required this.repository'] : [])],
        library.lints,
      ),
    }),
    hasRepository ? [finalField(library.name(layout.repository(feature)), 'repository')] : [],
    methodDeclaration('build', {
      annotation: 'override',
      returns: 'Widget',
      parameters: [
        'BuildContext context',
        ...(presentation === 'riverpod' ? ['WidgetRef ref'] : []),
      ],
      body: [returns(root)],
    }),
    methodDeclaration('_content', {
      returns: 'Widget',
      parameters: [`${stem}State state`],
      body: [returns(cases(feature))],
    }),
  ]);
  return library;
}

/** The screen's superclass, and the widget that rebuilds when the state changes. */
function frameOf(feature: Feature): { base: string; content: Code; hasRepository?: boolean } {
  const { stem, presentation } = feature;
  if (presentation === 'riverpod')
    return {
      base: 'ConsumerWidget',
      content: call('_content', [call('ref.watch', [providerName(feature)])]),
    };
  if (presentation === 'getx')
    return {
      base: `GetView<${stem}Controller>`,
      content: call('Obx', [lambda([], call('_content', ['controller.state.value']))]),
    };
  const builder = entry('builder', lambda(['context', 'state'], call('_content', ['state'])));
  return {
    base: 'StatelessWidget',
    content: construction('BlocBuilder', typeArguments([`${stem}Bloc`, `${stem}State`]), 'new', [
      builder,
    ]),
    hasRepository: true,
  };
}

function cases({ stem, methods }: Feature): Code {
  const { initial, loading, failure } = usualStates(stem);
  return switchExpression('state', [
    [`${initial.name}()`, call('const SizedBox.shrink')],
    [`${loading.name}()`, call('const CircularProgressIndicator')],
    ...methods.map((method) =>
      method.returns
        ? ([`${successOf(method).name}(:final data)`, call('Text', ["'$data'"])] as const)
        : ([`${successOf(method).name}()`, call('const Text', ["'Done'"])] as const),
    ),
    [`${failure.name}(:final error)`, call('Text', ["'$error'"])],
  ]);
}
