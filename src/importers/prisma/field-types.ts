/** The types of Prisma's fields in the schema model. */
import {
  anything,
  named,
  scalar,
  type Definition,
  type Scalar,
  type Type,
} from '../../schema/model.js';
import type { PrismaField } from './engine.js';

const scalars: ReadonlyMap<string, Scalar> = new Map([
  ['String', 'string'],
  ['Boolean', 'bool'],
  ['Int', 'int'],
  ['BigInt', 'bigInt'],
  ['Float', 'double'],
  ['Decimal', 'decimal'],
  ['DateTime', 'instant'],
  ['Bytes', 'bytes'],
]);

/** The type of a field's value, or of one item if it is a list. `definitions` are by their id. */
export function itemTypeOf(
  { type }: PrismaField,
  definitions: ReadonlyMap<string, Definition>,
): Type {
  const [target, own] = [definitions.get(type), scalars.get(type)];
  return target ? named(target) : own ? scalar(own) : anything;
}
