/**
 * Reads the annotations of the Dart DTO Generator extension as the pragmas that mean the same.
 * They are not valid Dart, so the edits that rewrite them go into the outline too.
 */
import {
  insertion,
  lineStart,
  removal,
  startsLine,
  withLines,
  type Edit,
} from '../../dart/edit/edits.js';
import {
  stringExpression,
  type Annotation,
  type Declaration,
  type Expression,
  type Member,
} from '../../dart/outline/outline.js';
import { isPragma, pragmasOf } from '../../dart/outline/pragmas.js';
import type { Span } from '../../diagnostics/diagnostic.js';

/** For each pragma: the annotation that gives its name, and those that become its options. */
const spellings = {
  json: { name: 'jsonName', options: ['fromJson', 'toJson'] },
  domain: { name: 'domainName', options: ['toDomain', 'fromDomain'] },
};

export const dtoAnnotation = /@(?:jsonName|domainName|(?:from|to)(?:Json|Domain))\(/;

interface Rewritten {
  readonly annotations: readonly Annotation[];
  readonly edits: readonly Edit[];
}

/**
 * Rewrites the annotations of one class. A class with any of them and no other marker becomes a
 * DTO.
 */
export function withDtoPragmas(text: string, declaration: Declaration): Declaration {
  const markers = pragmasOf(declaration).filter(({ detail }) => detail === undefined);
  if (declaration.kind !== 'class' || markers.some(({ name }) => name !== 'dto'))
    return declaration;
  // The variables of `int a, b;` share their annotations.
  const edits = new Map<number, Edit>();
  const members = declaration.members.map((member) => {
    if (member.kind !== 'field') return member;
    let { annotations } = member;
    for (const pragma of ['json', 'domain'] as const) {
      const rewritten = fieldPragma(text, annotations, pragma);
      for (const edit of rewritten.edits) edits.set(edit.start, edit);
      annotations = rewritten.annotations;
    }
    return { ...member, annotations };
  });
  if (edits.size === 0 && !declaration.annotations.some(isOneOf(['domainName'])))
    return declaration;
  const own = classPragma(text, declaration);
  const respelling = [...own.edits, ...edits.values()];
  return { ...declaration, annotations: own.annotations, members, respelling };
}

function isOneOf(names: readonly string[]): (annotation: Annotation) => boolean {
  return ({ name, arguments: values }) =>
    names.includes(name) && values.length === 1 && values[0]?.name === undefined;
}

function isPragmaCalled(name: string): (annotation: Annotation) => boolean {
  return (annotation) =>
    isPragma(annotation) && pragmasOf({ annotations: [annotation] })[0]?.name === name;
}

/** The name that the annotation is given, with or without quotes. */
function nameIn({ arguments: [first] }: Annotation): string {
  const value = first?.value;
  return (value?.kind === 'string' ? value.value : undefined) ?? value?.text ?? '';
}

function reference(annotation: Annotation): Expression {
  const { start, end } = annotation.arguments[0]?.value ?? annotation;
  return { kind: 'name', start, end, text: nameIn(annotation) };
}

function option(name: string, annotation: Annotation): Expression {
  const [key, value] = [stringExpression(annotation, name), reference(annotation)];
  const { start, end } = annotation;
  return { kind: 'entry', start, end, text: `${key.text}: ${value.text}`, key, value };
}

function map({ start, end }: Span, elements: readonly Expression[]): Expression | undefined {
  if (elements.length === 0) return undefined;
  const text = `{${elements.map((element) => element.text).join(', ')}}`;
  return { kind: 'setOrMap', start, end, text, constant: false, typeArguments: '', elements };
}

function pragmaAt(span: Span, name: string, second?: Expression): Annotation & Edit {
  const values = [stringExpression(span, name), ...(second ? [second] : [])];
  return {
    start: span.start,
    end: span.end,
    name: 'pragma',
    arguments: values.map((value) => ({ value })),
    text: `@pragma(${values.map(({ text }) => text).join(', ')})`,
  };
}

/** The options of a pragma that is there already, which the new ones join. */
function optionsOf(pragma: Annotation | undefined): readonly Expression[] {
  const options = pragma?.arguments[1]?.value;
  return options?.kind === 'setOrMap' ? options.elements : [];
}

/** Puts `pragma` in the place of the first of the `old` annotations, and removes the others. */
function replaced(
  text: string,
  annotations: readonly Annotation[],
  old: readonly Annotation[],
  pragma: Annotation & Edit,
): Rewritten {
  const [first, ...rest] = old;
  const removals = rest.map((annotation) => {
    const lines = withLines(text, annotation);
    const isInline = lines.end === annotation.end && text[lines.end] === ' ';
    return removal({ start: lines.start, end: lines.end + (isInline ? 1 : 0) });
  });
  return {
    annotations: annotations.flatMap((each) =>
      each === first ? pragma : rest.includes(each) ? [] : each,
    ),
    edits: [{ start: pragma.start, end: pragma.end, text: pragma.text }, ...removals],
  };
}

function fieldPragma(
  text: string,
  annotations: readonly Annotation[],
  kind: keyof typeof spellings,
): Rewritten {
  const { name, options } = spellings[kind];
  const named = annotations.find(isOneOf([name]));
  const functions = annotations.filter(isOneOf(options));
  const existing = annotations.find(isPragmaCalled(kind));
  const old = annotations.filter(
    (each) => each === named || each === existing || functions.includes(each),
  );
  const [first] = old;
  if (!first || (!named && functions.length === 0)) return { annotations, edits: [] };
  const label = named ? `${kind}:${nameIn(named)}` : existing ? nameIn(existing) : kind;
  const elements = [...optionsOf(existing), ...functions.map((each) => option(each.name, each))];
  return replaced(text, annotations, old, pragmaAt(first, label, map(first, elements)));
}

/**
 * Whether a class that names no domain class is to be its own, as it is for the extension. It is not
 * if its name, its members or its annotations show that it was written for another class.
 */
export function isOwnDomain({ name, members }: Declaration): boolean {
  const pointsElsewhere = (member: Member): boolean =>
    member.name === 'toDomain' ||
    member.name === 'fromDomain' ||
    member.annotations.some(isOneOf(['domainName'])) ||
    pragmasOf(member).some((pragma) => pragma.name === 'domain' && pragma.detail !== undefined);
  return !/dto$/i.test(name) && !members.some(pointsElsewhere);
}

function classPragma(text: string, declaration: Declaration): Rewritten {
  const { annotations, start, name, nameSpan, members } = declaration;
  const domain = annotations.find(isOneOf(['domainName']));
  const existing = annotations.find(isPragmaCalled('dto'));
  const old = annotations.filter((each) => each === domain || each === existing);
  const [first] = old;
  if (!first) {
    // `@toDomain` would do nothing without a domain class.
    const needsDomain = members.some((each) =>
      each.annotations.some(isOneOf(spellings.domain.options)),
    );
    const own: Expression = { kind: 'name', ...nameSpan, text: name };
    const pragma = pragmaAt(
      nameSpan,
      'dto',
      needsDomain && isOwnDomain(declaration) ? own : undefined,
    );
    const gap = startsLine(text, start) ? `\n${text.slice(lineStart(text, start), start)}` : ' ';
    return { annotations: [pragma, ...annotations], edits: [insertion(start, pragma.text + gap)] };
  }
  if (!domain) return { annotations, edits: [] };
  const others = optionsOf(existing);
  const second =
    others.length > 0 ? map(first, [...others, option('domain', domain)]) : reference(domain);
  return replaced(text, annotations, old, pragmaAt(first, 'dto', second));
}
