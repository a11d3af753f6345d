/**
 * Tells where generated code may break a rule that it cannot reasonably follow. A finding is what
 * the analyzer reports. These checks see the text of the code and not its types, so they suspect too
 * many lines rather than too few.
 */
import { startAfterAnnotations } from '../dart/lexical/annotations.js';
import type { MemberHead } from '../dart/lexical/member-heads.js';
import { bracketChange, codeTokenAt } from '../dart/lexical/scanner.js';
import type { Span } from '../diagnostics/diagnostic.js';
import { isSuspiciousBuilderLine } from './builder-findings.js';
import type { Lints, Rule } from './rules.js';

export interface Surroundings {
  readonly lints: Lints;
  /** Whether the code lies in a class of the user's, whose fields may come before it. */
  readonly isInUsersClass: boolean;
  /** Whether that class says `@immutable`. */
  readonly isImmutable: boolean;
  /** Whether the code is that of freezed or json_serializable, written in place. */
  readonly isBuilderCode: boolean;
  /** The names that the file declares as deprecated. */
  readonly deprecatedNames: ReadonlySet<string>;
}

/** What a line looks like that may break the rule. Its strings are emptied first. */
const suspiciousLines: readonly (readonly [Rule, RegExp])[] = [
  ['always_put_control_body_on_new_line', /^\s*if \(.*\) (?:return|throw)\b/],
  ['avoid_positional_boolean_parameters', /\w\(bool\?? \w/],
  ['avoid_redundant_argument_values', /\w: (?:const\b|null\b|true\b|false\b|-?\d|''[,)])/],
  ['cascade_invocations', /^\s*(?!this\.)[\w$]+\.[\w$]+ =(?![=>])/],
  ['cast_nullable_to_non_nullable', /[\w$]+ as [\w$.]+(?:<.*>)?(?![\w$.<?])/],
  ['matching_super_parameters', /\(super\.|^\s*super\.[\w$]+,/],
  [
    'prefer_const_constructors',
    /(?<!const |[\w$.])(?:[a-z_]+\.)?_?[A-Z][\w$]*(?:<[^()]*>)?(?:\._)?\(\)/,
  ],
  ['prefer_expression_function_bodies', /\) \{$/],
  ['unnecessary_final', /^\s*final [\w$]+ =/],
  ['unnecessary_lambdas', /\(([\w$]*)\) =>(?: [\w$.<>]+\((?:\1\)(?![.!])|$)|$)/],
];

/** Whether the code of one line may break a rule. */
export function isSuspiciousLine(
  line: string,
  { lints, deprecatedNames, isBuilderCode }: Surroundings,
): boolean {
  if (line.length > 80 && lints.has('lines_longer_than_80_chars')) return true;
  const code = line.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g, "''");
  if (suspiciousLines.some(([rule, look]) => lints.has(rule) && look.test(code))) return true;
  if (isBuilderCode && isSuspiciousBuilderLine(code, lints)) return true;
  return deprecatedNames.size > 0 && line.split(/\W+/).some((word) => deprecatedNames.has(word));
}

/** The names that follow a `@Deprecated` in the file, if a rule is about those. */
export function deprecatedNamesIn(text: string, lints: Lints): Set<string> {
  const names = new Set<string>();
  if (!lints.has('deprecated_member_use_from_same_package') && !lints.has('deprecated_consistency'))
    return names;
  for (const { index } of text.matchAll(/@[dD]eprecated\b/g)) {
    const start = startAfterAnnotations(text, index);
    const head = /^[^;=({]*?(\w+)\s*(?:[;=({]|,\s*\n|extends\b|implements\b|with\b)/;
    const name = head.exec(text.slice(start, start + 300))?.[1];
    if (name !== undefined) names.add(name);
  }
  return names;
}

/** The offsets at which the analyzer may report a declaration itself, as opposed to its body. */
export function suspiciousHeadOffsets(
  text: string,
  declaration: Span,
  { name, isStatic }: MemberHead,
  { lints, isInUsersClass, isImmutable }: Surroundings,
): number[] {
  const start = startAfterAnnotations(text, declaration.start);
  const isConstructor = name === 'new' || name.startsWith('.');
  const isAtStart =
    (isConstructor && isInUsersClass && lints.has('sort_constructors_first')) ||
    (name === 'new' && isInUsersClass && lints.has('sort_unnamed_constructors_first')) ||
    ((name === '==' || name === 'hashCode') &&
      !isImmutable &&
      lints.has('avoid_equals_and_hash_code_on_mutable_classes'));
  const lacksDocs =
    lints.has('public_member_api_docs') &&
    !/^\.?_/.test(name) &&
    !/@(?:\w+\.)?override\b/.test(text.slice(declaration.start, start)) &&
    !/\/\/\/.*\s*$/.test(text.slice(Math.max(0, declaration.start - 200), declaration.start));
  const isAtName = lacksDocs || (isStatic && lints.has('prefer_constructors_over_static_methods'));
  return [
    ...(isAtStart ? [start] : []),
    ...(isAtName
      ? [isConstructor ? start : nameOffset(text, { ...declaration, start }, name)]
      : []),
  ];
}

/** Where the declaration's name stands. After a long return type, that is on a later line. */
function nameOffset(text: string, { start, end }: Span, name: string): number {
  let depth = 0;
  for (
    let token = codeTokenAt(text, start);
    token && token.start < end;
    token = codeTokenAt(text, token.end)
  ) {
    if (depth === 0 && token.text === name) return token.start;
    depth += bracketChange(token);
  }
  return start;
}
