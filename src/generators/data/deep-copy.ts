/**
 * The companions behind `firm.copyWith.boss.desk(floor: 2)`.
 *
 * A **copier** is an interface with a typed `call` and a getter for each nested class, and a private
 * class whose `call` takes `Object?` to tell "null" from "not given". It holds a value, and a function
 * that puts the value's copy back into the objects around it. A class with `deepCopy` has its own
 * copier. For a nested class without the option, the outer class writes a **borrowed** copier, and is
 * called its **lender**.
 */
import {
  copierName,
  copyingSupertypes,
  copyPlanOf,
  type CopyParameter,
  type CopyPlan,
} from '../../classes/copying.js';
import { adjacent, flat, type Code } from '../../code/code.js';
import { call, entry, lambda, method, property, typeArguments } from '../../code/expressions.js';
import { unusedName } from '../../code/identifiers.js';
import {
  constructorDeclaration,
  finalField,
  functionType,
  methodDeclaration,
  redirectingFactory,
  typed,
  type Body,
} from '../../code/members.js';
import { classDeclaration, parameterList } from '../../code/pieces.js';
import { supportCall, unlessNull } from '../../codecs/checked.js';
import { optional } from '../../codecs/codec.js';
import type { Declared, TypeParameter } from '../../dart/outline/outline.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { ancestorsOf, selfOf, type Ancestor } from '../../project/types/hierarchy.js';
import { dynamicType, ownType, type DartType } from '../../project/types/types.js';
import type { GeneratedMember } from '../../regions/write-members.js';
import type { ClassContext } from '../generator.js';
import { companionScope, typeParameterList } from '../shared/scopes.js';
import { borrowedCopierName, copierType } from './copier-names.js';
import { copyBody, keepingParameter } from './copy-with.js';
import type { DataClass } from './data-class.js';

/** A parameter of `copyWith` whose type has a generated `copyWith` too. */
interface Nested {
  readonly parameter: CopyParameter;
  readonly declared: Declared;
  readonly typeArguments: readonly DartType[];
  readonly plan: CopyPlan;
  /** The class that writes its copier. Absent if it has its own. */
  readonly lender?: Declared;
}

interface Copier {
  readonly name: string;
  /** The class whose values it copies. */
  readonly declared: Declared;
  readonly parameters: readonly CopyParameter[];
  readonly nested: readonly Nested[];
  /** The scope of its members, in which its getters hide other names. */
  readonly scope: ClassContext;
  /** The name of its last type parameter. */
  readonly result: string;
}

export function copiers(data: DataClass): GeneratedMember[] {
  const { context, self } = data;
  const plan = data.options.with.includes('deepCopy') ? copyPlanOf(context, self, data) : undefined;
  if (plan?.style !== 'deep') return [];
  const above = copyingSupertypes(context, data);
  // A getter must have the same type as in the copiers that this one implements.
  const lenderOf = ({ name }: CopyParameter): Declared =>
    above.find((each) => each.plan.parameters.some((other) => other.name === name))?.owner
      .declared ?? self.declared;
  const own = copierOf(
    context,
    copierName(data.type.name),
    self.declared,
    plan.parameters,
    lenderOf,
  );
  requireOneLender(context, own, above);
  const interfaces = above.map(({ owner: { declared, scope } }) => {
    const { names } = own.scope;
    const name = names.companion(declared, copierName(declared.declaration.name));
    return copierType(names, name, [...scope.bindings.values()], own.result);
  });
  return [
    ownInterface(own, interfaces, (each) => lenderOf(each.parameter) === self.declared),
    ...(data.kind === 'concrete' ? [ownImplementation(data, plan, own)] : []),
    ...borrowedCopiers(context, own).flatMap((each) => [
      borrowedInterface(each),
      borrowedImplementation(each),
    ]),
  ];
}

/** Two unrelated supertypes would each bring a copier for one field, and no getter could give both. */
function requireOneLender(
  context: ClassContext,
  { nested }: Copier,
  above: ReturnType<typeof copyingSupertypes>,
): void {
  for (const { parameter, declared, lender } of nested) {
    const descendsFromLender = (owner: Ancestor): boolean =>
      ancestorsOf(context.view, owner, true).some(
        (each) => each.declared.declaration === lender?.declaration,
      );
    const rival = above.find(
      ({ owner, plan }) =>
        plan.parameters.some(({ name }) => name === parameter.name) && !descendsFromLender(owner),
    );
    if (!lender || !rival) continue;
    throw problemAt(
      'member-conflict',
      context.declared.source,
      context.declared.declaration.nameSpan,
      `${lender.declaration.name} and ${rival.owner.declared.declaration.name} each have their own deep copyWith for ${parameter.name}`,
      `Give ${declared.declaration.name} 'deepCopy' too.`,
    );
  }
}

function copierOf(
  context: ClassContext,
  name: string,
  declared: Declared,
  parameters: readonly CopyParameter[],
  lenderOf: (parameter: CopyParameter) => Declared,
): Copier {
  const nested = parameters.flatMap((parameter): Nested | [] => {
    const { type } = parameter;
    // A getter of that name would clash with the method.
    if (type.kind !== 'named' || !type.declared || parameter.name === 'call') return [];
    const isHidden = type.name.startsWith('_') && type.library !== context.declared.library;
    const plan = isHidden ? undefined : copyPlanOf(context, selfOf(type.declared));
    const { typeParameters } = type.declared.declaration;
    return plan
      ? {
          parameter,
          plan,
          declared: type.declared,
          typeArguments: typeParameters.map((_, index) => type.arguments[index] ?? dynamicType),
          lender: plan.style === 'deep' ? undefined : lenderOf(parameter),
        }
      : [];
  });
  const scope = companionScope(
    context,
    parameters.map(({ name: own, member }) => ({ ...member, name: own })),
  );
  const isTaken = (candidate: string): boolean =>
    declared.declaration.typeParameters.some((each) => each.name === candidate) ||
    context.view.lookup(context.declared.library, candidate).origins.length > 0;
  const result = unusedName('R', (each) => isTaken(each) || isTaken(nextResult(each)));
  return { name, declared, parameters, nested, scope, result };
}

/** The type parameter of `$then`. */
function nextResult(result: string): string {
  return `${result}Next`;
}

/** The copiers for all classes that can be reached from `own` without passing one that has `deepCopy`. */
function borrowedCopiers(context: ClassContext, own: Copier): Copier[] {
  const lender = own.declared;
  const found = new Map([[own.name, own]]);
  // A map's iterator also meets what is added on the way.
  for (const copier of found.values())
    for (const { declared, plan, lender: other } of copier.nested) {
      if (other?.declaration !== lender.declaration) continue;
      const name = borrowedCopierName(lender.declaration.name, declared.declaration.name);
      const earlier = found.get(name)?.declared;
      if (earlier && earlier.library !== declared.library) {
        const message = `the deep copyWith reaches two classes named ${declared.declaration.name}`;
        throw problemAt(
          'name-clash',
          lender.source,
          lender.declaration.nameSpan,
          message,
          "Give one of them 'deepCopy' too.",
        );
      }
      const readable = plan.parameters.filter(
        ({ member }) => !member.name.startsWith('_') || declared.library === lender.library,
      );
      if (!earlier)
        found.set(
          name,
          copierOf(context, name, declared, readable, () => lender),
        );
    }
  return [...found.values()].slice(1);
}

function head(keywords: string, name: string, { scope, declared, result }: Copier): Code {
  const parameters: TypeParameter[] = [...declared.declaration.typeParameters, { name: result }];
  return adjacent([
    `${keywords} ${name}`,
    typeParameterList(scope, selfOf(declared).scope, parameters),
  ]);
}

function ownCopierType({ scope, name, declared }: Copier, result: string): Code {
  return copierType(scope.names, name, ownType(declared).arguments, result);
}

function spellingOf({ scope: { names } }: Copier, { declared, lender }: Nested): string {
  const { name } = declared.declaration;
  return lender
    ? names.companion(lender, borrowedCopierName(lender.declaration.name, name))
    : names.companion(declared, copierName(name));
}

function nestedGetter(copier: Copier, nested: Nested, annotation?: string, body?: Code): Code {
  const { name, type } = nested.parameter;
  const result = copierType(
    copier.scope.names,
    spellingOf(copier, nested),
    nested.typeArguments,
    copier.result,
  );
  return methodDeclaration(`get ${name}`, {
    annotation,
    returns: type.nullable ? optional(result) : result,
    body,
  });
}

function typedCall({ scope: { names }, parameters, result }: Copier, annotation?: string): Code {
  const list = parameterList(
    [],
    parameters.map(({ name, type }) => typed(names.type(type), name)),
  );
  return methodDeclaration('call', { annotation, returns: result, parameters: list });
}

/** `$then` gives a copier that passes this one's result on. Going through it keeps a subclass what it is. */
function thenMethod(copier: Copier, annotation?: string, body?: Code): Code {
  const next = nextResult(copier.result);
  return methodDeclaration('$then', {
    annotation,
    returns: ownCopierType(copier, next),
    typeParameters: typeArguments([next]),
    parameters: [typed(functionType(next, [copier.result]), 'next')],
    body,
  });
}

/** The interface of a class's own copier. `isNew` says which getters it does not inherit from `interfaces`. */
function ownInterface(
  copier: Copier,
  interfaces: readonly Code[],
  isNew: (nested: Nested) => boolean,
): GeneratedMember {
  const { name, nested, scope } = copier;
  const override = interfaces.length > 0 ? scope.names.core('override') : undefined;
  const clause = override && `implements ${interfaces.map(flat).join(', ')}`;
  return {
    name,
    code: classDeclaration(head('abstract interface class', name, copier), clause, [
      typedCall(copier, override),
      ...nested.filter(isNew).map((each) => nestedGetter(copier, each)),
      thenMethod(copier, override),
    ]),
  };
}

function borrowedInterface(copier: Copier): GeneratedMember {
  const { name, scope, declared, result, nested } = copier;
  const type = scope.names.type(ownType(declared));
  const parameters = parameterList([
    typed(type, 'value'),
    typed(functionType(result, [type]), 'then'),
  ]);
  return {
    name,
    code: classDeclaration(head('abstract interface class', name, copier), undefined, [
      redirectingFactory(name, parameters, `_${name}`),
      typedCall(copier),
      ...nested.map((each) => nestedGetter(copier, each)),
    ]),
  };
}

function picked({ scope }: Copier, { name, member }: CopyParameter): Code {
  return supportCall({ spelling: scope.names }, 'pick', name, property('_value', member.name));
}

function ownImplementation(data: DataClass, plan: CopyPlan, copier: Copier): GeneratedMember {
  const { scope, name } = copier;
  const inCompanion = {
    ...data,
    context: scope,
    codecs: { ...data.codecs, spelling: scope.names },
  };
  const body = copyBody(
    inCompanion,
    plan,
    (each, current) => supportCall(inCompanion.codecs, 'pick', each.name, current),
    (copy) => call('_then', [copy]),
    '_value',
  );
  const chained = call(`_${name}`, [
    '_value',
    lambda(['copy'], call('next', [call('_then', ['copy'])])),
  ]);
  return implementation(copier, body, [thenMethod(copier, scope.names.core('override'), chained)]);
}

function borrowedImplementation(copier: Copier): GeneratedMember {
  const values = copier.parameters.map((each) => entry(each.name, picked(copier, each)));
  return implementation(copier, call('_then', [method('_value', 'copyWith', values)]), []);
}

function implementation(copier: Copier, body: Body, more: readonly Code[]): GeneratedMember {
  const {
    scope: { names },
    declared,
    parameters,
    nested,
    result,
  } = copier;
  const name = `_${copier.name}`;
  const [type, annotation] = [names.type(ownType(declared)), names.core('override')];
  const list = parameterList(
    [],
    parameters.map((each) => keepingParameter(names, each)),
  );
  const clause = adjacent(['implements ', ownCopierType(copier, result)]);
  return {
    name,
    code: classDeclaration(head('final class', name, copier), clause, [
      constructorDeclaration(`const ${name}`, { positional: ['this._value', 'this._then'] }),
      finalField(type, '_value'),
      finalField(functionType(result, [type]), '_then'),
      methodDeclaration('call', { annotation, returns: result, parameters: list, body }),
      ...nested.map((each) => nestedGetter(copier, each, annotation, nestedCopier(copier, each))),
      ...more,
    ]),
  };
}

function nestedCopier(copier: Copier, nested: Nested): Code {
  const {
    name,
    member,
    type: { nullable },
  } = nested.parameter;
  const value = property('_value', member.name);
  const putBack = lambda(['copy'], call('call', [entry(name, 'copy')]));
  if (!nested.lender) return method(property(value, 'copyWith', { nullable }), '$then', [putBack]);
  return unlessNull({ spelling: copier.scope.names }, value, nullable, (present) =>
    call(spellingOf(copier, nested), [present, putBack]),
  );
}
