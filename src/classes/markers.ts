/** What a class's markers make of it. */
import type { Declared } from '../dart/outline/outline.js';
import { findPragma, pragmasOf } from '../dart/outline/pragmas.js';

/** Anything that leads to a declaration, such as an `Ancestor`. */
export interface Marked {
  readonly declared: Pick<Declared, 'declaration'>;
}

/** Whether it is a `data` class. A DTO is one too, with another choice of members. */
export function isData({ declared }: Marked): boolean {
  return pragmasOf(declared.declaration).some(({ name }) => name === 'data' || name === 'dto');
}

export function isDto({ declared }: Marked): boolean {
  return findPragma(declared.declaration, 'dto') !== undefined;
}

export function isModel({ declared }: Marked): boolean {
  return findPragma(declared.declaration, 'model') !== undefined;
}
