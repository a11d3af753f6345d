/** Decides from a string and its place whether a user would see it. In doubt, it says no. */
import { enclosuresOf, type Enclosure, type FoundString } from '../../dart/analysis/expressions.js';

/** A widget that translates by itself takes a `key`. Anything else takes the `text`. */
export type Use = 'key' | 'text';

export interface Criteria {
  readonly widgets: readonly string[];
  readonly all: boolean;
  /** The library builds widgets. Elsewhere, words are more often data that is stored or sent. */
  readonly hasWidgets: boolean;
  /** Other code compares with this text, or has it as a constant, and would no longer match it. */
  readonly isMatched: boolean;
  /** The names that other code compares with this text: `title` for `tab.title == 'Home'`. */
  readonly comparedAs: readonly string[];
  /** The variables that the file logs or throws. */
  readonly logged: ReadonlySet<string>;
}

/** Texts that are never taken: no letters, URLs, assets, email addresses, colours, paths and host names. */
const notForPeople = [
  /^\P{L}*$/u,
  /^(?:[a-z][\w+.-]*:\/\/|www\.|(?:mailto|tel|data|package):)\S*$/i,
  /^(?:assets|images|packages)\/|^\S+\.(?:png|jpe?g|gif|webp|svg|json|ya?ml|txt|md|pdf|ttf|mp[34]|dart|db|html?)$/i,
  /^\S+@\S+\.\w+$|^#[\da-f]{3,8}$/i,
  /^\.{0,2}\/\S*\/\S*$/,
  /^(?:[a-z\d-]+\.)+(?:com|org|net|io|dev|app|me)(?:\/\S*)?$/,
];

/** Texts that count as technical except in a text widget, where they are more likely '/month' or 'km/h'. */
const technicalElsewhere = [
  /^\.{0,2}\/\S*$|^[a-z][\w.-]*\/\S*$/,
  /^(?:Bearer|Basic|Token|Client-ID) \S*\d\S*$/,
  /^\s*(?:SELECT|INSERT|UPDATE|DELETE|CREATE|DROP|ALTER|PRAGMA)\s.*\b(?:FROM|INTO|SET|TABLE|INDEX)\b/s,
];

const flutterTexts = /(?:^|\.)(?:Text|SelectableText)$/;
const shownCallee =
  /(?:Text|Button|Label|Title|[Tt]oast|[Ss]nack[Bb]ar|Dialog|Message|Header|Heading|Tile|Chip|Alert|show\w*)$/;
const shownName =
  /^_?(?:[a-z]+(?=[A-Z])(?:[A-Z][a-z]+)*?)??(?:text|title|subtitle|label|hint|tooltip|message|msg|description|placeholder|caption|heading|validator)s?$|^_?validate/i;
const technicalName =
  /^(?:headers|package|value|groupValue|initialValue|to|from|sql|where)$|(?:^_?|[a-z])(?:[Ii]d|[Kk]ey|[Tt]ag|[Pp]ath|[Rr]oute|[Uu]r[li]|[Ff]amily|[Ff]ont|[Ll]og|[Ff]ormat|[Pp]attern|[Tt]oken|[Tt]ype|[Aa]gent|[Aa]sset|[Ll]ocale|[Cc]ode|[Ss]ecret|[Pp]assword|[Ss]egment)s?$|^debug|^fontFamily|^(?:Authorization|Accept|[\w]+-[\w-]+)$|(?:[Ff]ile|[Rr]oute|[Ee]vent|[Cc]hannel)Name$/;
const technicalCallee =
  /(?:Key|Channel|EditingController|EditingValue|RouteSettings|Format|Property|RegExp|Locale|Symbol|Route|Asset(?:Image)?)$|^(?:Uri|File|Directory|Image|DateTime|DateFormat|NumberFormat|GoogleFonts|Process|Timeline|Intl|http|dio|test|testWidgets|group|expect|find)\b|(?:^|\.)(?:asset|network|parse|tryParse|fromEnvironment|go|goNamed|push\w*Named\w*|contains\w*|startsWith|endsWith|indexOf|split|join|replace\w+|remove|putIfAbsent|invoke\w*Method|[gs]et(?:String|Bool|Int|Double|StringList)|load\w*|lookup\w*|collection|doc|execute|query|raw\w+|write\w*)$/;
const translating = /(?:^|\.)(?:tr|trExists|trParams|plural|translate)$/;
const logging =
  /(?:^|\.)(?:print\w*|debugPrint\w*|_?log|log[A-Z](?!ut|n$)\w*|recordError|captureMessage)$|(?:^|\.)(?:_?log(?:ger)?|\w*Logger|Log|stderr|stdout|console|talker|Fimber)\.|(?:^|\.)_?[A-Z]?\w*(?:Exception|(?<!show\w*|on|set|display)Error)(?:\.\w+)?$|^Error(?:Description|Summary|Hint)$|^Future\.error$/;

/** Whether a text reads like words, and not like a name in code. */
function isProse(text: string): boolean {
  return /^[\p{P}\p{S}\p{N}\s]*(?:\p{Lu}\p{L}*[,:]? +[\p{L}\p{N}]|\p{Lu}\p{Ll}+(?:['’]\p{Ll}+)?(?:[ ,.!?…:]+(?![\w(])|$| )|\p{Lo})/u.test(
    text,
  );
}

/** Whether a text in this place is for developers: in a log, an exception, an assertion or a `toString`. */
export function isDiagnostic({ kind, name = '' }: Enclosure): boolean {
  if (kind === 'argument') return logging.test(name);
  if (kind === 'class') return /(?:Exception|Error)\b/.test(name);
  return kind === 'thrown' || (kind === 'function' && name === 'toString');
}

/** How a string is to be translated, if users see it. `text` has a digit for each interpolation. */
export function useOf(literal: FoundString, text: string, criteria: Criteria): Use | undefined {
  if (notForPeople.some((pattern) => pattern.test(text))) return undefined;
  const enclosures = enclosuresOf(literal);
  const callback = enclosures.findIndex(({ kind }) => kind === 'function');
  const near = callback < 0 ? enclosures : enclosures.slice(0, callback + 1);
  const isTranslated = ({ kind, name = '', then = '' }: Enclosure): boolean =>
    kind === 'argument' && (translating.test(name) || translating.test(then));
  if (near.some((each) => isDiagnostic(each) || isTranslated(each))) return undefined;
  const at = enclosures.findIndex(
    ({ kind, name = '' }) =>
      kind !== 'branch' &&
      kind !== 'joined' &&
      !(kind === 'receiver' && /^(?:to(?:Upp|Low)erCase|trim)$/.test(name)),
  );
  const { kind, name = '', slot } = enclosures[at] ?? {};
  const isText = kind === 'argument' && (slot === 0 || slot === 'text' || slot === 'data');
  const isFlutters = flutterTexts.test(name);
  if (isText && criteria.widgets.some((widget) => `.${name}.`.includes(`.${widget}.`))) {
    const isWhole =
      literal.interpolations.length === 0 &&
      enclosures.slice(0, at).every((each) => each.kind === 'branch');
    return isWhole && !isFlutters ? 'key' : 'text';
  }
  if (!criteria.all) return undefined;
  if (isText && isFlutters) return 'text';
  const isInErrorClass = enclosures.some((each) => each.kind === 'class' && isDiagnostic(each));
  return !isInErrorClass && isShown(enclosures.slice(at), text, criteria) ? 'text' : undefined;
}

/** Whether a string is shown, judged by the name of the argument, variable, key or function that takes it. */
function isShown(
  enclosures: readonly Enclosure[],
  text: string,
  { isMatched, comparedAs, hasWidgets, logged }: Criteria,
): boolean {
  const [first] = enclosures;
  if (technicalElsewhere.some((pattern) => pattern.test(text))) return false;
  if (!first || first.kind === 'compared' || first.kind === 'receiver') return false;
  const names = (enclosure: Enclosure): string =>
    enclosure.kind === 'argument' ? String(enclosure.slot) : (enclosure.name ?? '');
  const owner = enclosures.find(
    (each) => each.kind !== 'entry' && each.kind !== 'receiver' && names(each) !== '',
  );
  const name = owner && owner.kind !== 'class' ? names(owner) : '';
  const callee = owner?.kind === 'argument' ? (owner.name ?? '') : '';
  if (technicalName.test(name) || (first.kind === 'entry' && technicalName.test(names(first))))
    return false;
  if (technicalCallee.test(callee) || name === 'toJson' || name === 'toMap') return false;
  if (owner === first && first.kind === 'argument' && shownName.test(name))
    return !comparedAs.includes(name) && !/^[a-z\d]+(?:[_.][a-z\d]+|[A-Z][a-z\d]*)+$/.test(text);
  if (isMatched || (owner?.kind === 'variable' && logged.has(name))) return false;
  // What goes into a map or to another object's method is most often stored or sent.
  const isHandedOn = first.kind === 'entry' || /(?:^|\.)[a-z_]\w*\.[a-z]\w*$|^\./.test(callee);
  if (
    isHandedOn &&
    ![name, names(first)].some((each) => shownName.test(each)) &&
    !shownCallee.test(callee)
  )
    return false;
  if (!hasWidgets && !shownName.test(name) && !/ .*[.!?]$/.test(text)) return false;
  // One word, such as 'Roboto', may be anything, so more must speak for it.
  const isLikely =
    shownName.test(name) ||
    shownCallee.test(callee) ||
    first.kind === 'element' ||
    first.kind === 'entry';
  return isProse(text) && (isLikely || !/^\w+$/.test(text));
}
