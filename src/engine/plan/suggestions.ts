/** What dartgen could do in a package that does not use it yet, judging by its dependencies and files. */
import { join } from 'node:path';
import { hasFile } from '../../project/packages/package-globs.js';
import type { Suggestion } from './plan.js';
import type { ProjectState } from './project-state.js';

/** The generators of build_runner whose classes `dartgen migrate` takes over. */
const knownBuilders = ['freezed', 'json_serializable', 'angel3_serialize_generator'];

/** The usual names of the files that `dartgen import` reads. None of them needs quotes in a shell. */
const knownSources = [
  { name: /^(?:openapi|swagger)\.(?:json|ya?ml)$/, kind: 'openapi', out: 'lib/api' },
  { name: /^\w[\w.-]*\.postman_collection\.json$/, kind: 'postman', out: 'lib/api' },
  { name: /^schema\.prisma$/, kind: 'prisma', out: 'lib/models' },
];

export function suggestionsFor(state: ProjectState): Suggestion[] {
  const { root } = state.config;
  const view = state.view();
  const dependsOn = (name: string): boolean =>
    [name, `dev:${name}`].some((each) => view.dependsOn(join(root, 'pubspec.yaml'), each));
  const builders = knownBuilders.filter(dependsOn);
  const hasTranslations =
    dependsOn('easy_localization') || hasFile(state.files, join(root, 'l10n.yaml'));
  return [
    builders.length > 0 && {
      command: 'migrate',
      purpose: `take over ${builders.join(' and ')} from build_runner`,
    },
    { command: 'new data FILE', purpose: 'give a class JSON, copyWith, == and toString' },
    ...importSuggestions(state),
    { command: 'split FILE', purpose: 'move each class into a file of its own' },
    hasTranslations && {
      command: 'refactor l10n --all',
      purpose: "move the widgets' texts into your translations",
    },
  ].filter((suggestion) => suggestion !== false);
}

function importSuggestions({ config, files }: ProjectState): Suggestion[] {
  const found = (files.list(config.root) ?? []).flatMap(({ name }) =>
    knownSources
      .filter((source) => source.name.test(name))
      .map(({ kind, out }) => ({
        command: `import ${kind} ${name} --out ${out}`,
        purpose: 'write Dart code for that file',
      })),
  );
  return found.length > 0
    ? found
    : [{ command: 'import', purpose: 'write models or an API client from JSON or a schema' }];
}
