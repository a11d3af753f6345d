/** Plans both directions between a DTO or model and its domain class. */
import type { Counterpart } from '../../classes/counterparts.js';
import { readableProperties, type Property, type SourceSpan } from '../../classes/properties.js';
import { bareName } from '../../code/identifiers.js';
import { stringLiteral } from '../../code/literals.js';
import type { Body } from '../../code/members.js';
import { freeNames } from '../../dart/outline/bodies.js';
import { Options } from '../../dart/outline/options.js';
import type { Declared, Expression } from '../../dart/outline/outline.js';
import { pragmasOf, unknownMarker } from '../../dart/outline/pragmas.js';
import { problemAt, warningAt } from '../../diagnostics/diagnostic.js';
import { nearest } from '../../diagnostics/suggest.js';
import { scoped, type ScopedExpression } from '../../project/constants/references.js';
import { ownType } from '../../project/types/types.js';
import type { ClassContext } from '../generator.js';
import type { Mapping, Rule } from './mapping.js';
import { otherMappers } from './other-mappers.js';
import { planObject, type Planned } from './planner.js';

const known = ['toDomain', 'fromDomain', 'default', 'unknown', 'ignore'] as const;

interface FieldRules {
  readonly name: string;
  /** The rule for the way from the domain class. */
  readonly inward: Rule;
  /** The rule for the way to the domain class. An ignored field has none. */
  readonly outward?: Rule;
}

export interface PairingOptions {
  readonly caseSensitive: boolean;
  readonly uses?: Expression;
  /** The domain class's fields that are left out here on purpose. */
  readonly omits?: readonly string[];
}

/** Reads the options from the marker, with the config's as defaults. */
export function pairingOptions(
  { defaultsIn, declared }: ClassContext,
  options: Pick<Options<'caseSensitive' | 'uses' | 'omits'>, 'flag' | 'expression' | 'texts'>,
): PairingOptions {
  const isExact = defaultsIn(declared.source.path)['caseSensitive'] === true;
  return {
    caseSensitive: options.flag('caseSensitive') ?? isExact,
    uses: options.expression('uses'),
    omits: options.texts('omits'),
  };
}

export class Pairing {
  private readonly properties: readonly Property[];
  private readonly rules: readonly FieldRules[];
  private inward: Planned | undefined;
  private outward: Planned | undefined;

  constructor(
    private readonly context: ClassContext,
    private readonly domain: Counterpart,
    private readonly options: PairingOptions,
  ) {
    this.properties = readableProperties(context, ownType(context.declared));
    this.rules = this.properties.flatMap((property) => rulesOf(property) ?? []);
  }

  /** Builds the domain's class from `this`. `scope` is the context of where the code stands. */
  toDomain(scope = this.context): Body {
    const { type, constructorName } = this.domain;
    const reserved = this.rules.map(({ name }) => name);
    this.outward = planObject(this.mapping(scope), {
      sources: [{ type: ownType(this.context.declared), reserved }],
      target: type,
      constructorName,
      rules: this.rules.flatMap(({ outward }) => outward ?? []),
      locate: (_, source) => this.placeOf(source),
      spell: (target, options) => `@pragma('domain:${target}', ${options}) on a nullable field`,
    });
    return this.outward.body;
  }

  /** Builds the class from the parameter `name`, or without one from `this`. */
  fromDomain(name: string | undefined, constructorName?: string, scope = this.context): Body {
    this.inward = planObject(this.mapping(scope), {
      sources: [{ name, type: this.domain.type }],
      target: ownType(this.context.declared),
      constructorName,
      rules: this.rules.map(({ inward }) => inward),
      locate: (target) => this.placeOf(target),
      spell: (_, options) => `@pragma('domain', ${options})`,
    });
    return this.inward.body;
  }

  /** The names that the fields' functions and defaults use, which no local may hide. */
  get namesUsed(): string[] {
    return this.rules
      .flatMap(({ inward }) => [inward.convert, inward.inverse, inward.default])
      .flatMap((written) => (written ? freeNames(written.expression) : []));
  }

  /**
   * Warns of fields that have no counterpart. A typo in a name, or a new field in the domain class,
   * would lose a value without a word.
   */
  warnOfUnmapped(): void {
    const { inward, outward, context } = this;
    if (!inward || !outward) return;
    const mapped = new Set([...inward.filled, ...outward.used].map(bareName));
    for (const { name, member } of this.properties) {
      const isField = member === undefined || (member.kind === 'field' && !member.initializer);
      const hasRule = this.rules.some((rules) => rules.name === name);
      if (!isField || hasRule || name.startsWith('_') || mapped.has(name)) continue;
      const { source, span } = this.placeOf(name);
      const message = `${this.domain.type.name} has no ${name}, so it is not mapped`;
      const hint =
        "Name its counterpart with @pragma('domain:name'), or say @pragma('domain', {'ignore': true}).";
      context.warn(warningAt('lost-value', source, span, message, hint));
    }
    const kept = readableProperties(context, this.domain.type).map(({ name }) => bareName(name));
    const { omits = [] } = this.options;
    const lost = outward.unfilled
      .map(bareName)
      .filter((name) => kept.includes(name) && !omits.includes(name));
    if (lost.length === 0) return;
    const { source, declaration } = context.declared;
    const message = `${declaration.name} has no ${lost.join(', ')}, so ${this.domain.type.name} loses that on the way here and back`;
    const hint = `Add the field, or give the marker the option 'omits': [${[...omits, ...lost].map(stringLiteral).join(', ')}].`;
    context.warn(warningAt('lost-value', source, declaration.nameSpan, message, hint));
  }

  private mapping(scope: ClassContext): Mapping {
    const { caseSensitive, uses } = this.options;
    scope.names.avoid(this.namesUsed);
    return {
      context: scope,
      caseSensitive,
      copies: false,
      isSmartstruct: false,
      converters: otherMappers(scope, this.context.declared, uses),
    };
  }

  private placeOf(name: string | undefined): SourceSpan {
    const { source, declaration } = this.context.declared;
    const found = this.properties.find(
      (each) => name !== undefined && bareName(each.name) === bareName(name),
    );
    const isHere = found?.owner?.declared.source === source;
    return { source, span: (isHere ? found.span : undefined) ?? declaration.nameSpan };
  }
}

function rulesOf(property: Property): FieldRules | undefined {
  const origin: Declared | undefined = property.owner?.declared;
  if (!origin) return undefined;
  const { source } = origin;
  const pragmas = pragmasOf(property).filter(({ name }) => nearest(name, ['domain']));
  const [pragma, second] = pragmas;
  const typo = pragmas.find(({ name }) => name !== 'domain');
  if (typo)
    throw unknownMarker(
      source,
      typo,
      typo.detail === undefined ? 'domain' : `domain:${typo.detail}`,
    );
  if (second) {
    const message = `${property.name} has two 'domain' pragmas`;
    throw problemAt('misplaced-marker', source, second.span, message, 'Merge them into one.');
  }
  if (!pragma) return undefined;
  const options = new Options(source, pragma.options, known);
  const written = (option: (typeof known)[number]): ScopedExpression | undefined => {
    const expression = options.expression(option);
    return expression && scoped(expression, origin);
  };
  const { name } = property;
  const ignore = options.flag('ignore');
  const common = {
    place: { source, span: property.span ?? pragma.span },
    default: written('default'),
    unknown: written('unknown'),
    isOptional: true,
  };
  const [toDomain, fromDomain] = [written('toDomain'), written('fromDomain')];
  const inward = {
    target: name,
    path: pragma.detail,
    convert: fromDomain,
    inverse: toDomain,
    ignore,
  };
  const outward = { target: pragma.detail ?? bareName(name), path: name, convert: toDomain };
  return {
    name,
    inward: { ...common, ...inward },
    outward: ignore ? undefined : { ...common, ...outward },
  };
}
