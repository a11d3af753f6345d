/** `@pragma('mapper')`: the class that implements a mapper's methods, and what goes with it. */
import { readableProperties } from '../../classes/properties.js';
import { constructorsOf } from '../../classes/signature.js';
import { adjacent, type Code } from '../../code/code.js';
import { call, method } from '../../code/expressions.js';
import { unusedName } from '../../code/identifiers.js';
import { assign, methodDeclaration } from '../../code/members.js';
import { annotated, classDeclaration } from '../../code/pieces.js';
import { mentions } from '../../dart/outline/bodies.js';
import { isConcrete, isStatic, type Member } from '../../dart/outline/outline.js';
import { mapAll, problemAt } from '../../diagnostics/diagnostic.js';
import { smartstructMarker, smartstructPartSuffix } from '../../interop/smartstruct/annotations.js';
import { asAncestor, selfOf, type MemberOf } from '../../project/types/hierarchy.js';
import { ownType } from '../../project/types/types.js';
import type { GeneratedMember } from '../../regions/write-members.js';
import type { ClassContext, ClassGenerator } from '../generator.js';
import { convertersOf, isIgnored, isMapper, membersOf } from '../mapping/mappers.js';
import type { Converter, Mapping } from '../mapping/mapping.js';
import { otherMappers } from '../mapping/other-mappers.js';
import { requireClass } from '../shared/members.js';
import { methodSignature } from '../shared/method-signature.js';
import { companionScope, typeParameterList } from '../shared/scopes.js';
import { methodBody } from './methods.js';
import { mapperOptions, type MapperOptions } from './rules.js';
import { forwardingConstructors } from './signatures.js';

interface Mapper {
  readonly context: ClassContext;
  readonly name: string;
  readonly options: MapperOptions;
  /** The methods that the generated class implements. */
  readonly methods: readonly MemberOf[];
}

export const mapperGenerator: ClassGenerator = {
  marker: 'mapper',
  replaces: { marker: smartstructMarker, partSuffix: smartstructPartSuffix },
  generate: (context) => {
    requireClass(context);
    const { view, declared } = context;
    const members = membersOf(view, selfOf(declared));
    const methods = members.filter(
      ({ member }) => member.isAbstract || member.modifiers.includes('abstract'),
    );
    mapAll(methods, (each) => requireMappingMethod(context, each));
    const mapper = {
      context,
      name: declared.declaration.name,
      options: mapperOptions(context),
      methods,
    };
    const builders = [
      () => [implementation(mapper)],
      ...members.map((each) => () => staticMapping(mapper, each)),
      () => (mapper.options.staticProxy ? [staticProxy(mapper)] : []),
    ];
    return { companions: mapAll(builders, (build) => build()).flat() };
  },
};

function requireMappingMethod({ declared }: ClassContext, { owner, member }: MemberOf): void {
  const { name, nameSpan } = declared.declaration;
  if (isConcrete(declared.declaration)) {
    const message = `${name} has a method without a body, and is not abstract`;
    throw problemAt(
      'misplaced-marker',
      declared.source,
      nameSpan,
      message,
      "Put 'abstract' before 'class'.",
    );
  }
  if (member.kind === 'method' && member.type && member.parameters.length > 0 && !isIgnored(member))
    return;
  const message = `dartgen cannot implement ${member.name}`;
  const hint = 'A mapping method has a return type and parameters. Give any other member a body.';
  throw problemAt('cannot-map', owner.declared.source, member.nameSpan, message, hint);
}

/**
 * The settings and converters for one method. `parameters` are its parameter names, which hide the
 * mapper's members. A static method has no `this`, and passes none.
 */
function mappingIn(
  { context, options }: Mapper,
  scope: ClassContext,
  parameters?: readonly string[],
): Mapping {
  const { declared } = context;
  const own = (name: string): string => scope.names.member(name, parameters);
  const onThis = (name: string, value: Code): Code =>
    own(name) === name ? call(name, [value]) : method('this', name, [value]);
  const held = (): Converter[] =>
    readableProperties(scope, ownType(declared)).flatMap(({ name, member, type }) => {
      const field = member?.type && type();
      const mapper = field?.kind === 'named' && !field.nullable ? asAncestor(field) : undefined;
      return mapper && isMapper(mapper.declared.declaration)
        ? convertersOf(scope, mapper, (each, value) => method(own(name), each, [value]))
        : [];
    });
  const first = convertersOf(scope, selfOf(declared), parameters && onThis);
  return {
    context: scope,
    caseSensitive: options.caseSensitive,
    copies: true,
    isSmartstruct: options.isSmartstruct,
    converters: [
      () => first,
      ...(parameters ? [held] : []),
      ...otherMappers(scope, declared, options.uses),
    ],
  };
}

/** The context for a method's code, in which its parameters hide top-level names. */
function scopeIn(
  { context, methods }: Mapper,
  { member }: MemberOf,
  isInClass: boolean,
): ClassContext {
  const parameters = member.parameters.map(({ name }): Member => ({ ...member, name }));
  return companionScope(context, [
    ...(isInClass ? methods.map((each) => each.member) : []),
    ...parameters,
  ]);
}

function implementation(mapper: Mapper): GeneratedMember {
  const { context, options } = mapper;
  const { declared } = context;
  const { modifiers, typeParameters, nameSpan } = declared.declaration;
  const name = `${mapper.name}Impl`;
  const outer = companionScope(context);
  const methods = mapAll(mapper.methods, (each) => {
    const scope = scopeIn(mapper, each, true);
    const signature = methodSignature(scope, each);
    const mapping = mappingIn(
      mapper,
      scope,
      signature.parameters.map((parameter) => parameter.name),
    );
    return methodDeclaration(each.member.name, {
      ...signature.parts,
      annotation: outer.names.core('override'),
      body: methodBody(mapping, each, signature, 'this'),
    });
  });
  const constructors = forwardingConstructors(context, name);
  const hasBodies = membersOf(context.view, selfOf(declared)).some(
    ({ member }) => !member.isAbstract && !isStatic(member),
  );
  if (!constructors && hasBodies) {
    const message = `${name} cannot extend ${mapper.name}, which has only factories`;
    throw problemAt(
      'unusable-constructor',
      declared.source,
      nameSpan,
      message,
      `Add the constructor ${mapper.name}._().`,
    );
  }
  const isConst = constructorsOf(context, selfOf(declared)).some((each) => each.isConst);
  const modifier = modifiers.find((each) => each === 'base' || each === 'final');
  const code = classDeclaration(
    adjacent([
      `${modifier === undefined ? '' : `${modifier} `}class ${name}`,
      typeParameterList(outer, selfOf(declared).scope, typeParameters),
    ]),
    adjacent([constructors ? 'extends ' : 'implements ', outer.names.type(ownType(declared))]),
    [...(constructors ?? (isConst ? [`const ${name}();`] : [])), ...methods],
  );
  if (!options.injectable) return { name, code };
  const annotation = outer.names.exportedBy('package:injectable/injectable.dart', 'LazySingleton');
  return { name, code: annotated(`@${annotation}(as: ${mapper.name})`, code) };
}

/** Generates `_$fromModel`, if a static method `fromModel` calls a function of that name. */
function staticMapping(mapper: Mapper, method: MemberOf): GeneratedMember[] {
  const { member } = method;
  const name = `_$${member.name}`;
  const { source } = mapper.context.declared;
  if (
    !isStatic(member) ||
    member.kind !== 'method' ||
    isIgnored(member) ||
    !mentions(source, member, name)
  )
    return [];
  const scope = scopeIn(mapper, method, false);
  const signature = methodSignature(scope, method);
  const body = methodBody(mappingIn(mapper, scope), method, signature);
  return [{ name, code: methodDeclaration(name, { ...signature.parts, body }) }];
}

function staticProxy(mapper: Mapper): GeneratedMember {
  const { context, methods } = mapper;
  const { source, declaration } = context.declared;
  const unnamed = constructorsOf(context, selfOf(context.declared)).find(
    ({ name }) => name === 'new',
  );
  if (
    !unnamed ||
    unnamed.inputs.some(({ required }) => required) ||
    declaration.typeParameters.length > 0
  ) {
    const message = `a static proxy needs a ${mapper.name} that can be made without arguments`;
    throw problemAt(
      'unusable-constructor',
      source,
      declaration.nameSpan,
      message,
      'Take the option away.',
    );
  }
  const field = unusedName('mapper', (name) =>
    methods.some(({ member }) => [member, ...member.parameters].some((each) => each.name === name)),
  );
  const name = `${mapper.name}$`;
  const members = methods.map((each) => {
    const { parts, forwarded } = methodSignature(scopeIn(mapper, each, true), each);
    const body = method(field, each.member.name, forwarded);
    return methodDeclaration(each.member.name, { ...parts, static: true, body });
  });
  const instance = assign(`static final ${mapper.name} ${field}`, call(`${mapper.name}Impl`));
  return { name, code: classDeclaration(`class ${name}`, undefined, [instance, ...members]) };
}
