/**
 * Judges the uses of a member that has lost its name. dartgen infers no types, so it is sure of
 * `home.zip` only where the code writes the type, as in `Home home`. Any other `.zip` is doubtful.
 */
import { prefixed } from '../../code/identifiers.js';
import type { Reference } from '../../dart/analysis/references.js';
import { bracketChange, tokensOf, type Token } from '../../dart/lexical/scanner.js';
import type { Declaration, Declared, Member } from '../../dart/outline/outline.js';
import { contains, type Span } from '../../diagnostics/diagnostic.js';
import type { View } from '../../project/view.js';
import type { DeclarationGroup, LibraryFile } from '../libraries/declaration-groups.js';
import { receiverType } from '../libraries/receiver-types.js';
import type { MemberRename } from './member-rename.js';

/** Whether a name means the renamed member. */
export type Verdict = 'yes' | 'no' | 'maybe';

export class MemberUses {
  private tokens: readonly Token[] | undefined;

  /** `unit` is a file of the library `from`. The member has the new name already, and its uses do not. */
  constructor(
    private readonly view: View,
    private readonly rename: MemberRename,
    private readonly from: string,
    private readonly unit: LibraryFile,
  ) {}

  verdictOn(reference: Reference): Verdict {
    if (reference.kind === 'selector') return this.onSelector(reference);
    if (reference.kind === 'label') return this.onLabel(reference);
    if (reference.kind === 'comment' || reference.prefix !== undefined) return 'no';
    return this.onPlainName(reference);
  }

  /** A name without a receiver can mean the member only in the body of its owner or of a subtype. */
  private onPlainName(reference: Reference): Verdict {
    const around = this.typeAround(reference);
    if (!around) return 'no';
    // A top-level name wins over an inherited member, and a freezed class inherits its fields.
    const isTopLevel = this.view.lookup(this.from, reference.name).origins.length > 0;
    if (!this.rename.isOwner(around))
      return !isTopLevel && this.rename.isSubtype(around) ? 'maybe' : 'no';
    return isTopLevel || this.mayBeCaptured(around.declaration, reference) ? 'maybe' : 'yes';
  }

  private onSelector(reference: Reference): Verdict {
    const { rename } = this;
    const named = this.typeNamedBy(reference);
    // `Home.zip` is a static member or a constructor, and never a field.
    if (named) return this.onType(named, rename.isStatic ? 'yes' : 'no');
    const type = this.typeOfReceiver(reference);
    const verdict = this.onType(type, rename.isStatic ? 'no' : 'yes');
    if (verdict !== 'yes' || !type || reference.receiver?.name !== 'this') return verdict;
    // The parameter `this.zip` must not get the name of another parameter.
    const isInConstructor = memberAround(type.declaration, reference)?.kind === 'constructor';
    return isInConstructor && this.mayBeCaptured(type.declaration, reference) ? 'maybe' : 'yes';
  }

  /** A label names an argument, or a field in a pattern. It belongs to what stands before the bracket. */
  private onLabel(label: Reference): Verdict {
    if (this.rename.isStatic) return 'no';
    const callee = this.calleeOf(label);
    if (callee?.kind === 'free') {
      const called = this.declared(prefixed(callee.prefix, callee.name));
      return called?.declaration.kind === 'function' ? 'no' : this.onArgument(called, 'new');
    }
    if (callee?.kind !== 'selector') return 'maybe';
    const type = this.typeNamedBy(callee) ?? this.typeOfReceiver(callee);
    return this.onArgument(type, callee.name);
  }

  /** The verdict on the label of an argument for a constructor or a method of `type`. */
  private onArgument(type: Declared | undefined, callee: string): Verdict {
    const { oldName } = this.rename;
    const verdict = this.onType(type, 'yes');
    if (verdict !== 'yes') return verdict;
    const written = type?.declaration.members.find(({ name }) => name === callee);
    const parameter = written?.parameters.find(({ name }) => name === oldName);
    // A parameter that the user wrote keeps its name, unless it is the field's own `this.zip`.
    if (parameter) return parameter.initializes === 'this' ? 'yes' : 'maybe';
    return callee === 'new' || callee === 'copyWith' ? 'yes' : 'maybe';
  }

  /** The verdict on the old name as a member of `type`. It is `forOwner` if that is the owner. */
  private onType(type: Declared | undefined, forOwner: Verdict): Verdict {
    const { rename } = this;
    if (!type) return 'maybe';
    if (rename.isOwner(type)) return forOwner;
    if (rename.isSubtype(type) || rename.isSupertype(type) || rename.isCompanion(type))
      return 'maybe';
    // A function or a variable can hold anything, and a type that lacks the name can be promoted.
    return hasName(type.declaration, rename.oldName) ? 'no' : 'maybe';
  }

  /** The type whose name is the receiver, as in `Kind.cat`. */
  private typeNamedBy({ receiver }: Reference): Declared | undefined {
    const found = receiver?.declaredAt === undefined && this.declared(receiver?.name);
    return found && found.declaration.body ? found : undefined;
  }

  private typeOfReceiver(selector: Reference): Declared | undefined {
    if (selector.receiver?.name === 'this') return this.typeAround(selector);
    const group = this.groupAround(selector);
    return group && this.declared(receiverType(group, selector));
  }

  private calleeOf({ start }: Reference): Reference | undefined {
    const { source, references } = this.unit;
    const tokens = (this.tokens ??= tokensOf(source.text).filter(({ kind }) => kind !== 'comment'));
    let at = tokens.findIndex((each) => each.start === start);
    // In an interpolation the label is no token of the file, and in `Home(:var zip)` it is a variable too.
    if (at < 0 || tokens[at + 1]?.text !== ':') return undefined;
    for (let depth = 0; at > 0 && depth <= 0;) {
      const token = tokens[--at];
      depth += token ? bracketChange(token) : 0;
    }
    return references.find((each) => each.start === tokens[at - 1]?.start);
  }

  private declared(name: string | undefined): Declared | undefined {
    if (name === undefined) return undefined;
    const [origin, rival] = this.view.lookup(this.from, name).origins;
    return origin && !rival ? this.view.declared(origin, name.replace(/^.*\./, '')) : undefined;
  }

  private groupAround(span: Span): DeclarationGroup | undefined {
    return this.unit.groups.find(({ main }) => contains(main, span));
  }

  /** The class, enum, mixin or extension in whose body `span` lies. */
  private typeAround(span: Span): Declared | undefined {
    const declaration = this.groupAround(span)?.main;
    if (!declaration?.body || !contains(declaration.body, span)) return undefined;
    return { library: this.from, source: this.unit.source, declaration };
  }

  /** Whether the member around a use has the new name as a word, and so perhaps as a variable. */
  private mayBeCaptured(owner: Declaration, use: Span): boolean {
    const { start, end } = memberAround(owner, use) ?? owner;
    const words = this.unit.source.text.slice(start, end).split(/\W+/);
    return this.rename.newName.includes('$') || words.includes(this.rename.newName);
  }
}

function memberAround({ members }: Declaration, span: Span): Member | undefined {
  return members.find((each) => contains(each, span));
}

/** Whether a member, an enum value or a parameter of a constructor is called `name`. */
function hasName({ members, values }: Declaration, name: string): boolean {
  const parameters = members.flatMap((each) =>
    each.kind === 'constructor' ? each.parameters : [],
  );
  return [...members, ...values, ...parameters].some((each) => each.name === name);
}
