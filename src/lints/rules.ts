/** The lints and strict modes that change what dartgen writes, and the style that a file asks for. */
import type { Page } from '../code/layout.js';

/** The rules of very_good_analysis that generated code would break without further care. */
export const veryGoodRules = [
  'always_put_required_named_parameters_first',
  'always_use_package_imports',
  'avoid_catching_errors',
  'avoid_dynamic_calls',
  'avoid_equals_and_hash_code_on_mutable_classes',
  'avoid_escaping_inner_quotes',
  'avoid_positional_boolean_parameters',
  'avoid_redundant_argument_values',
  'avoid_types_on_closure_parameters',
  'avoid_unused_constructor_parameters',
  'cascade_invocations',
  'cast_nullable_to_non_nullable',
  'deprecated_consistency',
  'deprecated_member_use_from_same_package',
  'lines_longer_than_80_chars',
  'matching_super_parameters',
  'one_member_abstracts',
  'prefer_asserts_with_message',
  'prefer_const_constructors',
  'prefer_constructors_over_static_methods',
  'public_member_api_docs',
  'sort_constructors_first',
  'sort_unnamed_constructors_first',
  'specify_nonobvious_property_types',
  'unnecessary_lambdas',
  'unnecessary_null_checks',
  'use_raw_strings',
] as const;

/** Rules that ask for the opposite of what dartgen writes by default. */
const opposingRules = [
  'always_put_control_body_on_new_line',
  'prefer_double_quotes',
  'prefer_expression_function_bodies',
  'unnecessary_final',
] as const;

/** The rules of package:lints that only embedded files and the code of freezed may break. */
export const recommendedRules = [
  'annotate_overrides',
  'avoid_init_to_null',
  'constant_identifier_names',
  'library_private_types_in_public_api',
  'no_leading_underscores_for_local_identifiers',
  'prefer_if_null_operators',
  'provide_deprecation_message',
  'use_null_aware_elements',
  'use_super_parameters',
] as const;

/** Other rules that the support libraries and imported files meet as they are. */
const mildRules = ['prefer_relative_imports', 'prefer_single_quotes', 'strict-raw-types'] as const;

const demandingRules = [...veryGoodRules, ...opposingRules];

export const knownRules = [...demandingRules, ...recommendedRules, ...mildRules];

export type Rule = (typeof knownRules)[number];

/** Those of the known rules that a project has switched on. */
export type Lints = ReadonlySet<Rule>;

/** Whether these lints are stricter than package:lints, so that generated code needs exemptions. */
export function areDemanding(lints: Lints): boolean {
  return lints.size > 0 && demandingRules.some((rule) => lints.has(rule));
}

/** What the formatter, the analyzer and the coverage tool expect of the generated code in a file. */
export interface FileStyle extends Page {
  readonly lints: Lints;
  /** Whether generated code counts towards test coverage. */
  readonly countsForCoverage: boolean;
}
