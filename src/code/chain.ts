/** A target with properties and calls after it, such as `a.b.map(f).toList()`. */
import {
  adjacent,
  blockKind,
  flat,
  joinFlat,
  piece,
  type Arrangement,
  type Code,
  type Piece,
  type Step,
} from './code.js';
import { inline } from './pieces.js';

export interface Link {
  /** From the `.` on. */
  readonly code: Code;
  /** A call is `empty`, has `arguments`, or is `hugging` a collection or function among them. */
  readonly kind: 'property' | 'empty' | 'arguments' | 'hugging';
}

export interface Chain extends Piece {
  readonly target: Code;
  readonly links: readonly Link[];
}

function isChain(code: Code): code is Chain {
  return typeof code !== 'string' && 'links' in code;
}

export function withLink(code: Code, link: Link): Chain {
  return isChain(code) ? chain(code.target, [...code.links, link]) : chain(code, [link]);
}

/** `!` and `[index]` stay with what is before them. */
export function withSuffix(code: Code, suffix: string): Code {
  if (typeof code === 'string') return code + suffix;
  const last = isChain(code) ? code.links.at(-1) : undefined;
  if (!isChain(code) || !last) return adjacent([code, suffix], { primary: true });
  const links = [...code.links.slice(0, -1), { ...last, code: adjacent([last.code, suffix]) }];
  return { ...chain(code.target, links), block: undefined };
}

function canBreak(link: Link | undefined): boolean {
  return link?.kind === 'arguments' || link?.kind === 'hugging';
}

function chain(target: Code, links: readonly Link[]): Chain {
  const parts = [target, ...links.map(({ code }) => code)];
  const traits = { primary: true, block: canBreak(links.at(-1)) ? ('call' as const) : undefined };
  const result = piece(joinFlat(parts, ''), parts, traits, (style) => {
    const properties = countLeading(links, ({ kind }) => kind === 'property');
    const opened = openedCall(links);
    const targetShapes =
      style === '3.7'
        ? blockKind(target)
          ? undefined
          : (['inline'] as const)
        : (['inline', 'block'] as const);
    const head: Step = { code: target, shapes: targetShapes };
    const together = (open?: number): Arrangement => ({
      cost: 0,
      steps: [head, ...links.map(({ code }, index) => (index === open ? { code } : inline(code)))],
    });
    const apartFrom = (first: number, cost: number): Arrangement => ({
      cost,
      shape: 'headline',
      indent: 4,
      steps: [
        first === 0 ? { code: target } : head,
        ...links.flatMap(({ code }, index): Step[] =>
          index < first ? [inline(code)] : [{ newline: 0 }, { code }],
        ),
      ],
    });
    return [
      together(),
      ...(opened === undefined ? [] : [together(opened)]),
      ...(properties > 0 && properties < links.length ? [apartFrom(properties, 1)] : []),
      apartFrom(0, style !== '3.7' && properties === links.length ? 2 : 1),
    ];
  });
  return Object.assign(result, { target, links });
}

/** The call whose arguments may break while the chain itself stays on one line. */
function openedCall(links: readonly Link[]): number | undefined {
  let last = links.length - 1;
  if (!canBreak(links[last]) && links[last - 1]?.kind === 'hugging') last--;
  const isOnlyCall =
    canBreak(links[last]) && countLeading(links, (link) => !canBreak(link)) === last;
  return isOnlyCall || links[last]?.kind === 'hugging' ? last : undefined;
}

function countLeading(links: readonly Link[], test: (link: Link) => boolean): number {
  const index = links.findIndex((link) => !test(link));
  return index < 0 ? links.length : index;
}

/** The formatter keeps `Name.call()` and `prefix.Name()` whole, and judges that by spelling alone. */
export function looksStatic(target: Code, method: string): boolean {
  const names = /^([\w$]+)(?:\.([\w$]+))?$/.exec(flat(target));
  if (!names) return false;
  const [, first = '', second] = names;
  return second === undefined
    ? looksLikeClass(first) || looksLikeClass(method)
    : looksLikeClass(second);
}

function looksLikeClass(name: string): boolean {
  return /^(?:bool|double|int|num|_?[A-Z].*[a-z].*)$/.test(name);
}
