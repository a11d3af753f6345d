/** The TypeScript that a Prisma server is made of, as text, by its path in the output folder. */
import coreAccess from './prisma/core/access.ts?raw';
import coreAggregates from './prisma/core/aggregates.ts?raw';
import coreApi from './prisma/core/api.ts?raw';
import coreBodies from './prisma/core/bodies.ts?raw';
import coreConditions from './prisma/core/conditions.ts?raw';
import coreData from './prisma/core/data.ts?raw';
import coreErrors from './prisma/core/errors.ts?raw';
import coreFieldFilters from './prisma/core/field-filters.ts?raw';
import coreFilters from './prisma/core/filters.ts?raw';
import coreInput from './prisma/core/input.ts?raw';
import coreLists from './prisma/core/lists.ts?raw';
import coreNestedWrites from './prisma/core/nested-writes.ts?raw';
import coreOptions from './prisma/core/options.ts?raw';
import coreReads from './prisma/core/reads.ts?raw';
import coreRows from './prisma/core/rows.ts?raw';
import coreScopes from './prisma/core/scopes.ts?raw';
import coreSelections from './prisma/core/selections.ts?raw';
import coreTables from './prisma/core/tables.ts?raw';
import coreTextFilters from './prisma/core/text-filters.ts?raw';
import coreValues from './prisma/core/values.ts?raw';
import coreWriteChecks from './prisma/core/write-checks.ts?raw';
import coreWrites from './prisma/core/writes.ts?raw';
import express from './prisma/express.ts?raw';
import expressHandlers from './prisma/express/handlers.ts?raw';
import expressQueryStrings from './prisma/express/query-strings.ts?raw';
import expressValidators from './prisma/express/validators.ts?raw';
import nestApi from './prisma/nest/api.ts?raw';
import nestHttp from './prisma/nest/http.ts?raw';
import nestResults from './prisma/nest/results.ts?raw';

export const serverFiles: Readonly<Record<string, string>> = {
  'core/access.ts': coreAccess,
  'core/aggregates.ts': coreAggregates,
  'core/api.ts': coreApi,
  'core/bodies.ts': coreBodies,
  'core/conditions.ts': coreConditions,
  'core/data.ts': coreData,
  'core/errors.ts': coreErrors,
  'core/field-filters.ts': coreFieldFilters,
  'core/filters.ts': coreFilters,
  'core/input.ts': coreInput,
  'core/lists.ts': coreLists,
  'core/nested-writes.ts': coreNestedWrites,
  'core/options.ts': coreOptions,
  'core/reads.ts': coreReads,
  'core/rows.ts': coreRows,
  'core/scopes.ts': coreScopes,
  'core/selections.ts': coreSelections,
  'core/tables.ts': coreTables,
  'core/text-filters.ts': coreTextFilters,
  'core/values.ts': coreValues,
  'core/write-checks.ts': coreWriteChecks,
  'core/writes.ts': coreWrites,
  'express.ts': express,
  'express/handlers.ts': expressHandlers,
  'express/query-strings.ts': expressQueryStrings,
  'express/validators.ts': expressValidators,
  'nest/api.ts': nestApi,
  'nest/http.ts': nestHttp,
  'nest/results.ts': nestResults,
};
