/**
 * Finds the uses of a member that has lost its name. dartgen infers no types, so it is sure of
 * `home.zip` only where the code writes the type, as in `Home home`. Any other `.zip` is doubtful.
 */
import { prefixed } from '../../code/identifiers.js';
import type { Reference } from '../../dart/analysis/references.js';
import { bracketChange, tokensOf, type Token } from '../../dart/lexical/scanner.js';
import type { Declaration, Declared } from '../../dart/outline/outline.js';
import { contains, type Span } from '../../diagnostics/diagnostic.js';
import type { View } from '../../project/view.js';
import type { LibraryFile } from '../libraries/declaration-groups.js';

export interface MemberRename {
  /** The library of the type that has the member, and that type's name. */
  readonly library: string;
  readonly owner: string;
  readonly oldName: string;
  readonly newName: string;
}

/** Whether a name means the renamed member. */
export type Verdict = 'yes' | 'no' | 'maybe';

/** The type before a variable's name, with its prefix and without its type arguments. */
const writtenType = /(?<![\w$.])((?:[\w$]+\.)?[\w$]+)(?:<[\w$<>?,. ]*>)?\??\s+$/;
/** What follows the name in `final home = Home(zip: 1);` or `final home = Home.fromJson(json);`. */
const constructedType = /^\s*=\s*(?:const\s+)?([\w$]+)(?:\.fromJson)?\([^()]*\)\s*;/;

export class MemberUses {
  private readonly tokens: readonly Token[];

  /** `unit` is a file of the library `from`. Its member has the new name already, and its uses do not. */
  constructor(
    private readonly view: View,
    private readonly rename: MemberRename,
    private readonly from: string,
    private readonly unit: LibraryFile,
  ) {
    this.tokens = tokensOf(unit.source.text).filter(({ kind }) => kind !== 'comment');
  }

  verdictOn(reference: Reference): Verdict {
    if (reference.kind === 'selector') return this.onSelector(reference);
    if (reference.kind === 'label') return this.onLabel(reference);
    if (reference.kind === 'comment' || reference.prefix !== undefined) return 'no';
    // A plain name can mean the member only in a body that has a `this`.
    const around = this.declarationAround(reference);
    if (!around?.body) return 'no';
    if (this.isOwner(around)) return this.mayBeCaptured(around, reference) ? 'maybe' : 'yes';
    return this.buildsOnOwner(around) ? 'maybe' : 'no';
  }

  /** Whether the head of a declaration names the owner, as that of a subtype or an extension does. */
  buildsOnOwner({ start, body }: Declaration): boolean {
    const head = { start, end: body?.start ?? start };
    return this.unit.references.some(
      (each) => contains(head, each) && this.onType(prefixed(each.prefix, each.name)) === 'yes',
    );
  }

  private onSelector(reference: Reference): Verdict {
    const { receiver } = reference;
    if (!receiver) return 'maybe';
    const { name, declaredAt } = receiver;
    if (name === 'this') {
      const around = this.declarationAround(reference);
      if (around && this.isOwner(around)) return 'yes';
      return around && this.hasOldName(around) ? 'no' : 'maybe';
    }
    if (declaredAt === undefined) return this.onType(name);
    const { text } = this.unit.source;
    const [, written] =
      writtenType.exec(text.slice(Math.max(0, declaredAt - 200), declaredAt)) ?? [];
    const [, made] =
      constructedType.exec(text.slice(declaredAt + name.length, declaredAt + 400)) ?? [];
    const type = /^(?:var|final|const)$/.test(written ?? '') ? made : written;
    return type === undefined ? 'maybe' : this.onType(type);
  }

  /** A label names an argument, or a field in a pattern. It belongs to what stands before the bracket. */
  private onLabel({ start }: Reference): Verdict {
    const { tokens, unit } = this;
    let at = tokens.findIndex((each) => each.start === start);
    // In an interpolation the label is no token of the file, and in `Home(:var zip)` it is a variable too.
    if (at < 0 || tokens[at + 1]?.text !== ':') return 'maybe';
    for (let depth = 0; at > 0 && depth <= 0;) {
      const token = tokens[--at];
      depth += token ? bracketChange(token) : 0;
    }
    const callee = unit.references.find((each) => each.start === tokens[at - 1]?.start);
    if (callee?.kind === 'free') {
      const name = prefixed(callee.prefix, callee.name);
      if (this.declared(name)?.declaration.kind === 'function') return 'no';
      const verdict = this.onType(name);
      return verdict === 'yes' ? this.onParameterOf('new') : verdict;
    }
    if (callee?.kind !== 'selector') return 'maybe';
    const verdict = this.onSelector(callee);
    if (verdict !== 'yes') return verdict;
    return callee.name === 'copyWith' ? this.onParameterOf(callee.name) : 'maybe';
  }

  /** The verdict on an argument for a member of the owner. One that the user wrote keeps its parameters. */
  private onParameterOf(member: string): Verdict {
    const { library, owner, oldName } = this.rename;
    const [origin] = this.view.lookup(library, owner).origins;
    const { members = [] } = (origin && this.view.declared(origin, owner)?.declaration) ?? {};
    const { parameters = [] } = members.find(({ name }) => name === member) ?? {};
    return parameters.some(({ name, initializes }) => name === oldName && !initializes)
      ? 'maybe'
      : 'yes';
  }

  /** The verdict on the old name as a member of the type that is written so. */
  private onType(type: string): Verdict {
    const found = this.declared(type);
    if (!found) return 'maybe';
    const { library, declaration } = found;
    if (library === this.rename.library && declaration.name === this.rename.owner) return 'yes';
    return this.hasOldName(declaration) ? 'no' : 'maybe';
  }

  private declared(name: string): Declared | undefined {
    const [origin, rival] = this.view.lookup(this.from, name).origins;
    return origin && !rival ? this.view.declared(origin, name.replace(/^.*\./, '')) : undefined;
  }

  private hasOldName({ members, values }: Declaration): boolean {
    const parameters = members.flatMap((each) =>
      each.kind === 'constructor' ? each.parameters : [],
    );
    return [...members, ...values, ...parameters].some(({ name }) => name === this.rename.oldName);
  }

  private declarationAround(span: Span): Declaration | undefined {
    return this.unit.groups.find(({ main }) => contains(main, span))?.main;
  }

  private isOwner({ name }: Declaration): boolean {
    return this.from === this.rename.library && name === this.rename.owner;
  }

  /** Whether the member around a use has the new name as a word, and so perhaps as a variable. */
  private mayBeCaptured(owner: Declaration, use: Span): boolean {
    const { start, end } = owner.members.find((each) => contains(each, use)) ?? owner;
    const words = this.unit.source.text.slice(start, end).split(/\W+/);
    return this.rename.newName.includes('$') || words.includes(this.rename.newName);
  }
}
