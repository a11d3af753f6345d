/** The types of what endpoints send and receive: from a live answer, else a schema, else examples. */
import type { Answer } from '../../config/import-options.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import { parseJson } from '../../schema/documents.js';
import {
  anything,
  isJsonObject,
  listOf,
  named,
  scalar,
  type Definition,
  type Described,
  type ObjectDefinition,
  type Type,
} from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import { contentOf, isJsonMedia, type Content, type Response } from '../api/api.js';
import { labelOf } from '../api/read-result.js';
import { Inference } from '../json/inference.js';
import { addSamples } from '../json/sampler.js';
import { emptyShape } from '../json/shapes.js';
import { previousIds } from '../merge/lock.js';
import type { SchemaLocation } from '../openapi/schemas.js';
import type { ReadContext } from '../reader.js';
import { hasVariableKey, type KeyValue, type Payload } from './collection.js';
import type { NamedEndpoint, OpenedCollection } from './open.js';
import { isSurelySecretName } from './secret-shapes.js';
import { maskedKey, type Secrets } from './secrets.js';

const unknown: Content = { mediaType: '', encoding: 'unknown', type: anything };

export class Payloads {
  private readonly inference: Inference;

  constructor(
    private readonly context: ReadContext,
    private readonly collection: OpenedCollection,
  ) {
    const { allOptional } = context.request;
    this.inference = new Inference({
      allOptional,
      annotations: false,
      previousIds: previousIds(context.lock(), labelOf(context.request)),
      classCalled: () => undefined,
      warn: () => undefined,
    });
  }

  definitions(): Definition[] {
    const { schemas, secrets } = this.collection;
    const declared = schemas?.definitions() ?? [];
    for (const definition of declared) removeSecrets(definition, secrets);
    const inferred = this.inference.finish();
    for (const definition of inferred)
      if (definition.kind === 'object') this.dropMaskedKey(definition);
    return [...declared, ...inferred];
  }

  private dropMaskedKey({ id, fields }: ObjectDefinition): void {
    const index = fields.findIndex(({ key }) => key === maskedKey);
    if (index < 0) return;
    fields.splice(index, 1);
    this.context.warn({
      code: 'invalid-source',
      severity: 'warning',
      path: this.context.request.source,
      message: `'${id}' loses a field whose key looks like a secret`,
      hint: 'If it is an ordinary key, add the field to the class.',
    });
  }

  /** A parameter's type. It is a string unless `guesses`, since digits may be a code or a textual id. */
  parameterType(
    { schema, value, isText }: KeyValue,
    place: SchemaLocation,
    guesses: boolean,
  ): Type {
    const { schemas, resolve } = this.collection;
    if (schema && schemas) return schemas.typeOf(schema, place);
    const text = guesses && !isText ? resolve(value) : '';
    return scalar(
      /^(?:0|[1-9]\d{0,5})$/.test(text) ? 'int' : /^(?:true|false)$/.test(text) ? 'bool' : 'string',
    );
  }

  request({ id, name, body }: NamedEndpoint): Content | undefined {
    if (!body) return undefined;
    const place = { id: `${id}.request`, name: `${name} request` };
    const { fields, schema, mediaType } = body;
    if (!fields) {
      // An example shows one way to call it, and a schema all.
      const content = this.content(schema ? { ...body, examples: [] } : body, place, true);
      return content ?? contentOf(mediaType, undefined, true);
    }
    const definition = this.inference.declare({ id: place.id, names: [place.name] });
    for (const { key, isFile, description, ...field } of distinctPairs(fields)) {
      if (this.collection.secrets.isKey(key) || hasVariableKey({ key, ...field })) continue;
      const item = isFile ? scalar('binary') : this.parameterType({ key, ...field }, place, false);
      definition.fields.push({
        key,
        type: field.isRepeated && item.kind !== 'list' ? listOf(item) : item,
        optional: field.isRequired === undefined ? field.isOff : !field.isRequired,
        description: description && this.collection.secrets.masked(description),
      });
    }
    return contentOf(mediaType, () => named(definition), true);
  }

  /** An endpoint's responses. A collection need not list every status, so there is a case for the others. */
  responses({ id, name, responses }: NamedEndpoint, answer: Answer | undefined): Response[] {
    const byStatus = new Map<string, Payload>();
    for (const each of responses.filter(({ status }) => /^[1-5](?:\d\d|XX)$/.test(status))) {
      const before = byStatus.get(each.status);
      byStatus.set(each.status, {
        ...(!before || (describesValue(each.schema) && !describesValue(before.schema))
          ? each
          : before),
        examples: [...(before?.examples ?? []), ...each.examples],
      });
    }
    if (answer)
      byStatus.set(answer.status, { mediaType: 'application/json', examples: [answer.sample] });
    const success = [...byStatus.keys()].sort().find((status) => status.startsWith('2'));
    const known = [...byStatus]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([status, payload]) => {
        const words = status === success ? 'response' : `${status} response`;
        const content = this.content(
          payload,
          { id: `${id}.${words}`, name: `${name} ${words}` },
          false,
        );
        return { status, headers: [], contents: status === '204' ? [] : [content ?? unknown] };
      });
    const open = (status: string): Response => ({ status, headers: [], contents: [unknown] });
    return [...(success ? [] : [open('2XX')]), ...known, open('default')];
  }

  private content(
    { mediaType, examples, schema }: Payload,
    place: SchemaLocation,
    isRequest: boolean,
  ): Content | undefined {
    const { schemas } = this.collection;
    const samples = (describesValue(schema) ? [] : examples).flatMap(
      (each) => this.asJson(each, isJsonMedia(mediaType)) ?? [],
    );
    if (samples.length > 0 && !(isRequest && mediaType.includes('xml'))) {
      const shape = emptyShape();
      for (const text of samples) addSamples({ path: '', text }, shape, undefined);
      const type = this.inference.typeOf(shape, { id: place.id, word: place.name, owner: '' });
      return {
        mediaType: isJsonMedia(mediaType) ? mediaType : 'application/json',
        encoding: 'json',
        type,
      };
    }
    if (schema && schemas)
      return contentOf(mediaType, () => schemas.typeOf(schema, place), isRequest);
    return mediaType === '' || isJsonMedia(mediaType)
      ? undefined
      : contentOf(mediaType, undefined, isRequest);
  }

  /** An example as JSON, with its variables filled in and no secret as a key. Undefined if it is not JSON. */
  private asJson(example: string, isSaidToBe: boolean): string | undefined {
    const { resolve, secrets } = this.collection;
    const text = example.replace(
      /"(?:[^"\\]|\\.)*"(\s*:)?|\{\{[^{}]*\}\}/g,
      (whole, colon?: string) => {
        if (whole.startsWith('"'))
          return colon && secrets.isKey(whole.slice(1, -colon.length - 1))
            ? `"${maskedKey}":`
            : whole;
        const value = resolve(whole);
        return isJson(value) ? value : /^\{\{\$(?:timestamp|randomInt)/.test(whole) ? '0' : 'null';
      },
    );
    return (isSaidToBe || /^\s*[[{]/.test(text)) && isJson(text) ? text : undefined;
  }
}

/** Whether a schema says anything of its value. Apidog gives each new response an empty object's. */
function describesValue(schema: JsonNode | undefined): boolean {
  if (!schema || !isJsonObject(schema.value)) return false;
  return schema.entries().some(([key, node]) => {
    if (key === 'type') return node.value !== 'object' && node.value !== 'array';
    if (key === 'items' || key === 'additionalProperties') return describesValue(node);
    const isStructure =
      /^(?:\$ref|properties|patternProperties|prefixItems|enum|(?:all|any|one)Of)$/;
    return isStructure.test(key) && Object.keys(node.value ?? {}).length > 0;
  });
}

/** Masks the descriptions that a schema gave a definition, and drops the defaults that are secrets. */
function removeSecrets(definition: Definition, secrets: Secrets): void {
  const masked = ({ description }: Described): Described => ({
    description: description && secrets.masked(description),
  });
  Object.assign(definition, masked(definition));
  if (definition.kind === 'enum')
    for (const value of definition.values) Object.assign(value, masked(value));
  if (definition.kind !== 'object') return;
  definition.fields.forEach((field, index, all) => {
    const text = field.type.kind === 'scalar' && typeof field.default === 'string' && field.default;
    const isSecret = text && (isSurelySecretName(field.key) || secrets.isIn(text));
    all[index] = { ...field, ...masked(field), default: isSecret ? undefined : field.default };
  });
}

function isJson(text: string): boolean {
  try {
    parseJson({ path: '', text });
    return true;
  } catch (error) {
    if (error instanceof Problem) return false;
    throw error;
  }
}

export function distinctPairs(pairs: readonly KeyValue[]): (KeyValue & { isRepeated: boolean })[] {
  return [...new Set(pairs.map(({ key }) => key))].flatMap((key) => {
    const same = pairs.filter((each) => each.key === key);
    const [first = same[0], second] = same.filter(({ isOff }) => !isOff);
    return first ? { ...first, isRepeated: second !== undefined || key.endsWith('[]') } : [];
  });
}
