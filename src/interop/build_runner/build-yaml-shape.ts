/** Refuses a build.yaml that build_runner would refuse too, so that a typo never drops a setting in silence. */
import { problemAt, type SourceText, type Span } from '../../diagnostics/diagnostic.js';
import { asMap, type YamlMap } from './build-yaml.js';

const topKeys = [
  'targets',
  'builders',
  'post_process_builders',
  'global_options',
  'additional_public_assets',
  'triggers',
];
const targetKeys = ['auto_apply_builders', 'builders', 'dependencies', 'sources'];
const optionKeys = ['options', 'dev_options', 'release_options'];
const builderKeys = ['enabled', 'generate_for', 'runs_before', ...optionKeys];

/** `placeOf` finds the key to which some keys lead from the top of the file. */
export function requireBuildYamlShape(
  yaml: unknown,
  placeOf: (keys: readonly string[]) => readonly [SourceText, Span],
): void {
  const mapAt = (value: unknown, keys: readonly string[], known?: readonly string[]): YamlMap => {
    const map = asMap(value);
    const where = keys.length > 0 ? `under '${keys.at(-1)}'` : 'at the top of the file';
    if (map !== value && value !== null && value !== undefined) {
      const hint = 'Check its indentation, and that a plain space follows each colon.';
      throw problemAt('invalid-config', ...placeOf(keys), `there is no map ${where}`, hint);
    }
    const unknown = known && Object.keys(map).find((key) => !known.includes(key));
    if (unknown === undefined) return map;
    const message = `unknown key '${unknown}' ${where}`;
    const hint = `The keys are ${known?.join(', ')}.`;
    throw problemAt('invalid-config', ...placeOf([...keys, unknown]), message, hint);
  };
  const checkBuilders = (builders: unknown, keys: readonly string[]): void => {
    for (const [name, settings] of Object.entries(mapAt(builders, keys))) {
      const map = mapAt(settings, [...keys, name], builderKeys);
      for (const key of optionKeys) mapAt(map[key], [...keys, name, key]);
    }
  };
  const top = mapAt(yaml, [], topKeys);
  checkBuilders(top.global_options, ['global_options']);
  for (const [name, target] of Object.entries(mapAt(top.targets, ['targets']))) {
    const keys = ['targets', name];
    checkBuilders(mapAt(target, keys, targetKeys).builders, [...keys, 'builders']);
  }
}
