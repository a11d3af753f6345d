/** Learns from the builder's `.g.dart` file what the version that wrote it did. */
import { generatedNamesOf, keyOfAlias } from './names.js';

/** Before version 7, an enum was written as its index. Since then the map holds the enum itself. */
export function writesEnumIndexes(part: string): boolean {
  return /\.values\s*\.indexOf\(\s*model\./.test(part);
}

/** Before version 6, a null model was written as `{}` or null, and the classes were immutable. */
export function isFromBeforeVersion6(part: string): boolean {
  return /if \(model == null\) \{\s*return\b/.test(part);
}

/** The JSON key of each field of `model`. Undefined if the part does not list them. */
export function keysOfFields(part: string, model: string): Map<string, string> | undefined {
  const start = part.indexOf(`abstract class ${generatedNamesOf(model).fields} {`);
  if (start < 0) return undefined;
  const body = part.slice(start, part.indexOf('\n}', start));
  const constants = body.matchAll(/static const String ([\w$]+) =\s*'(.*)';/g);
  return new Map([...constants].map(([, name = '', key = '']) => [name, keyOfAlias(key)]));
}

/** The part without the banners of the builder's two sections. */
export function withoutBanners(part: string): string {
  return part.replace(/^\/\/ \*+\r?\n\/\/ (?:JsonModel|Serializer)Generator\r?\n\/\/ \*+\s*/gm, '');
}
