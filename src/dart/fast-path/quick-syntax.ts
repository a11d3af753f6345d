/**
 * A quick check that generated code is well-formed Dart.
 *
 * The real parser would take longer over a first run's output than the whole run takes. So this
 * recognizer knows just the plain part of Dart, and builds no tree. What it does not accept is not
 * known to be wrong, and goes to the parser. A property test holds it to the rule that it accepts
 * nothing that the parser refuses.
 */
import { CodeRecognizer } from './code-recognizer.js';
import { keywordList, tokenKinds } from './token-kinds.js';

/**
 * A word for which any other could stand: no keyword, no number, and not the `r` of a raw string. With
 * those taken out, the `==` of one class is that of many others, so each such shape is checked once.
 */
const anyName = new RegExp(
  String.raw`\b(?!(?=[a-zF])(?:${keywordList.join('|')}|r)\b)[A-Za-z_]\w*`,
  'g',
);
const acceptedShapes = { class: new Set<string>(), library: new Set<string>() };
const maximumShapes = 1000;
const longestShape = 4000;

/** Whether `text` is surely one or more members of a class, or top-level declarations. */
export function isPlainlyWellFormed(text: string, place: 'class' | 'library'): boolean {
  // After a backslash a word may be digits, as in `\u{FFFD}`.
  if (text.length > longestShape || /[\\#]/.test(text)) return isRecognized(text, place);
  const shape = text.replace(anyName, '#');
  const known = acceptedShapes[place];
  if (known.has(shape)) return true;
  if (!isRecognized(text, place)) return false;
  if (known.size === maximumShapes) known.clear();
  known.add(shape);
  return true;
}

/** Like `isPlainlyWellFormed`, but it always reads the text and remembers no shapes. */
export function isRecognized(text: string, place: 'class' | 'library'): boolean {
  return new DeclarationRecognizer(tokenKinds(text)).declarations(place);
}

class DeclarationRecognizer extends CodeRecognizer {
  declarations(place: 'class' | 'library'): boolean {
    while (this.at < this.kinds.length) {
      if (!(place === 'class' ? this.member() : this.topLevel())) return false;
    }
    return true;
  }

  private annotations(): boolean {
    while (this.take('@')) {
      if (!this.take('name') || (this.take('.') && !this.take('name'))) return false;
    }
    // A parenthesis here may hold arguments, or may start a record type.
    return this.peek() !== '(' || this.peek(-1) !== 'name';
  }

  private topLevel(): boolean {
    if (!this.annotations()) return false;
    if (this.take('extension'))
      return this.declaredName() && this.take('on') && this.type() && this.classBody();
    const isClass = this.attempt(() => {
      this.take('abstract');
      if (!this.take('final')) this.take('base');
      return this.take('class');
    });
    if (!isClass) return this.variableOrFunction(false);
    return (
      this.declaredName() &&
      (!this.take('extends') || this.namedType()) &&
      (!this.take('implements') || this.separated(() => this.namedType())) &&
      this.classBody()
    );
  }

  private declaredName(): boolean {
    return this.take('name') && this.typeParameters();
  }

  private typeParameters(): boolean {
    const parameter = (): boolean => this.take('name') && (!this.take('extends') || this.type());
    return !this.take('<') || (this.separated(parameter) && this.take('>'));
  }

  private classBody(): boolean {
    if (!this.take('{')) return false;
    while (!this.take('}')) if (!this.member()) return false;
    return true;
  }

  private member(): boolean {
    if (!this.annotations()) return false;
    if (this.take('factory')) return this.constructorHead() && this.body();
    if (this.take('static')) return this.variableOrFunction(false);
    const isConst = this.take('const');
    const isConstructor = this.peek(1) === '(' || (this.peek(1) === '.' && this.peek(3) === '(');
    if (!isConst && !isConstructor) return this.variableOrFunction(true);
    return (
      this.constructorHead() &&
      (!this.take(':') || this.separated(() => this.initializer())) &&
      (this.take(';') || (!isConst && this.block()))
    );
  }

  private constructorHead(): boolean {
    return this.take('name') && (!this.take('.') || this.take('name')) && this.parameters();
  }

  private initializer(): boolean {
    if (this.take('super')) return (!this.take('.') || this.take('name')) && this.arguments();
    return this.take('name') && this.take('=') && this.conditional();
  }

  private variableOrFunction(isInstanceMember: boolean): boolean {
    if (this.take('final') || this.take('const')) {
      if (this.peek(1) !== '=' && !this.type()) return false;
      if (!this.take('name')) return false;
      return (this.take('=') ? this.expression() : isInstanceMember) && this.take(';');
    }
    if (!this.type()) return false;
    if (this.take('get')) return this.take('name') && this.body();
    if (isInstanceMember && this.take('operator'))
      return (this.take('==') || this.take('+')) && this.parameters() && this.body();
    if (!this.take('name')) return false;
    if (this.take(';')) return true;
    return (
      this.typeParameters() &&
      this.parameters() &&
      ((isInstanceMember && this.take(';')) || this.body())
    );
  }
}
