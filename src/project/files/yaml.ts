/** YAML 1.2 with merge keys: a file's value, and the place of a part of it. */
import {
  CORE_SCHEMA,
  EVENT_ID,
  getScalarValue,
  loadAll,
  mergeTag,
  parseEvents,
  YAMLException,
} from 'js-yaml';
import { findMergeConflict } from '../../dart/lexical/merge-conflicts.js';
import {
  Problem,
  problemAt,
  problemWithFile,
  type SourceText,
  type Span,
} from '../../diagnostics/diagnostic.js';
import { nestedTooDeeply } from '../../diagnostics/limits.js';

const schema = CORE_SCHEMA.withTags(mergeTag);
const maxDepth = 100;

/** Parses a YAML file. An empty one gives null. */
export function parseYaml(source: SourceText): unknown {
  try {
    const [value = null, ...others] = loadAll(source.text, {
      schema,
      maxDepth,
      maxTotalMergeKeys: 1_000_000,
    });
    if (others.every((other) => other === null)) return value;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const conflict = findMergeConflict(source);
    if (conflict) throw new Problem(conflict);
    const start = Math.min(error.mark?.position ?? 0, source.text.trimEnd().length);
    const span = { start, end: start + 1 };
    if (error.reason.includes('maxDepth'))
      throw nestedTooDeeply(source, span, maxDepth, 'Make it flatter.');
    throw problemAt(
      'invalid-config',
      source,
      span,
      `invalid YAML: ${error.reason}`,
      'Mend the file.',
    );
  }
  throw problemWithFile(
    'invalid-config',
    source.path,
    'holds more than one YAML document',
    'Keep one.',
  );
}

/** Where a value stands: at its key if it has one. `parts` has the values in it, by key or index. */
export interface YamlSpan extends Span {
  readonly parts: Map<string, YamlSpan>;
}

/** Finds where each value stands in a text that `parseYaml` has accepted. */
export function spansInYaml(text: string): YamlSpan {
  const top: YamlSpan = { start: 0, end: 1, parts: new Map() };
  const open: { place: YamlSpan; isMap: boolean; key?: Span & { text: string } }[] = [];
  for (const event of parseEvents(text, {})) {
    if (event.type === EVENT_ID.POP) open.pop();
    if (event.type === EVENT_ID.DOCUMENT) open.push({ place: top, isMap: false });
    const owner = open.at(-1);
    if (!owner || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) continue;
    const isScalar = event.type === EVENT_ID.SCALAR;
    const at = isScalar ? event.valueStart : 'start' in event ? event.start : event.anchorStart;
    const start = at < 0 ? owner.place.start : at;
    const own = { start, end: Math.max(isScalar ? event.valueEnd : 0, start + 1) };
    const {
      key,
      isMap,
      place: { parts },
    } = owner;
    const place = { ...(key ?? own), parts: new Map<string, YamlSpan>() };
    if (isMap && !key) owner.key = { ...own, text: isScalar ? getScalarValue(text, event) : '' };
    else parts.set(key?.text ?? String(parts.size), place);
    if (key) owner.key = undefined;
    if ('start' in event) open.push({ place, isMap: event.type === EVENT_ID.MAPPING });
  }
  return top.parts.get('0') ?? top;
}
