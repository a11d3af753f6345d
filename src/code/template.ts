/** A template for a fixed piece of Dart. */
import { adjacent, type Code } from './code.js';

/**
 * Puts code into fixed text, as in dart`if (${name} != null) ${element}`. No line breaks in the
 * fixed text, and each value keeps its own ways to break. The values are code, as for every other
 * builder: a user's text comes through `stringLiteral`, and a name through whatever imports it.
 */
export function dart(texts: TemplateStringsArray, ...values: readonly Code[]): Code {
  const parts: Code[] = [];
  texts.forEach((text, index) => parts.push(text, values[index] ?? ''));
  return adjacent(parts.filter((part) => part !== ''));
}
