/** `@pragma` annotations, which carry every marker and option. */
import { Problem, problemAt, type SourceText, type Span } from '../../diagnostics/diagnostic.js';
import { respelled } from './options.js';
import { stringOf, type Annotation, type Expression, type Named } from './outline.js';

export interface Pragma {
  /** `json` in `@pragma('json:key')`. */
  readonly name: string;
  /** `key` in `@pragma('json:key')`. */
  readonly detail?: string;
  readonly options?: Expression;
  /** Where the first argument stands. */
  readonly span: Span;
  /** The first argument, unless the marker is another tool's annotation. */
  readonly label?: Expression;
}

/** Matches the text of a file that holds a declaration from an import. */
export const importMark = /@pragma\(\s*['"]import:/;

export type Annotated = Partial<Pick<Named, 'annotations'>>;

/** The annotations as they are meant: each is followed by those that it stands for. */
export function resolvedAnnotations({ annotations = [] }: Annotated): readonly Annotation[] {
  if (annotations.every(({ resolve }) => !resolve)) return annotations;
  return annotations.flatMap((annotation) => [annotation, ...(annotation.resolve?.() ?? [])]);
}

export function pragmasOf(annotated: Annotated): Pragma[] {
  const pragmas: Pragma[] = [];
  for (const annotation of resolvedAnnotations(annotated)) {
    const first = annotation.arguments[0]?.value;
    const text = isPragma(annotation) ? stringOf(first) : undefined;
    if (!first || text === undefined) continue;
    const colon = text.indexOf(':');
    pragmas.push({
      name: colon < 0 ? text : text.slice(0, colon),
      detail: colon < 0 ? undefined : text.slice(colon + 1),
      options: annotation.arguments[1]?.value,
      span: first,
      label: first,
    });
  }
  return pragmas;
}

/** Whether the annotation has that name, with or without an import prefix. */
export function isCalled(annotation: Annotation, name: string): boolean {
  return (
    annotation.name === name ||
    (annotation.name.includes('.') && annotation.name.endsWith(`.${name}`))
  );
}

/** The annotations of the class `name`, however they are spelled. Throws if one cannot be evaluated. */
export function findAnnotations(annotated: Annotated, name: string): Annotation[] {
  const found = resolvedAnnotations(annotated).filter((each) => isCalled(each, name));
  const fault = found.find((each) => each.fault)?.fault;
  if (fault) throw new Problem({ ...fault, severity: 'error' });
  return found;
}

export function findAnnotation(annotated: Annotated, name: string): Annotation | undefined {
  return findAnnotations(annotated, name)[0];
}

export function isPragma(annotation: Annotation): boolean {
  return isCalled(annotation, 'pragma');
}

export function findPragma(annotated: Annotated, name: string): Pragma | undefined {
  return pragmasOf(annotated).find((pragma) => pragma.name === name);
}

/** The error for a pragma that is a typo for `meant`. */
export function unknownMarker(
  source: SourceText,
  { name, span, label }: Pragma,
  meant: string,
): Problem {
  return problemAt(
    'unknown-marker',
    source,
    span,
    `unknown marker '${name}'`,
    `Did you mean '${meant}'?`,
    label && respelled(label, meant),
  );
}
