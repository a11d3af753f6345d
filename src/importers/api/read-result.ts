/** What an API adds to an import: a client, actions, or only a library that exports its models. */
import { dirname, join } from 'node:path';
import type { ImportRequest } from '../../config/import-options.js';
import { legalFileName } from '../../project/files/file-names.js';
import type { Definition } from '../../schema/model.js';
import { snake } from '../../schema/names.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { planActions } from './actions.js';
import type { Api } from './api.js';
import { planClient } from './client.js';

/** The name of an import in the lock, and of the library that exports it. */
export function labelOf({ name, kind }: ImportRequest): string {
  return snake(name ?? '') || kind;
}

/** What to write for each endpoint. `usual` applies if no option says. */
export function modeOf({ modelsOnly, mode }: ImportRequest, usual: 'client' | 'action'): string {
  return modelsOnly ? 'response-only' : (mode ?? usual);
}

export function resultForApi(
  context: ReadContext,
  api: Api,
  definitions: readonly Definition[],
  usual: 'client' | 'action',
): ReadResult {
  const { request } = context;
  const label = labelOf(request);
  const mode = api.operations.length > 0 ? modeOf(request, usual) : undefined;
  const extras =
    mode === 'client'
      ? planClient(context, api, label)
      : mode === 'action'
        ? planActions(context, api)
        : undefined;
  const folder = request.package === undefined ? request.out : dirname(request.out);
  const name = `${request.package ?? label}.dart`;
  // Other code imports the library that an earlier import wrote, so that one keeps its name.
  const barrel = join(
    folder,
    context.isTaken(join(folder, name)) ? name : legalFileName(name, 'api'),
  );
  if (!extras && definitions.length === 0)
    return { label, definitions, notes: ['The source has nothing to import.'] };
  return { label, definitions, extras, barrel: barrel === request.singleFile ? undefined : barrel };
}
