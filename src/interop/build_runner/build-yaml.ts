/** Reads what a build.yaml says about one builder. */
import { matchesGlob } from './globs.js';

export type YamlMap = Readonly<Record<string, unknown>>;

export function asMap(value: unknown): YamlMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Record<string, unknown>)
    : {};
}

function asStrings(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}

/** A builder's key as `package:builder`. In build.yaml, `freezed` and `freezed|freezed` mean the same. */
export function fullKey(key: string): string {
  return /[:|]/.test(key) ? key.replace('|', ':') : `${key}:${key}`;
}

/** Whether `key` names the builder. A key that starts with `:` is one of the package's own builders. */
export function namesBuilder(key: string, builder: string): boolean {
  return fullKey(key) === fullKey(builder) || fullKey(key) === `:${builder}`;
}

/** The builder that joins the code of all builders of shared parts into one `.g.dart` file. */
export const combiningBuilder = 'source_gen:combining_builder';

/** The files that `sources` or `generate_for` selects. An empty `include` sets no limit. */
export interface InputSet {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

function inputSet(value: unknown): InputSet {
  const { include = value, exclude } = asMap(value);
  return { include: asStrings(include), exclude: asStrings(exclude) };
}

export function selects({ include, exclude }: InputSet, path: string): boolean {
  const matches = (glob: string): boolean => matchesGlob(glob, path);
  return (include.length === 0 || include.some(matches)) && !exclude.some(matches);
}

/** How one target of build.yaml runs a builder. */
export interface BuilderTarget {
  readonly sources: InputSet;
  readonly generateFor: InputSet;
  readonly options: YamlMap;
  /** Whether the target lists the builder. If not, it runs only in a package that depends on it. */
  readonly isListed: boolean;
}

function settingsIn(builders: unknown, builder: string): YamlMap | undefined {
  const found = Object.entries(asMap(builders)).find(([key]) => namesBuilder(key, builder));
  return found && asMap(found[1]);
}

/** `release_options` count only under `build_runner build --release`, so they are passed over. */
function optionsIn(settings: YamlMap = {}): YamlMap {
  return { ...asMap(settings.options), ...asMap(settings.dev_options) };
}

function targetsIn(yaml: unknown): YamlMap[] {
  const targets = Object.values(asMap(asMap(yaml).targets)).map(asMap);
  return targets.length > 0 ? targets : [{}];
}

export function sourcesOfTargets(yaml: unknown): InputSet[] {
  return targetsIn(yaml).map(({ sources }) => inputSet(sources));
}

/** The targets in which the builder is enabled. */
export function builderTargets(yaml: unknown, builder: string): BuilderTarget[] {
  const global = optionsIn(settingsIn(asMap(yaml).global_options, builder));
  return targetsIn(yaml).flatMap((target) => {
    const own = settingsIn(target.builders, builder);
    if ((own ? own.enabled : target.auto_apply_builders) === false) return [];
    return {
      sources: inputSet(target.sources),
      generateFor: inputSet(own?.generate_for),
      options: { ...optionsIn(own), ...global },
      isListed: own !== undefined,
    };
  });
}

export function appliesTo({ sources, generateFor }: BuilderTarget, path: string): boolean {
  return selects(sources, path) && selects(generateFor, path);
}

export interface BuilderSettings {
  readonly isEnabled: boolean;
  readonly options: YamlMap;
}

/**
 * The settings of `builder` for the file at `path`, which is relative to the package. Targets that
 * never mention the builder are there for other builders, as after `dartgen migrate`, so then they
 * set no limit.
 */
export function builderSettings(yaml: unknown, builder: string, path: string): BuilderSettings {
  if (!targetsIn(yaml).some(({ builders }) => settingsIn(builders, builder)))
    return { isEnabled: true, options: optionsIn(settingsIn(asMap(yaml).global_options, builder)) };
  const target = builderTargets(yaml, builder).find((each) => appliesTo(each, path));
  return { isEnabled: target !== undefined, options: target?.options ?? {} };
}

/** A place where build.yaml configures a builder. */
export interface BuilderMention {
  readonly key: string;
  /** The keys that lead to it, with its own as the last. */
  readonly path: readonly string[];
  /** Whether the mention alone makes the builder run. */
  readonly enables: boolean;
}

export function builderMentions(yaml: unknown): BuilderMention[] {
  const { targets, global_options: global } = asMap(yaml);
  return [
    ...Object.entries(asMap(targets)).flatMap(([name, target]) =>
      Object.entries(asMap(asMap(target).builders)).map(([key, settings]) => ({
        key,
        path: ['targets', name, 'builders', key],
        enables: asMap(settings).enabled !== false,
      })),
    ),
    ...Object.keys(asMap(global)).map((key) => ({
      key,
      path: ['global_options', key],
      enables: false,
    })),
  ];
}

/** What build_runner reads when a target has no `sources`. */
export const defaultSources: readonly string[] = [
  'lib',
  'bin',
  'test',
  'integration_test',
  'example',
  'benchmark',
  'tool',
  'web',
  'node',
  'assets',
].map((folder) => `${folder}/**`);

/** A builder that a package offers under `builders`. */
export interface BuilderDefinition {
  readonly name: string;
  /** Such as `dependents`, or `none` for a builder that runs only where a build.yaml lists it. */
  readonly autoApply: string;
  /** The keys of the builders that run wherever this one does. */
  readonly applies: readonly string[];
}

export function builderDefinitions(yaml: unknown): BuilderDefinition[] {
  return Object.entries(asMap(asMap(yaml).builders)).map(([name, definition]) => {
    const { auto_apply: autoApply, applies_builders: applies } = asMap(definition);
    return {
      name,
      autoApply: typeof autoApply === 'string' ? autoApply : 'none',
      applies: asStrings(applies),
    };
  });
}
