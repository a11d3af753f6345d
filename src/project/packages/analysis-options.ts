/** Reads what dartgen needs of an analysis_options.yaml: the page width, and the lints that are on. */
import { knownRules, recommendedRules, veryGoodRules, type Lints } from '../../lints/rules.js';
import { at, keysAt } from '../files/parsed-values.js';

export interface AnalysisOptions {
  /** The width to which `dart format` breaks lines. */
  readonly pageWidth: number;
  readonly lints: Lints;
}

interface OptionsFiles {
  /** The value of a YAML file, or undefined if it is missing. */
  readonly yaml: (path: string) => unknown;
  readonly resolve: (from: string, uri: string) => string | undefined;
}

const defaultPageWidth = 80;
const maximumIncludeDepth = 100;

/** Stand-ins for the options of the usual packages of lints, until `pub get` has fetched them. */
const wellKnownIncludes: readonly (readonly [uri: RegExp, options: object])[] = [
  [
    /^package:very_good_analysis\//,
    {
      analyzer: { language: { 'strict-raw-types': true } },
      linter: { rules: [...veryGoodRules, ...recommendedRules, 'prefer_single_quotes'] },
    },
  ],
  [
    /^package:(?:flutter_lints\/|lints\/recommended\.yaml)/,
    { linter: { rules: recommendedRules } },
  ],
];

/** Reads the file at `path` and those that it includes. A missing file gives the defaults. */
export function readAnalysisOptions(path: string, files: OptionsFiles): AnalysisOptions {
  const layers = withIncludes(path, files, []);
  const widths = layers.map((options) => at(options, 'formatter', 'page_width'));
  const isEnabled = new Map(layers.flatMap(switchesIn));
  const isSilenced = new Map(layers.flatMap(silencingIn));
  return {
    pageWidth: widths.findLast(isPageWidth) ?? defaultPageWidth,
    lints: new Set(knownRules.filter((rule) => isEnabled.get(rule) && !isSilenced.get(rule))),
  };
}

/** The values of the included files, and then the file's own. A later one overrides an earlier one. */
function withIncludes(path: string, files: OptionsFiles, including: readonly string[]): unknown[] {
  if (including.includes(path) || including.length > maximumIncludeDepth) return [];
  const options = files.yaml(path);
  const included = [at(options, 'include')].flat().flatMap((uri) => {
    if (typeof uri !== 'string') return [];
    const target = files.resolve(path, uri);
    if (target !== undefined && files.yaml(target) !== undefined)
      return withIncludes(target, files, [...including, path]);
    return wellKnownIncludes.find(([pattern]) => pattern.test(uri))?.[1] ?? [];
  });
  return [...included, options];
}

function isPageWidth(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value > 0;
}

type Entry = readonly [name: string, value: unknown];
type Setting = readonly [rule: string, value: boolean];

/** Whether each rule or strict mode that the options name is on. */
function switchesIn(options: unknown): Setting[] {
  return [
    // The analyzer takes any other word as on, even `off`, `ignore` and a quoted 'false'.
    ...ruleEntries(at(options, 'linter', 'rules')).map(([rule, value]): Setting => [
      rule,
      value !== false && value !== 'disable',
    ]),
    ...entriesAt(options, 'analyzer', 'language').map(([mode, value]): Setting => [
      mode,
      value === true,
    ]),
  ];
}

/** `rules` is a list of names, or a map. A map may sort its rules into groups, such as `style:`. */
function ruleEntries(rules: unknown): Entry[] {
  if (Array.isArray(rules))
    return rules
      .filter((rule) => typeof rule === 'string')
      .map((rule) => [rule.toLowerCase(), true]);
  return entriesAt(rules).flatMap((entry) =>
    typeof entry[1] === 'object' ? entriesAt(entry[1]) : [entry],
  );
}

/** Whether each rule under `analyzer: errors:` has a severity that hides its findings. */
function silencingIn(options: unknown): Setting[] {
  return entriesAt(options, 'analyzer', 'errors').map(([rule, severity]) => [
    rule,
    severity === false || (typeof severity === 'string' && /^(?:ignore|false)$/i.test(severity)),
  ]);
}

/** The entries of the map at `keys`. The names are in lower case, as the analyzer ignores their case. */
function entriesAt(value: unknown, ...keys: string[]): Entry[] {
  const map = at(value, ...keys);
  return keysAt(map).map((name) => [name.toLowerCase(), at(map, name)]);
}
