/** Builds small OpenAPI documents, and runs what they are imported as. */
import { expectAnalyzerClean, expectOnVm } from './dart.js';
import { dartString } from './random-models.js';

export const [text, integer, number] = ['string', 'integer', 'number'].map((type) => ({ type }));

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

export const list = (items) => ({ type: 'array', items });

export const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  required,
  properties,
});

export const document = (schemas, more = {}) => ({
  'a.json': JSON.stringify({ openapi: '3.1.0', components: { schemas }, ...more }, undefined, 2),
});

/** Dart code that reads `json` as `type`, and expects the same text back and an instance of `variant`. */
export function goesBack(type: string, json: unknown, variant = type) {
  const literal = dartString(JSON.stringify(json));
  return `{
    final value = ${type}.fromJson(jsonDecode(${literal}));
    expect(['\${value.runtimeType}', jsonEncode(value.toJson())], ['${variant}', ${literal}]);
  }`;
}

export async function expectWorksAndIsClean(app, ...code: string[]) {
  await expectOnVm(app, code.join('\n'));
  await expectAnalyzerClean(app);
}
