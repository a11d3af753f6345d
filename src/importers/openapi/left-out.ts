/** Keeps a flaw in one part of a document from stopping the whole import. */
import { Problem } from '../../diagnostics/diagnostic.js';
import type { JsonNode } from '../../schema/node.js';
import type { ReadContext } from '../reader.js';

export type Warn = ReadContext['warn'];

/** Says that the import needs other flags. Nothing is left out for it: that would give half a client. */
export class NeedsOtherFlags extends Problem {
  constructor(node: JsonNode, message: string, hint: string) {
    super(...node.problem(message, hint).diagnostics);
  }
}

/**
 * Reads a part of a document, and gives a list of just that. If the part has a flaw, the list is
 * empty, and a warning says that `part` is left out. Without `warn`, the flaw stays an error.
 */
export function unlessFlawed<Part>(warn: Warn | undefined, part: string, read: () => Part): Part[] {
  try {
    return [read()];
  } catch (error) {
    if (!warn || !(error instanceof Problem) || error instanceof NeedsOtherFlags) throw error;
    for (const each of error.diagnostics)
      warn({ ...each, severity: 'warning', message: `${part} is left out: ${each.message}` });
    return [];
  }
}
