/** Recognizes the everyday forms of Dart's expressions, statements and function bodies. */
import { softKeywords } from './token-kinds.js';
import { maximumDepth, TypeRecognizer } from './type-recognizer.js';

const literals = new Set(['number', 'null', 'true', 'false', 'this']);
const comparisons = new Set(['==', '!=', '<', '>', '<=', '>=']);
const assignments = new Set(['=', '+=', '-=', '??=']);
const chainableOperators = new Set(['+', '-', '*', '/', '%', '~/']);
const logicalOperators = new Set(['??', '&&', '||']);

export class CodeRecognizer extends TypeRecognizer {
  parameters(): boolean {
    if (!this.take('(')) return false;
    while (!this.take(')')) {
      const close = this.take('{') ? '}' : this.take('[') ? ']' : undefined;
      if (close !== undefined) {
        const optional = (): boolean => {
          if (close === '}') this.take('required');
          return this.parameter() && (!this.take('=') || this.expression());
        };
        return this.peek() !== close && this.list(close, optional) && this.take(')');
      }
      if (!this.parameter()) return false;
      if (!this.take(',')) return this.take(')');
    }
    return true;
  }

  private parameter(): boolean {
    if (this.take('this') || this.take('super')) return this.take('.') && this.take('name');
    this.take('covariant');
    const isUntyped = this.peek(1) === ',' || this.peek(1) === ')';
    return (isUntyped || this.type()) && this.take('name');
  }

  body(): boolean {
    this.take('async');
    return this.take('=>') ? this.expression() && this.take(';') : this.block();
  }

  /** After a dot, a soft keyword is an ordinary name. */
  private selectorName(): boolean {
    return this.take('name') || (softKeywords.has(this.peek()) && this.take(this.peek()));
  }

  // Statements

  block(): boolean {
    if (!this.take('{')) return false;
    while (!this.take('}')) if (!this.statement()) return false;
    return true;
  }

  private statement(): boolean {
    if (++this.depth > maximumDepth) return false;
    const isRead = this.peek() === '{' ? this.block() : this.unbracedStatement();
    this.depth--;
    return isRead;
  }

  private unbracedStatement(): boolean {
    if (this.take('if'))
      return this.condition() && this.statement() && (!this.take('else') || this.statement());
    if (this.take('for')) return this.loopHead() && this.statement();
    if (this.take('switch')) return this.parenthesized() && this.switchBody();
    if (this.take('try')) return this.block() && this.catchClause();
    if (this.take('return')) return this.take(';') || (this.expression() && this.take(';'));
    if (this.take('break')) return this.take(';');
    if (this.take('assert')) return this.assertion() && this.take(';');
    if (this.take('final') || this.take('const'))
      return this.declaredVariable() && this.take('=') && this.expression() && this.take(';');
    if (this.take('var'))
      return this.take('name') && this.take('=') && this.expression() && this.take(';');
    if (this.attempt(() => this.localFunctionHead())) return this.body();
    this.attempt(() => this.assignmentTarget());
    return this.expression() && this.take(';');
  }

  /** Only a function with named parameters, such as the one in a `copyWith`. */
  private localFunctionHead(): boolean {
    const isNamed = this.peek() === 'name' && this.namedType() && this.take('name');
    return isNamed && this.peek(1) === '{' && this.parameters();
  }

  /** The name after `final`, with or without a type. */
  private declaredVariable(): boolean {
    const isUntyped = this.peek(1) === '=' || this.peek(1) === 'in';
    return (isUntyped || this.type()) && this.take('name');
  }

  /** Only the form `(final item in items)`. */
  private loopHead(): boolean {
    return (
      this.take('(') &&
      (this.take('var') ? this.take('name') : this.take('final') && this.declaredVariable()) &&
      this.take('in') &&
      this.expression() &&
      this.take(')')
    );
  }

  private switchBody(): boolean {
    if (!this.take('{')) return false;
    while (this.take('case')) if (!this.guardedPattern() || !this.caseBody()) return false;
    return (!this.take('default') || this.caseBody()) && this.take('}');
  }

  private caseBody(): boolean {
    if (!this.take(':')) return false;
    while (!['case', 'default', '}'].includes(this.peek())) if (!this.statement()) return false;
    return true;
  }

  private catchClause(): boolean {
    const hasType = this.take('on');
    if (hasType && !this.namedType()) return false;
    if (!this.take('catch')) return hasType && this.block();
    const hasNames = this.take('(') && this.take('name') && (!this.take(',') || this.take('name'));
    return hasNames && this.take(')') && this.block();
  }

  /** The condition and the message that follow `assert`. */
  assertion(): boolean {
    if (!this.take('(') || !this.expression()) return false;
    if (this.take(',') && this.peek() !== ')') {
      if (!this.expression()) return false;
      this.take(',');
    }
    return this.take(')');
  }

  private assignmentTarget(): boolean {
    if (this.take('this') ? this.peek() !== '.' : !this.take('name')) return false;
    while (this.take('.')) if (!this.take('name')) return false;
    return assignments.has(this.peek()) && this.take(this.peek());
  }

  // Expressions

  private parenthesized(): boolean {
    return this.take('(') && this.expression() && this.take(')');
  }

  /** What follows `if`. */
  private condition(): boolean {
    const hasValue = this.take('(') && this.expression();
    return hasValue && (!this.take('case') || this.guardedPattern()) && this.take(')');
  }

  expression(): boolean {
    if (++this.depth > maximumDepth) return false;
    let isRead: boolean;
    if (this.take('throw')) isRead = this.expression();
    else if (this.startsLambda())
      isRead = this.parameters() && (this.take('=>') ? this.expression() : this.block());
    else isRead = this.conditional() && this.cascades();
    this.depth--;
    return isRead;
  }

  private startsLambda(): boolean {
    if (this.peek() !== '(') return false;
    let ahead = 1;
    for (let open = 1; open > 0; ahead++) {
      const kind = this.peek(ahead);
      if (kind === '') return false;
      if (kind === '(') open++;
      else if (kind === ')') open--;
    }
    return this.peek(ahead) === '=>' || this.peek(ahead) === '{';
  }

  private cascades(): boolean {
    while (this.take('..')) if (!this.take('name') || !this.arguments()) return false;
    return true;
  }

  conditional(): boolean {
    do if (!this.comparison()) return false;
    while (logicalOperators.has(this.peek()) && this.take(this.peek()));
    if (!this.take('?')) return true;
    if (++this.depth > maximumDepth) return false;
    const isRead = this.conditional() && this.take(':') && this.conditional();
    this.depth--;
    return isRead;
  }

  /** Comparisons and type tests do not chain. */
  private comparison(): boolean {
    if (!this.arithmetic()) return false;
    if (this.take('is')) {
      this.take('!');
      return this.testedType();
    }
    if (this.take('as')) return this.testedType();
    return !(comparisons.has(this.peek()) && this.take(this.peek())) || this.arithmetic();
  }

  /** In `a is B ? c : d`, the `?` is not a part of the type. */
  private testedType(): boolean {
    if (this.peek() === 'void' || !this.type()) return false;
    const endsOperand = ')]},;:'.includes(this.peek()) || logicalOperators.has(this.peek());
    if (this.peek(-1) === '?' && !endsOperand && this.peek() !== '?') this.at--;
    return true;
  }

  private arithmetic(): boolean {
    do {
      if (!this.take('-')) this.take('!');
      if (!this.constructorTearOff() && !(this.primary() && this.selectors())) return false;
    } while (chainableOperators.has(this.peek()) && this.take(this.peek()));
    return true;
  }

  /** Only `Name.new` as the last thing in an argument. */
  private constructorTearOff(): boolean {
    if (this.peek(2) !== 'new' || this.peek(1) !== '.' || this.peek() !== 'name') return false;
    if (this.peek(3) !== ',' && this.peek(3) !== ')') return false;
    this.at += 3;
    return true;
  }

  private selectors(): boolean {
    for (;;) {
      if (this.take('.') || this.take('?.')) {
        if (!this.selectorName()) return false;
      } else if (this.take('[')) {
        if (!this.expression() || !this.take(']')) return false;
      } else if (this.peek() === '(') {
        if (!this.arguments()) return false;
      } else if (this.peek() === '<') {
        const isCall = (): boolean => this.typeArguments() && this.peek() === '(';
        if (!this.attempt(isCall)) return true;
      } else if (!this.take('!')) {
        return true;
      }
    }
  }

  arguments(): boolean {
    return this.take('(') && this.list(')', () => this.argument());
  }

  private argument(): boolean {
    if (this.peek() === 'name' && this.peek(1) === ':') this.at += 2;
    return this.expression();
  }

  private primary(): boolean {
    const kind = this.peek();
    if (kind === 'name' || literals.has(kind)) return this.take(kind);
    if (kind === 'string') return this.strings();
    if (this.take('super')) return this.peek() === '.';
    // A record has the form of arguments, and so has an expression in parentheses.
    if (kind === '(') return this.peek(1) !== ')' && this.arguments();
    if (this.take('switch'))
      return this.parenthesized() && this.take('{') && this.list('}', () => this.switchCase());
    if (this.take('const') && this.peek() === 'name')
      return this.namedType() && (!this.take('.') || this.take('name')) && this.arguments();
    if (this.peek() === '<' && !this.typeArguments()) return false;
    if (this.take('[')) return this.list(']', () => this.element(false));
    return this.take('{') && this.list('}', () => this.element(true));
  }

  /** Adjacent literals, with the expressions that they interpolate. */
  private strings(): boolean {
    while (this.take('string'))
      if (this.take('${') && !(this.expression() && this.take('}$'))) return false;
    return true;
  }

  private element(mayBeEntry: boolean): boolean {
    while (this.peek() === 'if' || this.peek() === 'for') {
      const isHead = this.take('if') ? this.condition() : this.take('for') && this.loopHead();
      if (!isHead) return false;
    }
    if (this.take('...') || this.take('...?')) return this.expression();
    return this.expression() && (!(mayBeEntry && this.take(':')) || this.expression());
  }

  private switchCase(): boolean {
    return this.guardedPattern() && this.take('=>') && this.expression();
  }

  /** A guard is no lambda, although `(a) => b` in a switch looks like one. */
  private guardedPattern(): boolean {
    return this.pattern() && (!this.take('when') || this.comparison());
  }

  /** Only constants, the wildcard, `final value?`, and object patterns such as `Circle(:final size)`. */
  private pattern(): boolean {
    if (this.take('final')) {
      if (!this.take('name')) return false;
      this.take('?');
      return true;
    }
    if (this.take('name')) {
      const field = (): boolean => this.take(':') && this.take('final') && this.take('name');
      return (!this.take('.') || this.take('name')) && (!this.take('(') || this.list(')', field));
    }
    if (this.take('string') || this.take('null')) return true;
    this.take('-');
    return this.take('number');
  }
}
