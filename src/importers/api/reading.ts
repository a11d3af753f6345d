/** What an API adds to an import: a client, actions, or only a library that exports its models. */
import { dirname, join } from 'node:path';
import type { ImportRequest } from '../../config/import-options.js';
import type { Definition } from '../../schema/model.js';
import { snake } from '../../schema/names.js';
import type { ReadContext, Reading } from '../reader.js';
import { planActions } from './actions.js';
import type { Api } from './api.js';
import { planClient } from './client.js';

export function labelOf({ name, kind }: ImportRequest): string {
  return snake(name ?? '') || kind;
}

export function modeOf({ modelsOnly, mode }: ImportRequest, usual: 'client' | 'action'): string {
  return modelsOnly ? 'response-only' : (mode ?? usual);
}

export function readingOf(
  context: ReadContext,
  api: Api,
  definitions: readonly Definition[],
  usual: 'client' | 'action',
): Reading {
  const { request } = context;
  const label = labelOf(request);
  const mode = api.operations.length > 0 ? modeOf(request, usual) : undefined;
  const more =
    mode === 'client'
      ? planClient(context, api)
      : mode === 'action'
        ? planActions(context, api)
        : undefined;
  const barrel =
    request.package === undefined
      ? join(request.out, `${label}.dart`)
      : join(dirname(request.out), `${request.package}.dart`);
  if (!more && definitions.length === 0)
    return { label, definitions, notes: ['The source has nothing to import.'] };
  return { label, definitions, more, barrel: barrel === request.singleFile ? undefined : barrel };
}
