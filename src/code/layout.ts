/**
 * Chooses line breaks as `dart format` does: the least overflow, then the least cost.
 *
 * A printer that decides group by group, such as Prettier's, cannot match that, because the best
 * way to break an outer piece depends on the price of the inner ones. So each piece yields its best
 * layout for every shape and final column, and its parent combines those. The search stays small
 * because nearly every line fits as it is, and lines that stand alone are solved alone.
 */
import {
  flat,
  isTall,
  type Arrangement,
  type Code,
  type Indent,
  type Piece,
  type Shape,
  type Step,
  type Style,
} from './code.js';

export interface Page {
  readonly width: number;
  readonly style: Style;
}

interface Layout {
  readonly text: string;
  readonly column: number;
  /** Characters past the page's edge, on the lines that are finished. */
  readonly overflow: number;
  readonly cost: number;
  readonly shape: Shape;
}

interface Margin {
  readonly spaces: number;
  readonly afterAssignment: boolean;
}

/** The lines of `code`, all but the first indented. It starts at column `indent`. */
export function layOut(code: Code, indent: number, page: Page): string {
  return new Solver(page).alone(code, indent).text;
}

/** Only types nested a dozen deep use it up. What is left then stays on long lines. */
const searchBudget = 200_000;

class Solver {
  private readonly known = new Map<
    Piece,
    { arrangements: readonly Arrangement[]; layouts: Map<number, Layout[]> }
  >();
  private budget = searchBudget;

  constructor(private readonly page: Page) {}

  /** The best layout of code that shares no line with other code. */
  alone(code: Code, indent: number): Layout {
    const oneLine = this.inline(code, indent);
    if (!isTall(code) && oneLine.column <= this.page.width) return oneLine;
    let best: Layout | undefined;
    for (const layout of this.layouts(code, indent, { spaces: indent, afterAssignment: false })) {
      const finished = { ...layout, overflow: layout.overflow + this.excess(layout) };
      if (!best || isBetter(finished, best)) best = finished;
    }
    return best ?? oneLine;
  }

  private excess({ column }: Layout): number {
    return Math.max(0, column - this.page.width);
  }

  private inline(code: Code, column: number): Layout {
    const text = flat(code);
    return { text, column: column + text.length, overflow: 0, cost: 0, shape: 'inline' };
  }

  private layouts(code: Code, column: number, margin: Margin): readonly Layout[] {
    if (typeof code === 'string' || this.budget < 0) return [this.inline(code, column)];
    let known = this.known.get(code);
    if (!known) {
      known = { arrangements: code.arrangements(this.page.style), layouts: new Map() };
      this.known.set(code, known);
    }
    const key = (column * 4096 + margin.spaces) * 2 + Number(margin.afterAssignment);
    let layouts = known.layouts.get(key);
    if (!layouts) {
      this.budget--;
      layouts = [];
      for (const arrangement of known.arrangements) {
        for (const layout of this.arrange(arrangement, column, margin)) keepBest(layouts, layout);
      }
      known.layouts.set(key, layouts);
    }
    return layouts;
  }

  private arrange(arrangement: Arrangement, column: number, outer: Margin): Layout[] {
    const margin = indentBy(outer, arrangement.indent);
    let layouts: Layout[] = [
      { text: '', column, overflow: 0, cost: arrangement.cost, shape: 'inline' },
    ];
    arrangement.steps.forEach((step, index) => {
      const next: Layout[] = [];
      for (const before of layouts) {
        for (const after of this.take(step, before, margin)) {
          keepBest(next, {
            text: before.text + after.text,
            column: after.column,
            overflow: before.overflow + after.overflow,
            cost: before.cost + after.cost,
            shape: combineShapes(arrangement, before.shape, after.shape, index),
          });
        }
      }
      layouts = next;
    });
    return layouts;
  }

  private take(step: Step, before: Layout, margin: Margin): readonly Layout[] {
    if ('newline' in step) return [this.onNewLines([''], before, margin.spaces + step.newline)];
    if ('lines' in step) return [this.onNewLines(step.lines, before, margin.spaces + step.indent)];
    const { code, shapes } = step;
    if (shapes?.length === 1) return isTall(code) ? [] : [this.inline(code, before.column)];
    const layouts = this.layouts(code, before.column, indentBy(margin, step.indent));
    return shapes ? layouts.filter(({ shape }) => shapes.includes(shape)) : layouts;
  }

  private onNewLines(lines: readonly Code[], before: Layout, indent: number): Layout {
    const lineBreak = `\n${' '.repeat(indent)}`;
    let text = '';
    let cost = 0;
    let overflow = this.excess(before);
    let last = before;
    for (const line of lines) {
      last = this.alone(line, indent);
      text += lineBreak + last.text;
      cost += last.cost;
      overflow += last.overflow;
    }
    // The last line is not finished yet. What follows it will count its overflow.
    if (last.overflow > 0) overflow -= this.excess(last);
    return { text, column: last.column, overflow, cost, shape: 'other' };
  }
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

/** Layouts that end in the same column with the same shape have the same future. Of equals, the first wins. */
function keepBest(layouts: Layout[], layout: Layout): void {
  const index = layouts.findIndex(
    ({ column, shape }) => column === layout.column && shape === layout.shape,
  );
  const rival = layouts[index];
  if (rival && !isBetter(layout, rival)) return;
  if (rival) layouts.splice(index, 1);
  layouts.push(layout);
}
