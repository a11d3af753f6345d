/**
 * The quick way to parse a large JSON text. Besides being faster than a parser in JavaScript,
 * `JSON.parse` gives compact strings. A string that is sliced from a text takes two bytes a character
 * if any character of that text needs two, and so does all the code that is built from it.
 */

/**
 * The value of `text`, with objects that have no prototype. It is undefined for all that a full
 * parser must look at: an error, a comment, nesting beyond `maximumDepth`, or digits that a number
 * cannot hold.
 */
export function parseStrictJson(text: string, maximumDepth: number): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  return dropPrototypes(value, maximumDepth) ? value : undefined;
}

/** Returns false, and stops, at a value that is too deep or too large. */
function dropPrototypes(value: unknown, depthLeft: number): boolean {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== 'object' || value === null) return true;
  if (depthLeft === 0) return false;
  if (!Array.isArray(value)) Object.setPrototypeOf(value, null);
  for (const item of Object.values(value)) if (!dropPrototypes(item, depthLeft - 1)) return false;
  return true;
}
