/** When an import may be answered from the memory of the last one. */
import { hashOf } from '../code/hash.js';
import type { ImportRequest } from '../config/import-options.js';
import type { StepIdentity } from '../project/repeats.js';

/** An import of fewer definitions is done about as soon as it could be recalled. */
export const fewestToRemember = 50;

/** The flags that a command's request holds besides its options. They change only the report. */
const reportFlags = new Set(['dryRun', 'json', 'quiet']);

export function identityOf(request: ImportRequest): StepIdentity {
  const { kind, source, out, name } = request;
  const options = Object.entries(request).filter(([key]) => !reportFlags.has(key));
  return {
    name: JSON.stringify([kind, source, out, name]),
    inputs: hashOf(JSON.stringify(options, (_, value: unknown) => asPlainData(value))),
  };
}

/** JSON has no form for a map or a set, and a slow one for the bytes of a fetched source. */
function asPlainData(value: unknown): unknown {
  if (value instanceof Set) return [...(value as Set<unknown>)];
  if (!(value instanceof Map)) return value;
  return Array.from(value as Map<unknown, unknown>, ([key, item]) => [
    key,
    Buffer.isBuffer(item) ? hashOf(item) : item,
  ]);
}
