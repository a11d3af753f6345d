/** `dartgen new feature`: the three layers of a feature, from its schema. */
import { join } from 'node:path';
import { problemWithFile, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { missingPackagesOf } from '../../project/advice.js';
import { decodeSettings } from '../../project/files/encoding.js';
import { legalPath } from '../../project/files/file-names.js';
import type { Proposal, ProjectAccess } from '../../project/proposal.js';
import { snake } from '../../schema/names.js';
import { httpSupport } from '../../support/http.js';
import { wholeFile } from '../../support/whole-files.js';
import { withoutExisting } from '../library.js';
import { dataLayer } from './data.js';
import { domainLayer } from './domain.js';
import { layout } from './feature.js';
import { injection, registerFunction } from './injection.js';
import { readFeature } from './schema.js';
import { packages, screen } from './screen.js';
import { stateHolder } from './state-holders.js';

export interface FeatureRequest {
  /** The feature's name as a part of class names. */
  readonly stem: string;
  readonly schema: string;
  /** The root folder of the package. */
  readonly root: string;
  readonly overwrite?: boolean;
  readonly getIt?: boolean;
}

export function proposeFeature(
  project: ProjectAccess,
  { stem, schema, root, overwrite, getIt }: FeatureRequest,
): Proposal {
  const { view } = project;
  const bytes = view.bytes(schema);
  if (!bytes)
    throw problemWithFile(
      'file-in-the-way',
      schema,
      'is not a file',
      'Give the JSON schema of the feature.',
    );
  const folder = legalPath(join(root, 'lib/features', snake(stem)), 'feature', project.isTaken);
  const warnings: Diagnostic[] = [];
  const warn = (warning: Diagnostic): void => void warnings.push(warning);
  const feature = readFeature(decodeSettings(schema, bytes), stem, folder, warn);
  const http = httpSupport(view, folder);
  const holders = stateHolder(view, feature);
  const libraries = [
    ...domainLayer(view, feature),
    ...dataLayer(view, feature, http.calls),
    ...holders,
    screen(view, feature, holders[0].path),
    ...(getIt ? [injection(view, feature)] : []),
  ];
  const { files, notes = [] } = withoutExisting(project, libraries, overwrite);
  const replacing = { overwrite, warn };
  const { path } = layout.repository(feature);
  const kept = overwrite ? undefined : view.source(path)?.text;
  for (const { name } of feature.methods.filter(
    (each) => kept !== undefined && !kept.includes(` ${each.name}(`),
  ))
    warn({
      code: 'cannot-edit',
      severity: 'warning',
      path,
      message: `this file is kept, and lacks ${name}, which its use case calls`,
      hint: 'Add it in each layer, or give --overwrite.',
    });
  return {
    files: [
      ...files,
      ...[...http.files].flatMap(([file, code]) => wholeFile(project, file, code, replacing)),
    ],
    warnings,
    notes: [
      ...notes,
      ...(getIt ? [`Call ${registerFunction(feature)}(GetIt.instance) when the app starts.`] : []),
    ],
    missingPackages: missingPackagesOf(view, folder, [
      packages[feature.presentation],
      ...(getIt ? ['get_it'] : []),
    ]),
  };
}
