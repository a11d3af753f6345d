/** Browses an account at Postman or Apidog for the source of an import. */
import { UsageError } from '../../config/config.js';
import type { Service } from '../../config/services.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import {
  apidogEnvironments,
  apidogProjects,
  postmanCollections,
  postmanEnvironments,
  postmanWorkspaces,
  type Listed,
} from '../../network/listings.js';
import type { ServiceClient } from '../../network/services.js';
import { askText, pickOne, tell, type Choice } from './questions.js';

export interface PickedSource {
  readonly source: string;
  /** It is empty if the user wants none, and undefined if they were not asked. */
  readonly environment?: string;
}

function choicesOf(items: readonly Listed[]): Choice<string>[] {
  return items.map(({ id, name, detail }) => ({ value: id, label: name, hint: detail }));
}

async function pickEnvironment(
  service: Service,
  items: readonly Listed[],
): Promise<string | undefined> {
  if (items.length === 0) return undefined;
  const id = await pickOne('Which environment?', [
    ...choicesOf(items),
    { value: '', label: 'None' },
  ]);
  return id && `${service}:${id}`;
}

/** `needsEnvironment` is false if the command line has given one. */
export async function browsePostman(
  client: ServiceClient,
  needsEnvironment: boolean,
): Promise<PickedSource> {
  let workspaces = await postmanWorkspaces(client);
  while (workspaces.length > 0) {
    const workspace = await pickOne('Which workspace?', choicesOf(workspaces));
    const collections = await postmanCollections(client, workspace);
    if (collections.length > 0) {
      const source = `postman:${await pickOne('Which collection?', choicesOf(collections))}`;
      const environments = needsEnvironment ? await postmanEnvironments(client, workspace) : [];
      return { source, environment: await pickEnvironment('postman', environments) };
    }
    tell('That workspace has no collection.');
    workspaces = workspaces.filter(({ id }) => id !== workspace);
  }
  throw new UsageError('this Postman account has no workspace with a collection');
}

/** Apidog does not promise these lists, so the wizard goes on without one. */
async function unlessUnlisted(list: Promise<readonly Listed[]>): Promise<readonly Listed[]> {
  try {
    return await list;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    for (const { path, message } of error.diagnostics) tell(`${path}: ${message}`);
    return [];
  }
}

export async function browseApidog(
  client: ServiceClient,
  needsEnvironment: boolean,
): Promise<PickedSource> {
  const projects = await unlessUnlisted(apidogProjects(client));
  const project =
    projects.length > 0
      ? await pickOne('Which project?', choicesOf(projects))
      : await askText("The project's id, from its settings", (answer) =>
          /^\d+$/.test(answer) ? undefined : 'It is a number.',
        );
  const environments = needsEnvironment
    ? await unlessUnlisted(apidogEnvironments(client, project))
    : [];
  return {
    source: `apidog:${project}`,
    environment: await pickEnvironment('apidog', environments),
  };
}
