/** Saves an import in the config, so that later runs and the wizard know it. */
import { basename, isAbsolute } from 'node:path';
import { withImport } from '../config/add-options.js';
import type { ImportRequest } from '../config/import-options.js';
import { optionsSchema } from '../config/schema.js';
import { holdsAccess } from '../importers/postman/secret-shapes.js';
import type { Step } from '../project/proposal.js';

export interface ConfigEntryLocation {
  readonly path: string;
  /** The position of this import among the config's generators, if it is there. */
  readonly index?: number;
}

export function savingStep(request: ImportRequest, { path, index }: ConfigEntryLocation): Step {
  const { kind, source, out, singleFile, environment, names = {} } = request;
  if (index === undefined && [source, environment ?? ''].some(holdsAccess)) {
    const notes = ['The config does not remember this import, because its address holds a secret.'];
    return () => ({ files: [], notes });
  }
  return ({ view }) => {
    const spelt = (place: string): string =>
      isAbsolute(place) ? view.relativePath(place) || '.' : place;
    const all = {
      ...request,
      environment: environment && spelt(environment),
      names: Object.keys(names).length > 0 ? names : undefined,
    };
    const options = Object.entries(all).filter(([key]) =>
      Object.hasOwn(optionsSchema.entries, key),
    );
    const entry = {
      type: kind,
      source: spelt(source),
      dir: spelt(out),
      output_file: singleFile && basename(singleFile),
      options: Object.fromEntries(options),
    };
    const old = view.source(path);
    return { files: [{ path, bom: old?.bom ?? false, text: withImport(old?.text, index, entry) }] };
  };
}
