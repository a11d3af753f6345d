/**
 * Chooses line breaks as `dart format` does: the least overflow, then the least cost.
 *
 * A printer that decides group by group, such as Prettier's, cannot match that, because the best
 * way to break an outer piece depends on the price of the inner ones. So each piece yields its best
 * layout for every shape and final column, and its parent combines those. The search stays small
 * because nearly every line fits as it is, and lines that stand alone are solved alone.
 */
import {
  adjacent,
  type Lines,
  flat,
  isTall,
  type Arrangement,
  type Code,
  type Indent,
  type Piece,
  type Shape,
  type LayoutStep,
  type FormatStyle,
} from './code.js';
import { longestSolvedItem, solvedItemsOf, type SolvedItems } from './solved-items.js';

export interface Page {
  readonly width: number;
  readonly style: FormatStyle;
}

export interface Layout {
  text: string;
  column: number;
  /** Characters past the page's edge, on the lines that are finished. */
  overflow: number;
  cost: number;
  shape: Shape;
  /** It holds a list that was not laid out. Its text is wrong, and its true cost may be higher. */
  isEstimate: boolean;
}

interface Margin {
  readonly spaces: number;
  readonly afterAssignment: boolean;
}

/**
 * The text of `code` when it starts at column `indent`. All lines but the first are indented.
 *
 * Calls with the same `kind`, such as those for every `toJson`, reuse the layouts of list items that
 * have the same text. So within a kind, such items must be built in the same way. Without a `kind`,
 * nothing is reused or estimated.
 */
export function layOut(code: Code, indent: number, page: Page, kind?: string): string {
  if (typeof code === 'string') return code;
  if (!mustBreak(code, page.style) && indent + code.flat.length <= page.width) return code.flat;
  const items = kind === undefined ? undefined : solvedItemsOf(kind, page);
  return new Solver(page, items).alone(code, indent).text;
}

function mustBreak({ tall, holdsCurriedArrow }: Piece, style: FormatStyle): boolean {
  return tall || (holdsCurriedArrow && style !== '3.7');
}

/** The most steps of one search. Only types nested a dozen deep use it up, and then stay on long lines. */
const searchBudget = 200_000;

interface SolvedPiece {
  readonly arrangements: readonly Arrangement[];
  readonly results: { readonly key: number; readonly layouts: readonly Layout[] }[];
}

class Solver {
  private readonly pieces = new Map<Piece, SolvedPiece>();
  private readonly lines = new Map<Lines, Layout[]>();
  private budget = searchBudget;
  /** Layouts that go past this column are given up. */
  private edge = 0;
  /** Whether a list may be given the cost that it had further left, which is the least it can have. */
  private mayEstimate = false;

  constructor(
    private readonly page: Page,
    private readonly items: SolvedItems | undefined,
  ) {}

  /** The best layout of code that shares no line with other code. */
  alone(code: Code, indent: number): Layout {
    // Most code can be made to fit, and looking only at what fits is several times as fast.
    const { edge, mayEstimate } = this;
    const best = this.best(code, indent, this.page.width) ?? this.best(code, indent, Infinity);
    this.edge = edge;
    this.mayEstimate = mayEstimate;
    return best ?? inlineLayout(code, indent);
  }

  /**
   * Searches with estimates first, and again without them only if the winner has one. Most arrangements
   * only move a long list to the right, and lose even at their estimated cost.
   */
  private best(code: Code, indent: number, edge: number): Layout | undefined {
    this.edge = edge;
    this.mayEstimate = this.items !== undefined;
    const best = this.search(code, indent);
    if (!best?.isEstimate) return best;
    this.mayEstimate = false;
    return this.search(code, indent);
  }

  private search(code: Code, indent: number): Layout | undefined {
    let best: Layout | undefined;
    for (const layout of this.layouts(
      code,
      indent,
      { spaces: indent, afterAssignment: false },
      0,
      true,
    )) {
      const { text, column, cost, shape, isEstimate } = layout;
      const finished = {
        text,
        column,
        overflow: layout.overflow + this.excess(column),
        cost,
        shape,
        isEstimate,
      };
      if (!best || isBetter(finished, best)) best = finished;
    }
    return best;
  }

  private excess(column: number): number {
    return Math.max(0, column - this.page.width);
  }

  /** `after` is how much follows in the line if nothing more is broken. */
  private layouts(
    code: Code,
    column: number,
    margin: Margin,
    after: number,
    isWhole = false,
  ): readonly Layout[] {
    const { width, style } = this.page;
    if (typeof code === 'string') return [inlineLayout(code, column)];
    const fits = !mustBreak(code, style) && column + code.flat.length + after <= width;
    if (fits || this.budget < 0) return [inlineLayout(code, column)];
    let known = this.pieces.get(code);
    if (!known)
      this.pieces.set(code, (known = { arrangements: code.arrangements(style), results: [] }));
    const flags =
      (this.mayEstimate ? 4 : 0) +
      (margin.afterAssignment ? 2 : 0) +
      (this.edge === Infinity ? 1 : 0);
    const key =
      ((column * 1024 + margin.spaces) * (width + 1) + Math.min(after, width)) * 8 + flags;
    for (const result of known.results) if (result.key === key) return result.layouts;

    this.budget--;
    let layouts: readonly Layout[] = none;
    for (const arrangement of known.arrangements) {
      // Where nothing follows, a layout that fits beats all that cost more before they start.
      const isBeaten =
        (isWhole && hasLayout(layouts, arrangement.cost)) ||
        (arrangement.isFallback === true && hasLayout(layouts, Infinity, 'block'));
      if (isBeaten && this.edge === width) continue;
      const arranged = this.arrange(arrangement, column, margin, after);
      layouts = layouts.length === 0 ? arranged : arranged.reduce(withBest, layouts);
    }
    known.results.push({ key, layouts });
    return layouts;
  }

  private arrange(
    arrangement: Arrangement,
    column: number,
    outer: Margin,
    after: number,
  ): readonly Layout[] {
    const { steps, cost } = arrangement;
    if (!this.mayFit(steps, column)) return none;
    const margin = indentBy(outer, arrangement.indent);
    let layouts: readonly Layout[] = [
      { text: '', column, overflow: 0, cost, shape: 'inline', isEstimate: false },
    ];
    for (let index = 0; index < steps.length && layouts.length > 0; index++) {
      const step = steps[index] ?? '';
      if (typeof step === 'string') {
        layouts = this.append(layouts, step);
        continue;
      }
      const isCode = 'code' in step;
      let next: readonly Layout[] = none;
      for (const before of layouts) {
        const overflow = before.overflow + (isCode ? 0 : this.excess(before.column));
        const continuations = isCode
          ? this.layouts(
              step.code,
              before.column,
              indentBy(margin, step.indent),
              lengthAfter(steps, index, after),
            )
          : [this.breakLine(step, margin)];
        for (const layout of continuations) {
          const isAllowed = !isCode || (step.shapes?.includes(layout.shape) ?? true);
          const fits =
            layout.column <= this.edge && (layout.overflow === 0 || this.edge === Infinity);
          if (!isAllowed || !fits) continue;
          next = withBest(next, {
            text: before.text + layout.text,
            column: layout.column,
            overflow: overflow + layout.overflow,
            cost: before.cost + layout.cost,
            shape: combineShapes(arrangement, before.shape, layout.shape, index),
            isEstimate: before.isEstimate || layout.isEstimate,
          });
        }
      }
      layouts = next;
    }
    return layouts;
  }

  /** A quick test that rules out half of all arrangements, by an impossible step or by their text alone. */
  private mayFit(steps: readonly LayoutStep[], start: number): boolean {
    let column = start;
    for (const step of steps) {
      if (step === undefined) return false;
      column = typeof step === 'string' ? column + step.length : 0;
      if (column > this.edge) return false;
    }
    return true;
  }

  /** Appends `text` to each layout in place, which is safe because `arrange` has not shared them yet. */
  private append(layouts: readonly Layout[], text: string): readonly Layout[] {
    let allFit = true;
    for (const layout of layouts) {
      layout.text += text;
      layout.column += text.length;
      allFit &&= layout.column <= this.edge;
    }
    if (allFit) return layouts;
    return layouts.length === 1 ? none : layouts.filter(({ column }) => column <= this.edge);
  }

  private breakLine(step: Lines | { readonly newline: number }, margin: Margin): Layout {
    if ('newline' in step) {
      const indent = margin.spaces + step.newline;
      return {
        text: lineBreak(indent),
        column: indent,
        overflow: 0,
        cost: 0,
        shape: 'other',
        isEstimate: false,
      };
    }
    const indent = margin.spaces + step.indent;
    const byIndent = this.lines.get(step) ?? [];
    this.lines.set(step, byIndent);
    const isOpen = this.mayEstimate && !byIndent[indent] && step.commas === step.lines.length;
    for (let less = indent - 1; isOpen && less >= 0; less--) {
      const known = byIndent[less];
      if (known) return { ...known, isEstimate: true };
    }
    return (byIndent[indent] ??= this.onNewLines(step, indent));
  }

  private onNewLines({ lines, commas = 0 }: Lines, indent: number): Layout {
    const result: Layout = {
      text: '',
      column: indent,
      overflow: 0,
      cost: 0,
      shape: 'other',
      isEstimate: false,
    };
    const start = lineBreak(indent);
    lines.forEach((line, index) => {
      const comma = index < commas ? ',' : '';
      const text = flat(line) + comma;
      const fits = !isTall(line) && indent + text.length <= this.page.width;
      const layout = fits ? undefined : comma ? this.item(line, indent) : this.alone(line, indent);
      result.text += (text === '' ? '\n' : start) + (layout?.text ?? text);
      result.column = layout?.column ?? indent + text.length;
      result.cost += layout?.cost ?? 0;
      result.overflow += layout?.overflow ?? 0;
    });
    // The last line is not finished yet. What follows it will count its overflow.
    if (result.overflow > 0) result.overflow -= this.excess(result.column);
    return result;
  }

  /** The layout of a list's item with its comma. */
  private item(code: Code, indent: number): Layout {
    const text = flat(code);
    const items = isTall(code) || text.length > longestSolvedItem ? undefined : this.items;
    const solved = items?.get(text) ?? [];
    const before = this.budget;
    for (const each of solved) {
      if (each.indent !== indent || each.steps > before) continue;
      this.budget -= each.steps;
      return each.layout;
    }
    const layout = this.alone(adjacent([code, ',']), indent);
    solved.push({ indent, layout, steps: this.budget < 0 ? Infinity : before - this.budget });
    items?.set(text, solved);
    return layout;
  }
}

const none: readonly Layout[] = [];

function lengthAfter(steps: readonly LayoutStep[], index: number, beyond: number): number {
  let length = 0;
  for (let next = index + 1; next < steps.length; next++) {
    const step = steps[next] ?? '';
    if (typeof step === 'string') length += step.length;
    else if ('code' in step) length += flat(step.code).length;
    else return length;
  }
  return length + beyond;
}

function inlineLayout(code: Code, column: number): Layout {
  const text = flat(code);
  return {
    text,
    column: column + text.length,
    overflow: 0,
    cost: 0,
    shape: 'inline',
    isEstimate: false,
  };
}

const lineBreaks: string[] = [];

function lineBreak(indent: number): string {
  return (lineBreaks[indent] ??= `\n${' '.repeat(indent)}`);
}

function indentBy(margin: Margin, indent: Indent | undefined): Margin {
  if (indent === undefined) return margin;
  const spaces =
    typeof indent === 'number' ? indent : indent === 'infix' && margin.afterAssignment ? 0 : 4;
  return { spaces: margin.spaces + spaces, afterAssignment: indent === 'assignment' };
}

function combineShapes({ shape }: Arrangement, before: Shape, after: Shape, step: number): Shape {
  if (after === 'inline') return before;
  if (shape === undefined) return before === 'inline' ? after : 'other';
  // A headline is none if its first line is broken.
  if (shape === 'headline' && (step === 0 || before === 'other')) return 'other';
  return shape;
}

function isBetter(layout: Layout, other: Layout): boolean {
  return layout.overflow === other.overflow
    ? layout.cost < other.cost
    : layout.overflow < other.overflow;
}

/**
 * Adds `layout` unless it is beaten. Two layouts that end in the same column with the same shape can
 * go on in the same ways, so only the better one is kept. Of equals, the first wins.
 */
function withBest(layouts: readonly Layout[], layout: Layout): readonly Layout[] {
  if (layouts.length === 0) return [layout];
  for (let index = 0; index < layouts.length; index++) {
    const rival = layouts[index];
    if (rival?.column !== layout.column || rival.shape !== layout.shape) continue;
    return isBetter(layout, rival) ? [...layouts.toSpliced(index, 1), layout] : layouts;
  }
  return [...layouts, layout];
}

/** A plain loop, because a closure over a parameter would cost every call of the search an allocation. */
function hasLayout(layouts: readonly Layout[], highestCost: number, shape?: Shape): boolean {
  for (const layout of layouts)
    if (
      !layout.isEstimate &&
      layout.cost <= highestCost &&
      (shape === undefined || layout.shape === shape)
    )
      return true;
  return false;
}
