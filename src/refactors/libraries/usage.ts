/** The names and operators that a stretch of code uses. */
import type { Reference } from '../../dart/analysis/references.js';
import { tokensOf } from '../../dart/lexical/scanner.js';
import type { Declaration } from '../../dart/outline/outline.js';

export class Usage {
  /** The names that the code uses, by their import prefix, which is empty for none. */
  private readonly names = new Map<string, Set<string>>();
  /** All that may be the name of an extension's member. */
  private readonly members = new Set<string>();
  private readonly texts: string[] = [];
  private symbols: string | undefined;

  add(references: readonly Reference[], text: string): this {
    for (const { kind, name, prefix } of references) {
      if (kind === 'free' || kind === 'comment') this.addName(name, prefix);
      if (kind !== 'comment' && prefix === undefined) this.members.add(name);
    }
    this.texts.push(text);
    this.symbols = undefined;
    return this;
  }

  addName(name: string, prefix = ''): void {
    this.names.set(prefix, (this.names.get(prefix) ?? new Set<string>()).add(name));
  }

  /** The names that the code writes after this import prefix, or without one. */
  namesAfter(prefix = ''): ReadonlySet<string> {
    return this.names.get(prefix) ?? new Set();
  }

  /** Whether the code may use an extension. Types are unknown, so any use of a member's name or operator counts. */
  mayApply({ kind, members }: Declaration): boolean {
    return (
      kind === 'extension' &&
      members.some(({ name, modifiers }) => {
        if (modifiers.includes('static')) return false;
        return /^[\w$]/.test(name)
          ? name === 'call' || this.members.has(name)
          : this.hasSign(name.charAt(0));
      })
    );
  }

  /** Whether the code has the character with which an operator starts. */
  private hasSign(sign: string): boolean {
    this.symbols ??= this.texts
      .flatMap((text) => tokensOf(withoutFalseOperators(text)))
      .flatMap(({ kind, text }) =>
        kind === 'symbol' || (kind === 'string' && text.includes('${')) ? text : [],
      )
      .join('');
    return this.symbols.includes(sign);
  }
}

/** Type arguments that hold no others, such as `<String, int?>`. A comparison has a space or a value there. */
const innerTypeArguments = /<(?:_?[A-Z]|(?:int|double|num|bool|void|dynamic)\b)[\w$?,. ]*>/g;

/** The code without the `<` and `>` that are no operators: those of type arguments, and that of `=>`. */
function withoutFalseOperators(code: string): string {
  let text = code.replaceAll('=>', '=');
  for (let before = ''; text !== before;)
    [before, text] = [text, text.replace(innerTypeArguments, ' ')];
  return text;
}
