/**
 * Works out what an annotation stands for. With
 *
 *     class Key extends JsonKey { const Key(String id) : super(name: 'x_$id'); }
 *     const owner = Key('owner');
 *
 * `@owner` resolves to `Key('owner')` and `JsonKey(name: 'x_owner')`, so whoever looks for a `JsonKey`
 * finds it. What cannot be worked out resolves to an annotation with a `fault`, never to nothing.
 */
import {
  evaluated,
  pairArguments,
  type Annotation,
  type Argument,
  type Declaration,
  type Declared,
  type Expression,
  type WrittenType,
} from '../../dart/outline/outline.js';
import type { Annotated } from '../../dart/outline/pragmas.js';
import { errorAt, warningAt, type Span } from '../../diagnostics/diagnostic.js';
import { isKnownNameOf } from '../packages/known-names.js';
import { evaluable, maximumConstantDepth, within, type Evaluation } from './evaluate.js';
import {
  findDeclared,
  mayHideDeclarations,
  pubGetHint,
  scoped,
  splitReference,
  type NameResolver,
} from './references.js';

/** The annotations that dartgen knows. It reads their arguments, and never looks into their classes. */
const readByName =
  /(?:^|\.)(?:pragma|Json(?:Key|Value|Enum|Serializable|Converter)|Default|Freezed(?:UnionValue)?|Assert|(?:With|Implements)(?:\.fromString)?|Mapper|Mapping|IgnoreMapping)$/;

/** Common annotations that stand for none of those. Looking them up would mean reading Flutter. */
const meansNothing =
  /(?:^|\.)(?:override|[dD]eprecated|immutable|protected|internal|experimental|nonVirtual|sealed|mustCallSuper|useResult|visibleFor\w+|optionalTypeArgs|(?:un)?freezed|riverpod|injectable|singleton|lazySingleton|Hive(?:Field|Type))$/;

/** Whether an annotation of that name is worth resolving. */
export function mayStandForAnother(name: string): boolean {
  return !readByName.test(name) && !meansNothing.test(name);
}

/**
 * The declaration with `resolve` on its annotations and `evaluate` on their arguments. Most annotations
 * have only literals and need neither, so they stay as they are.
 */
export function withResolvableAnnotations(view: NameResolver, declared: Declared): Declaration {
  const evaluation: Evaluation = { view, origin: declared, depth: 0 };
  const resolvable = (annotation: Annotation): Annotation => {
    const { name, arguments: written } = annotation;
    const mayBeAlias = mayStandForAnother(name);
    if (!mayBeAlias && written.every(({ value }) => isLiteral(value))) return annotation;
    const values = written.map((each) => ({ ...each, value: evaluable(each.value, evaluation) }));
    const own = { ...annotation, arguments: values };
    let resolved: readonly Annotation[] | undefined;
    return mayBeAlias ? { ...own, resolve: () => (resolved ??= meaningOf(own, evaluation)) } : own;
  };
  const annotated = <Item extends Annotated>(item: Item): Item => {
    const annotations = item.annotations && mapIfChanged(item.annotations, resolvable);
    return annotations === item.annotations ? item : { ...item, annotations };
  };
  const { declaration } = declared;
  const members = mapIfChanged(declaration.members, (member) => {
    const parameters = mapIfChanged(member.parameters, annotated);
    return annotated(parameters === member.parameters ? member : { ...member, parameters });
  });
  const values = mapIfChanged(declaration.values, annotated);
  const isSame = members === declaration.members && values === declaration.values;
  return annotated(isSame ? declaration : { ...declaration, members, values });
}

/** `items` itself if `convert` changes none of them. */
function mapIfChanged<Item>(
  items: readonly Item[],
  convert: (item: Item) => Item,
): readonly Item[] {
  if (items.length === 0) return items;
  const converted = items.map(convert);
  return converted.every((item, index) => item === items[index]) ? items : converted;
}

function isLiteral(expression: Expression): boolean {
  if (expression.kind === 'entry') return isLiteral(expression.key) && isLiteral(expression.value);
  if ('elements' in expression) return expression.elements.every(isLiteral);
  return expression.kind === 'string'
    ? expression.value !== undefined
    : expression.kind === 'literal';
}

/** The annotations that `call` stands for. It is an annotation, or a constructor call behind one. */
function meaningOf(call: Annotation, evaluation: Evaluation): Annotation[] {
  if (!mayStandForAnother(call.name)) return [];
  const { view, origin } = evaluation;
  const reference: Expression = { kind: 'name', start: call.start, end: call.end, text: call.name };
  const constant = evaluated(evaluable(reference, evaluation));
  if (constant.kind === 'call')
    return thenResolved(
      callOf(call, constant.callee.text, constant.arguments),
      within(evaluation, constant.origin ?? origin, call),
    );
  if (constant.kind !== 'name' && constant.kind !== 'property')
    return constant.kind === 'other' ? [unevaluated(call, '', evaluation)] : [];
  const written = scoped(constant, origin);
  const { owner = '', member = 'new' } = splitReference(view, written) ?? {};
  const declared = findDeclared(view, written.origin.library, owner);
  if (!declared) return unreadable(call, owner, { ...evaluation, origin: written.origin });
  const { kind, aliased } = declared.declaration;
  if (evaluation.depth > maximumConstantDepth || kind === 'variable')
    return [unevaluated(call, '', evaluation)];
  const inner = within(evaluation, declared, call);
  if (kind === 'typedef')
    return aliased
      ? thenResolved(callOf(call, constructorName(aliased, member), call.arguments), inner)
      : [];
  return kind === 'class' ? throughConstructor(call, member, inner) : [];
}

function callOf({ start, end }: Span, callee: string, values: readonly Argument[]): Annotation {
  return { start, end, name: callee.replace(/<.*>|\.new$/g, ''), arguments: values };
}

function thenResolved(call: Annotation, evaluation: Evaluation): Annotation[] {
  return [call, ...meaningOf(call, evaluation)];
}

function constructorName({ syntax }: WrittenType, member = 'new'): string {
  return syntax.kind === 'named' ? [syntax.prefix ?? [], syntax.name, member].flat().join('.') : '';
}

/** Follows a call of a constructor of the class `evaluation.origin` to the constructor that it calls in turn. */
function throughConstructor(call: Annotation, name: string, evaluation: Evaluation): Annotation[] {
  const { declaration } = evaluation.origin;
  const { superclass, interfaces } = declaration;
  const member = declaration.members.find(
    (each) => each.kind === 'constructor' && each.name === name,
  );
  if (member?.redirect)
    return thenResolved(callOf(call, member.redirect.text, call.arguments), evaluation);
  // A class that only implements an annotation keeps the values in fields of its own.
  const implemented = interfaces.map((type) =>
    unevaluated(call, callOf(call, constructorName(type), []).name, evaluation),
  );
  const next = member?.initializers?.find((each) => each.kind !== 'field');
  const callee =
    next?.kind === 'this'
      ? `${declaration.name}.${next.name}`
      : superclass && constructorName(superclass, next?.name);
  if (callee === undefined) return implemented;
  const parameters = member?.parameters ?? [];
  const bindings = new Map(
    pairArguments(parameters, call.arguments).map(([{ name: parameter, defaultValue }, value]) => {
      const nothing: Expression = {
        kind: 'literal',
        start: call.start,
        end: call.end,
        text: 'null',
      };
      return [parameter, value ?? evaluable(defaultValue ?? nothing, evaluation)];
    }),
  );
  const passed = [
    ...parameters
      .filter(({ initializes }) => initializes === 'super')
      .map(({ name: text, named }) => ({
        name: named ? text : undefined,
        value: { ...call, kind: 'name', text } as const,
      })),
    ...(next?.arguments ?? []),
  ].map((each) => ({ ...each, value: evaluable(each.value, { ...evaluation, bindings }) }));
  return [...thenResolved(callOf(call, callee, passed), evaluation), ...implemented];
}

function unevaluated(at: Span, name: string, { origin }: Evaluation): Annotation {
  const hint = 'Write the annotation that it stands for in its place.';
  const fault = errorAt(
    'unknown-constant',
    origin.source,
    at,
    'dartgen cannot work out what this annotation says',
    hint,
  );
  return { ...callOf(at, name, []), fault };
}

/**
 * What an annotation stands for whose class cannot be read. One from the SDK or Flutter stands for
 * nothing. One from a package that is not fetched yet may stand for anything, which gives a warning.
 */
function unreadable(at: Span, name: string, { view, origin }: Evaluation): Annotation[] {
  const { origins, unreadable: uris } = view.lookup(origin.library, name);
  if (origins.length > 0 || (uris.length > 0 && !mayHideDeclarations(uris))) return [];
  if (isKnownNameOf(uris, name)) return [];
  const hint = uris.length > 0 ? pubGetHint : 'Import the library that declares it.';
  const fault = warningAt(
    'unreadable-package',
    origin.source,
    at,
    `${name} cannot be read, so it is not known what it says`,
    hint,
  );
  return [{ ...callOf(at, '', []), fault }];
}
