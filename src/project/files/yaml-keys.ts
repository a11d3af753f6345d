/** Finds a key in a YAML file, for an edit or an error at that place. */
import { spansInYaml, type YamlSpan } from './yaml.js';

export type KeyPath = readonly string[];

/** The key at `path`, or the nearest key around it that is written out. */
export function keySpan(text: string, path: KeyPath): YamlSpan {
  return path.reduce((span, key) => span.parts.get(key) ?? span, spansInYaml(text));
}
