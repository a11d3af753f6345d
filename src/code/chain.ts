/** A target with properties and calls after it, such as `a.b.map(f).toList()`. */
import {
  adjacent,
  blockKind,
  flat,
  inline,
  chainOf,
  traitsOf,
  type Chain,
  type ChainLink,
  piece,
  unbrokenFirst,
  type Arrangement,
  type Code,
  type Piece,
  type LayoutStep,
  type FormatStyle,
  type Traits,
} from './code.js';

const endsInProperty = traitsOf({ primary: true, isOneList: false });
const endsInCall = traitsOf({ primary: true, block: 'call', isOneList: false });
const isOneCall = traitsOf({ primary: true, block: 'call', isOneList: true });

export function withLink(code: Code, link: ChainLink): Piece {
  const traits =
    typeof code === 'string' && link.kind === 'arguments'
      ? isOneCall
      : canBreak(link)
        ? endsInCall
        : endsInProperty;
  return chained(flat(code) + flat(link.code), [code, link.code], traits, () => {
    const { target, links } = chainOf(code);
    return { target, links: [...links, link] };
  });
}

/** `!` and `[index]` stay with what is before them. */
export function withSuffix(code: Code, suffix: string): Code {
  if (typeof code === 'string') return code + suffix;
  const { target, links } = chainOf(code);
  const last = links.at(-1);
  if (!last) return adjacent([code, suffix], { primary: true });
  return chained(code.flat + suffix, [code], endsInProperty, () => ({
    target,
    links: links.with(-1, { code: adjacent([last.code, suffix]), kind: last.kind }),
  }));
}

function canBreak(link: ChainLink | undefined): boolean {
  return link?.kind === 'arguments' || link?.kind === 'hugging';
}

/** Most chains fit their line, so the links are listed only when someone asks. */
function chained(oneLine: string, parts: Code[], traits: Traits, chain: () => Chain): Piece {
  return piece(oneLine, parts, traits, (style) => arrangementsOf(chain(), traits, style), chain);
}

function arrangementsOf(
  { target, links }: Chain,
  traits: Traits,
  style: FormatStyle,
): Arrangement[] {
  const only = traits.isOneList ? links[0]?.code : undefined;
  const properties = countLeading(links, ({ kind }) => kind === 'property');
  const opened = openedCall(links);
  const targetShapes =
    style === '3.7'
      ? blockKind(target)
        ? undefined
        : (['inline'] as const)
      : (['inline', 'block'] as const);
  const head: LayoutStep = { code: target, shapes: targetShapes };
  const together = (open?: number): Arrangement => ({
    cost: 0,
    steps: [head, ...links.map(({ code }, index) => (index === open ? { code } : inline(code)))],
  });
  const apartFrom = (from: number, cost: number): Arrangement => ({
    cost,
    shape: 'headline',
    indent: 4,
    steps: [
      from === 0 ? { code: target } : head,
      ...links.flatMap(({ code }, index): LayoutStep[] =>
        index < from ? [inline(code)] : [{ newline: 0 }, { code }],
      ),
    ],
  });
  const apart = apartFrom(0, style !== '3.7' && properties === links.length ? 2 : 1);
  return [
    together(),
    ...(opened === undefined ? [] : [together(opened)]),
    ...(properties > 0 && properties < links.length ? [apartFrom(properties, 1)] : []),
    ...(only === undefined ? [apart] : unbrokenFirst(apart, only)),
  ];
}

/** The call whose arguments may break while the chain itself stays on one line. */
function openedCall(links: readonly ChainLink[]): number | undefined {
  let last = links.length - 1;
  if (!canBreak(links[last]) && links[last - 1]?.kind === 'hugging') last--;
  const isOnlyCall =
    canBreak(links[last]) && countLeading(links, (link) => !canBreak(link)) === last;
  return isOnlyCall || links[last]?.kind === 'hugging' ? last : undefined;
}

function countLeading(links: readonly ChainLink[], test: (link: ChainLink) => boolean): number {
  const index = links.findIndex((link) => !test(link));
  return index < 0 ? links.length : index;
}

/** The formatter keeps `Name.call()` and `prefix.Name()` whole, and judges that by spelling alone. */
export function looksStatic(target: Code, method: string): boolean {
  if (typeof target !== 'string' && target.chain?.().links.length !== 1) return false;
  const text = flat(target);
  if (!text.includes('.') && !looksLikeClass(text) && !looksLikeClass(method)) return false;
  const names = /^([\w$]+)(?:\.([\w$]+))?$/.exec(text);
  if (!names) return false;
  const [, first = '', second] = names;
  return second === undefined
    ? looksLikeClass(first) || looksLikeClass(method)
    : looksLikeClass(second);
}

export function looksLikeClass(name: string): boolean {
  return /^(?:bool|double|int|num|_?[A-Z].*[a-z].*)$/.test(name);
}
