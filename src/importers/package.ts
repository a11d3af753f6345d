/** The package that an import writes into: what it must depend on, and the pubspec.yaml of a new one. */
import { basename, join } from 'node:path';
import type { ImportRequest } from '../config/import-options.js';
import { problemWithFile } from '../diagnostics/diagnostic.js';
import { missingPackagesOf, type Advice } from '../project/advice.js';
import type { Proposal, ProjectAccess } from '../project/proposal.js';

/** The dependencies that a new package gets if the project around it has them. */
const sharedDependencies = {
  api_request: 'any',
  decimal: "'>=2.0.0 <4.0.0'",
  dio: '^5.0.0',
  http: '^1.0.0',
};

const neededByStyle: Readonly<Record<string, readonly string[]>> = {
  equatable: ['equatable'],
  json_serializable: ['json_annotation', 'dev:json_serializable', 'dev:build_runner'],
  freezed: [
    'freezed_annotation',
    'json_annotation',
    'dev:freezed',
    'dev:json_serializable',
    'dev:build_runner',
  ],
};

/** What the user must add or run before classes in the request's style compile. */
export function styleAdvice({ view, isCovered }: ProjectAccess, request: ImportRequest): Advice {
  const { out, style = 'data' } = request;
  const needsBuilder =
    (style === 'freezed' || style === 'json_serializable') &&
    !isCovered(style, join(out, 'any.dart'));
  // For a package of its own, `proposePubspec` has named the dependencies.
  const needed = (request.package === undefined ? (neededByStyle[style] ?? []) : []).filter(
    (name) => needsBuilder || !name.startsWith('dev:'),
  );
  return {
    missingPackages: missingPackagesOf(view, join(out, 'pubspec.yaml'), needed),
    nextSteps: needsBuilder ? ["Now run 'dart run build_runner build'."] : [],
  };
}

/** Proposes the package's pubspec.yaml. One that exists belongs to the user, and stays as it is. */
export function proposePubspec(
  { view, root }: ProjectAccess,
  request: ImportRequest,
  name: string,
): Proposal {
  const { out, style = 'data' } = request;
  const path = join(out, 'pubspec.yaml');
  if (view.bytes(path)) {
    if (view.resolveUri(path, `package:${name}/a.dart`) === join(out, 'lib', 'a.dart'))
      return { files: [] };
    throw problemWithFile(
      'invalid-argument',
      path,
      `is not that of a package called ${name}`,
      'Give another folder.',
    );
  }
  const dependencies = Object.entries(sharedDependencies)
    .filter(([each]) => view.dependsOn(join(root, 'pubspec.yaml'), each))
    .map(([each, version]) => `  ${each}: ${version}\n`);
  const list = dependencies.length > 0 ? `\ndependencies:\n${dependencies.join('')}` : '';
  const text = `name: ${name}\npublish_to: none\n\nenvironment:\n  sdk: ^3.0.0\n${list}`;
  const needed = neededByStyle[style];
  return {
    files: [{ path, text, bom: false }],
    notes: needed ? [`In ${view.relativePath(out)}, run 'dart pub add ${needed.join(' ')}'.`] : [],
  };
}

export function insidePackage(request: ImportRequest): ImportRequest {
  if (request.package === undefined) return request;
  const out = join(request.out, 'lib', 'src');
  return {
    ...request,
    out,
    singleFile: request.singleFile && join(out, basename(request.singleFile)),
  };
}
