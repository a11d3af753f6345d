/** The Dart library that a package's Prisma stores share. It lies below the HTTP libraries, which it calls. */
import type { View } from '../project/view.js';
import { httpFile } from './http.js';
import cache from './stores/cache.dart?raw';
import devtools from './stores/devtools.dart?raw';
import fields from './stores/fields.dart?raw';
import filter from './stores/filter.dart?raw';
import inputs from './stores/inputs.dart?raw';
import model_store from './stores/model_store.dart?raw';
import query from './stores/query.dart?raw';
import relations from './stores/relations.dart?raw';
import store_group from './stores/store_group.dart?raw';
import stores from './stores/stores.dart?raw';
import totals from './stores/totals.dart?raw';
import view_store from './stores/view_store.dart?raw';

/** The names that an application writes. The others stay out of its way, since only generated code needs them. */
const publicNames = [
  ...['Connect', 'Endpoint', 'Filter', 'Include', 'ModelStore', 'Ordering', 'Relink', 'RowCache'],
  ...['RowKey', 'StoreChange', 'StoreException', 'StoreGroup', 'Totals', 'ViewStore'],
];

const publicLibrary = `/// What an application needs to name when it uses the stores.
library;

export 'stores.dart'
    show
${publicNames.map((name) => `        ${name}`).join(',\n')};
`;

export interface StoreSupport {
  /** The code of each file, by its path. */
  readonly files: ReadonlyMap<string, string>;
  /** The path of the library that generated code imports. */
  readonly library: string;
  /** The libraries for the application, each with its names. */
  readonly exported: ReadonlyMap<string, readonly string[]>;
}

/** The stores' libraries for the package of the file at `path`. */
export function storeSupport(view: View, path: string, withDevtools: boolean): StoreSupport {
  const at = (name: string): string => httpFile(view, path, `stores/${name}.dart`);
  const code = {
    ...{ stores, cache, fields, filter, inputs, model_store, query, relations },
    ...{ store_group, totals, view_store, public: publicLibrary },
    ...(withDevtools && { devtools }),
  };
  const exported = new Map([[at('public'), publicNames]]);
  if (withDevtools) exported.set(at('devtools'), ['reportToDevTools']);
  return {
    files: new Map(Object.entries(code).map(([name, text]) => [at(name), text])),
    library: at('stores'),
    exported,
  };
}
