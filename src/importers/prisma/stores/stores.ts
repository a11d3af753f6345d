/**
 * What `--stores` adds to a Prisma import. All the stores are in one library that is replaced whole,
 * so a model that leaves the schema leaves no store behind that would not compile.
 */
import { join } from 'node:path';
import { problemWithFile, Problem } from '../../../diagnostics/diagnostic.js';
import { legalFileName } from '../../../project/files/file-names.js';
import type { Nameable } from '../../../schema/model.js';
import { snake } from '../../../schema/names.js';
import { httpSupport, transportNames } from '../../../support/http.js';
import { storeSupport } from '../../../support/stores.js';
import type { Printer } from '../../print/printer.js';
import type { ReadContext, ReadResult } from '../../reader.js';
import type { Datamodel } from '../engine.js';
import { printFields, printIncludes } from './fields.js';
import { printCreate, printKey, printUpdate } from './inputs.js';
import { planStores } from './plan.js';
import { printRoutes, readRoutes, routesEnum, routesPath } from './routes.js';
import { groupOf, printEndpoints, printGroup, printStore } from './store-classes.js';
import { StoreFile } from './store-file.js';

const storeOptions = ['relationDepth', 'routesFrom', 'routesFile', 'devtools'] as const;

/** Adds the stores to the `models` of an import, if it asks for them. */
export function withStores(
  context: ReadContext,
  datamodel: Datamodel,
  models: ReadResult,
): ReadResult {
  const { request, view, overrides } = context;
  const { out, singleFile, routesFrom, relationDepth = 4, devtools = false } = request;
  checkOptions(context, datamodel);
  if (!request.stores) return models;

  const plans = planStores(datamodel, models.definitions, overrides);
  const nameable: Nameable = {
    id: 'stores/all',
    names: [`${models.label} stores`, `${models.label} store group`],
  };
  const routes = routesFrom === undefined ? undefined : readRoutes(context, routesFrom);
  const barrel = join(out, legalFileName(`${models.label}.dart`, 'api'));

  const print = (printer: Printer): void => {
    const path = join(out, `${snake(printer.settings.namer.nameOf(nameable))}.dart`);
    const [http, shared] = [httpSupport(view, path), storeSupport(view, path, devtools)];
    for (const [at, code] of [...http.files, ...shared.files]) printer.wholeFiles.set(at, code);
    printer.exported
      .set(http.transport, transportNames)
      .set(http.adapter.path, [http.adapter.name]);
    for (const [at, names] of shared.exported) printer.exported.set(at, names);
    const write = ({ scope: { path: at }, text }: StoreFile): void => {
      if (at === barrel || printer.scopes.has(at) || printer.wholeFiles.has(at)) {
        const hint = "Choose another name with --single-file, 'output_file' or 'routesFile'.";
        throw problemWithFile('name-clash', at, 'is wanted for two outputs of the import', hint);
      }
      printer.wholeFiles.set(at, text);
      printer.exported.set(at, []);
    };

    const file = new StoreFile(printer, path, shared.library, plans);
    const group = groupOf(nameable, plans.values());
    printGroup(file, group, http, relationDepth);
    for (const plan of plans.values()) {
      printStore(file, plan, group);
      printFields(file, plan);
      printIncludes(file, plan);
      printKey(file, plan);
      if (!plan.model.isView) printCreate(file, plan);
      if (!plan.model.isView) printUpdate(file, plan);
      printEndpoints(file, plan);
    }
    write(file);
    if (!routes) return;
    const routesFile = new StoreFile(printer, routesPath(context), shared.library, new Map());
    printRoutes(routesFile, routes);
    write(routesFile);
  };

  const classes = [...plans.values()].flatMap((plan) => Object.values(plan.classes));
  return {
    ...models,
    extras: { names: [nameable, ...classes, ...(routes ? [routesEnum] : [])], print },
    barrel: barrel === singleFile ? undefined : barrel,
  };
}

function checkOptions({ request, warn }: ReadContext, { types }: Datamodel): void {
  const { source: path, stores, style, routesFrom, routesFile } = request;
  const unused = (option: string, needed: string): void =>
    warn({
      code: 'unused-option',
      severity: 'warning',
      path,
      message: `the option '${option}' does nothing without '${needed}'`,
      hint: `Add '${needed}', or remove '${option}'.`,
    });
  if (!stores) {
    for (const option of storeOptions) if (request[option]) unused(option, 'stores');
    return;
  }
  if (routesFile !== undefined && routesFrom === undefined) unused('routesFile', 'routesFrom');
  if (style === 'model' && types.length > 0) {
    // The toJson of that style gives text, which a store would send as a string.
    const message = "a store cannot write a composite type in the style 'model'";
    const hint = 'Choose another style.';
    throw new Problem({ code: 'invalid-option', severity: 'error', path, message, hint });
  }
}
