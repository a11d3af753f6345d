/** Reads the type of the variable before a `.` from its declaration. dartgen infers no types. */
import { prefixed } from '../../code/identifiers.js';
import type { Reference } from '../../dart/analysis/references.js';
import { codeTokenAt, skipBrackets } from '../../dart/lexical/scanner.js';
import { contains } from '../../diagnostics/diagnostic.js';
import type { DeclarationGroup } from './declaration-groups.js';

/** What may stand between a type's name and a variable's: type arguments, and a `?`. */
const restOfType = /^(?:<[\w$<>?,. ]*>)?\??\s+$/;
const keywordWithoutType = /(?<![\w$])(?:var|final|const)\s+$/;
/** A value that starts by calling a constructor, up to the bracket of the arguments. */
const constructorCall = /^(\s*=\s*(?:const\s+)?)[\w$]+(?:<[\w$<>?,. ]*>)?(?:\.fromJson|\._)?(?=\()/;

/**
 * The type of `home` in the selector `home.zip`, with its prefix. It is known if `home` is a local or a
 * member that is declared as in `Home home` or in `final home = Home(zip: 1);`.
 */
export function receiverType(group: DeclarationGroup, selector: Reference): string | undefined {
  const { name, declaredAt } = selector.receiver ?? {};
  if (name === undefined || declaredAt === undefined) return undefined;
  if (mayBeSuperParameter(group, selector, name)) return undefined;
  const { text } = group.file.source;
  // Comments and type parameters are no references, so neither is taken for a class.
  const type =
    group.references.find(
      ({ end }) =>
        end < declaredAt && end > declaredAt - 200 && restOfType.test(text.slice(end, declaredAt)),
    ) ?? constructedType(group, declaredAt, declaredAt + name.length);
  return type?.kind === 'free' ? prefixed(type.prefix, type.name) : undefined;
}

/** The class whose constructor gives the whole value of a variable that has no written type. */
function constructedType(
  { file, references }: DeclarationGroup,
  nameStart: number,
  nameEnd: number,
): Reference | undefined {
  const { text } = file.source;
  if (!keywordWithoutType.test(text.slice(Math.max(0, nameStart - 200), nameStart)))
    return undefined;
  const [call, lead = ''] = constructorCall.exec(text.slice(nameEnd, nameEnd + 400)) ?? [];
  const bracket = call === undefined ? undefined : codeTokenAt(text, nameEnd + call.length);
  const end = bracket && skipBrackets(text, bracket);
  if (end === undefined || codeTokenAt(text, end)?.text !== ';') return undefined;
  return references.find(({ start }) => start === nameEnd + lead.length);
}

/** In an initializer list, the parameter `super.home` hides a member `home`, and may have another type. */
function mayBeSuperParameter({ main }: DeclarationGroup, use: Reference, name: string): boolean {
  const { parameters = [] } = main.members.find((each) => contains(each, use)) ?? {};
  return parameters.some((each) => each.name === name && each.initializes === 'super');
}
