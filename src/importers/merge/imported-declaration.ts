/** A declaration that an earlier import wrote, as it stands in its file now. */
import { optionIn } from '../../dart/outline/options.js';
import type { Declaration, Expression, Named } from '../../dart/outline/outline.js';
import { findPragma, type Annotated } from '../../dart/outline/pragmas.js';
import { handWritten } from '../../interop/dartgenerate/members.js';
import type { SourceFile } from '../../project/files/encoding.js';
import type { View } from '../../project/view.js';
import { jsonId, restId, type PrintedDeclaration } from '../print/printed.js';

/** The value of a string or number literal. */
export function valueOf(expression: Expression | undefined): string | number | undefined {
  if (expression?.kind === 'string') return expression.value;
  return expression?.kind === 'literal' ? Number(expression.text) : undefined;
}

/** The id that a field's key, an enum value's JSON or a method's operation gives it. */
function jsonIdOf(item: Annotated): string | undefined {
  const operation = valueOf(findPragma(item, 'operation')?.options);
  if (operation !== undefined) return jsonId(operation);
  const pragma = findPragma(item, 'json');
  if (optionIn(pragma?.options, 'rest')) return restId;
  const foreign = item.annotations?.find(({ name }) => /\bJson(?:Key|Value)$/.test(name));
  const argument = foreign?.arguments.find(({ name = 'name' }) => name === 'name')?.value;
  const value = pragma?.detail ?? valueOf(optionIn(pragma?.options, 'value') ?? argument);
  return value === undefined ? undefined : jsonId(value);
}

/** The id by which imports know a member or an enum value, even after the user has renamed it. */
export function idOf(item: Named): string {
  return jsonIdOf(item) ?? item.name;
}

/**
 * An instance keeps only the declaration's names. The outlines of a large import would take hundreds of megabytes, so the
 * few that are needed for a merge are read again.
 */
export class ImportedDeclaration {
  readonly name: string;
  /** The present names of its members by id, and its own under the empty id. */
  readonly names = new Map<string, string>();
  /** The ids in `names` that a merge does not look at: those of parameters, and of an enum's members. */
  private readonly unlisted: string[];
  private readonly isEnum: boolean;
  private readonly hasBody: boolean;
  private readonly start: number;

  constructor(
    private readonly view: View,
    readonly source: SourceFile,
    readonly id: string,
    declaration: Declaration,
  ) {
    const { names } = this;
    const { name, kind, body, start, values } = declaration;
    this.name = name;
    this.isEnum = kind === 'enum';
    this.hasBody = body !== undefined;
    this.start = start;
    const members = handWritten(declaration);
    names.set('', name);
    for (const member of members) names.set(idOf(member), member.name);
    this.unlisted = this.isEnum ? [...names.keys()] : [];
    for (const value of values) names.set(idOf(value), value.name);
    for (const parameter of members.flatMap(({ parameters }) => parameters)) {
      const key = jsonIdOf(parameter);
      if (key === undefined) continue;
      if (!names.has(key)) this.unlisted.push(key);
      names.set(key, parameter.name);
    }
  }

  get declaration(): Declaration {
    const { declarations = [] } = this.view.dartFile(this.source.path)?.outline ?? {};
    const found = declarations.find(({ start }) => start === this.start);
    if (!found) throw new Error(`${this.name} is no longer where it was read`);
    return found;
  }

  /** Whether it is of the same kind as `wanted`, and has each of its enum values or members. */
  hasAllOf({ values, members }: PrintedDeclaration): boolean {
    if (this.isEnum !== (values !== undefined) || this.hasBody !== (members !== undefined))
      return false;
    const { names, unlisted } = this;
    return (values ?? members ?? []).every(({ id }) => names.has(id) && !unlisted.includes(id));
  }
}
