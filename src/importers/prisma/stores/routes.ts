/** The enum of a NestJS backend's routes, for calls that no store makes. */
import { resolve } from 'node:path';
import { call } from '../../../code/expressions.js';
import { classWithGroups } from '../../../code/library.js';
import { stringLiteral } from '../../../code/literals.js';
import { fieldDeclaration } from '../../../code/members.js';
import { dart } from '../../../code/template.js';
import { Problem } from '../../../diagnostics/diagnostic.js';
import { compareText, isWithin, relativePath } from '../../../project/files/paths.js';
import type { Nameable } from '../../../schema/model.js';
import { distinctNames, memberName } from '../../../schema/names.js';
import { readSource, type ReadContext } from '../../reader.js';
import { routesIn, type NestRoute } from './nest-routes.js';
import { enumValues } from './store-classes.js';
import type { StoreFile } from './store-file.js';

export const routesEnum: Nameable = { id: 'stores/routes', names: ['BackendRoute', 'NestRoute'] };

function invalidOption(path: string, message: string, hint: string): Problem {
  return new Problem({ code: 'invalid-option', severity: 'error', path, message, hint });
}

export function routesPath({ request }: ReadContext): string {
  const { out, source, routesFile = 'backend_routes.dart' } = request;
  const path = resolve(out, routesFile);
  if (isWithin(out, path) && path.endsWith('.dart')) return path;
  const message = "'routesFile' must name a Dart file in the import's folder";
  throw invalidOption(source, message, "Give a name such as 'backend_routes.dart'.");
}

/** Reads the controllers below `folder`, without its tests and what a build has written. */
export function readRoutes(context: ReadContext, folder: string): NestRoute[] {
  const files = context.sourceFiles(folder);
  const hint = 'Give the folder of your NestJS sources.';
  if (!files) throw invalidOption(folder, "'routesFrom' is not a folder", hint);
  const skipped = /(?:^|\/)(?:node_modules|dist)\/|[.-](?:spec|test|d)\.[cm]?ts$/;
  const routes = files
    .filter((path) => /\.[cm]?ts$/.test(path) && !skipped.test(relativePath(folder, path)))
    .sort(compareText)
    .map((path) => readSource(context, path))
    .filter(({ text }) => text.includes('@Controller'))
    .flatMap((source) => routesIn(source, context.warn));
  if (routes.length > 0) return routes;
  throw invalidOption(folder, "the folder of 'routesFrom' has no controller with a route", hint);
}

export function printRoutes(file: StoreFile, routes: readonly NestRoute[]): void {
  const name = file.own(routesEnum);
  const names = distinctNames(routes, ({ controller, handler }) => {
    const words = `${controller.replace(/Controller$/, '')} ${handler}`;
    const reserved = ['values', 'index', 'name', 'method', 'path', 'orm'];
    return { name: memberName(words, 'route', reserved), isExact: true };
  });
  const values = routes.map((route) =>
    call(names.get(route) ?? '', [stringLiteral(route.method), stringLiteral(route.path)]),
  );
  const text = `final ${file.scope.core('String')}`;
  file.declare(
    "The routes of the backend's controllers. The stores' `send` calls one.",
    classWithGroups(`enum ${name}`, dart`implements ${file.shared('Endpoint')}`, [
      enumValues(values),
      `const ${name}(this.method, this.path);`,
      fieldDeclaration('override', text, 'method'),
      fieldDeclaration('override', text, 'path'),
    ]),
  );
}
