/** Spells values and imports in TypeScript. */
import { dirname } from 'node:path';
import { relativePath } from '../../../project/files/paths.js';

export function quoted(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}

/** A value on one line. What is undefined or false is left out of an object. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value)
    .filter(([, item]) => item !== undefined && item !== false)
    .map(([key, item]) => `${propertyName(key)}: ${literal(item)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

export function propertyName(key: string): string {
  return /^[A-Za-z_]\w*$/.test(key) ? key : quoted(key);
}

/** Items between braces, each on a line of its own and followed by `end`. */
export function block(items: readonly string[], end = ','): string {
  if (items.length === 0) return '{}';
  return `{\n${items.map((item) => `${item.replace(/^(?=.)/gm, '  ')}${end}\n`).join('')}}`;
}

export function union(members: readonly string[]): string {
  return members.length > 0 ? members.join(' | ') : 'never';
}

/** How the file `from` imports the file `to`. */
export function specifierOf(from: string, to: string): string {
  const path = relativePath(dirname(from), to).replace(/\.ts$/, '.js');
  return path.startsWith('../') ? path : `./${path}`;
}

/** The name of a model in the Prisma client, and in the routes. */
export function clientName({ name }: { readonly name: string }): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}
