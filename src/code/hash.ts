/** The one hash that dartgen uses, to notice that a text has changed. */

export function hashOf(content: Buffer | string): string {
  // Loaded on demand: a run that finds no change hashes nothing.
  return process.getBuiltinModule('node:crypto').hash('sha1', content, 'base64url');
}

/** A hash that is short enough to stand in a comment or a record. */
export function shortHashOf(text: string): string {
  return hashOf(text).slice(0, 7);
}
