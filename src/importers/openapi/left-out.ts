/** Keeps a flaw in one part of a document from stopping the whole import. */
import { Problem } from '../../diagnostics/diagnostic.js';
import type { ReadContext } from '../reader.js';

export type Warn = ReadContext['warn'];

/**
 * Reads a part of a document, and gives a list of just that. If the part has a flaw, the list is
 * empty, and a warning says that `part` is left out. Without `warn`, the flaw stays an error.
 */
export function unlessFlawed<Part>(warn: Warn | undefined, part: string, read: () => Part): Part[] {
  try {
    return [read()];
  } catch (error) {
    // A document that is too large has no flaw in this part, and every later part would fail too.
    if (!warn || !(error instanceof Problem) || error.message.includes('more than the limit'))
      throw error;
    for (const each of error.diagnostics)
      warn({ ...each, severity: 'warning', message: `${part} is left out: ${each.message}` });
    return [];
  }
}
