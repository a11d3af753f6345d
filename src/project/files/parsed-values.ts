/** Looks into parsed YAML or JSON, whose shape nobody has checked. */

/** The value at `keys`. */
export function at(value: unknown, ...keys: string[]): unknown {
  return keys.reduce<unknown>(
    (inner, key) => (isRecord(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined),
    value,
  );
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function textAt(value: unknown, ...keys: string[]): string | undefined {
  const found = at(value, ...keys);
  return typeof found === 'string' ? found : undefined;
}

/** The keys of the map at `keys`, such as the names under `dependencies`. */
export function keysAt(value: unknown, ...keys: string[]): string[] {
  const found = at(value, ...keys);
  return isRecord(found) ? Object.keys(found) : [];
}
