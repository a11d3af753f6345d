/** Respells the names in an expression that is copied into another class or library. */
import type { Code } from '../../code/code.js';
import { isReserved } from '../../code/identifiers.js';
import { tokensOf } from '../../dart/lexical/scanner.js';
import { isStatic, type Expression } from '../../dart/outline/outline.js';
import { problemAt, type Problem } from '../../diagnostics/diagnostic.js';
import { hasPrefix, type ScopedExpression } from '../../project/constants/references.js';
import { copyOperand, meansTheSame, type CopyContext } from './copied-code.js';

/** Copies the expression into the class that is being generated, and imports what it names. */
export function copyIntoClass(context: CopyContext, written: ScopedExpression): Code {
  const { expression, origin } = written;
  return copyOperand(
    meansTheSame(expression, origin, context)
      ? expression
      : respelled(context, written, expression),
  );
}

function respelled(context: CopyContext, written: ScopedExpression, part: Expression): Expression {
  const inner = (child: Expression): Expression => respelled(context, written, child);
  const text = (code: string): string => respelledText(context, written, code);
  switch (part.kind) {
    case 'literal':
      return part;
    case 'string':
      if (part.value === undefined) throw cannotName(context, written);
      return part;
    case 'entry':
      return { ...part, key: inner(part.key), value: inner(part.value) };
    case 'list':
    case 'setOrMap':
      return {
        ...part,
        typeArguments: text(part.typeArguments),
        elements: part.elements.map(inner),
      };
    case 'call':
      return {
        ...part,
        callee: inner(part.callee),
        typeArguments: text(part.typeArguments),
        arguments: part.arguments.map(({ name, value }) => ({ name, value: inner(value) })),
      };
    case 'property':
      return { kind: 'name', start: part.start, end: part.end, text: text(part.text) };
    default:
      return { ...part, text: text(part.text) };
  }
}

function respelledText(context: CopyContext, written: ScopedExpression, text: string): string {
  const { view, declared } = context;
  const { origin } = written;
  const tokens = tokensOf(text);
  let result = '';
  let kept = 0;
  tokens.forEach((token, index) => {
    if (token.kind !== 'word' || /^\d/.test(token.text) || isReserved(token.text)) return;
    if (token.text.startsWith('_') && origin.library !== declared.library)
      throw cannotName(context, written);
    const [before = '', after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    if (before === '.' || (after === ':' && '(,'.includes(before))) return;
    const last = hasPrefix(view, origin, token.text) ? (tokens[index + 2] ?? token) : token;
    const name = last === token ? token.text : `${token.text}.${last.text}`;
    result += text.slice(kept, token.start) + respelledName(context, written, name);
    kept = last.end;
  });
  return result + text.slice(kept);
}

function respelledName(context: CopyContext, written: ScopedExpression, reference: string): string {
  const { view, names } = context;
  const { library, declaration } = written.origin;
  const name = reference.slice(reference.indexOf('.') + 1);
  const member = declaration.members.find(
    (each) => each.name === reference && each.kind !== 'constructor',
  );
  if (member && isStatic(member))
    return `${names.name({ name: declaration.name, library, unreadable: [] })}.${name}`;
  if (member || declaration.typeParameters.some((each) => each.name === reference))
    throw cannotName(context, written);
  const { origins, unreadable } = view.lookup(library, reference);
  if (origins.length === 0 && unreadable.length === 0) return reference;
  return names.name({ name, library: origins[0]?.library, unreadable });
}

function cannotName({ declared }: CopyContext, { expression, origin }: ScopedExpression): Problem {
  return problemAt(
    'private-name',
    origin.source,
    expression,
    `${declared.declaration.name} needs this value, and cannot name what it refers to`,
    'Refer only to public names here, at the top level or static.',
  );
}
