/** An example of the file that dartgen writes for each schema. The adapters are checked against it. */
import type { Operation } from './core/options.js';
import type { Schema } from './core/tables.js';

export interface Models {
  note: { operation: Operation; field: 'id'; relation: never; row: { id: number } };
}

export const schema: Schema = {
  provider: 'postgresql',
  enums: {},
  models: { note: { keys: { id: ['id'] }, fields: { id: { type: 'Int' } }, relations: {} } },
};
