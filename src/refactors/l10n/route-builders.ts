/**
 * The builder of a route or a dialog needs a context of its own. The route may outlive the widget that
 * opened it, and a look-up through that widget's context would fail when the route is built again.
 */
import { unusedName } from '../../code/identifiers.js';
import type { Enclosure } from '../../dart/analysis/expressions.js';
import type { Edit } from '../../dart/edit/edits.js';
import { tokensIn } from '../../dart/lexical/scanner.js';
import type { Unit } from '../rewrite/rewriter.js';
import { argumentOf } from './functions.js';

const opensRoute =
  /^(?:show\w*(?:Dialog|Sheet|Popup)|\w*(?:Page|Dialog|Sheet|Popup)Route(?:Builder)?|OverlayEntry)$/;

export function isRouteBuilder(closure: Enclosure): boolean {
  const { name = '', slot } = argumentOf(closure) ?? {};
  return opensRoute.test(name) && /[Bb]uilder$/.test(`${slot}`);
}

/**
 * Gives a new name to a builder's first parameter, whose name `ignored` is `_` or `__`. Before Dart 3.7
 * the body could read such a parameter. If it may do so, the result is undefined.
 */
export function nameIgnoredContext(
  { source: { text }, creations }: Unit,
  { head = '', bodyStart = 0 }: Enclosure,
  ignored: string,
): { name: string; naming: Edit } | undefined {
  const start = text.lastIndexOf(head, bodyStart - head.length);
  const argument = creations
    .flatMap((call) => call.arguments ?? [])
    .findLast((each) => each.start <= start && bodyStart < each.end);
  const end = argument?.end ?? text.length;
  const parameter = tokensIn(text, start, bodyStart).find((token) => token.text === ignored);
  if (!parameter || mayRead(text.slice(bodyStart, end), ignored)) return undefined;
  // A name that the closure has, even in a string, might be that of an outer variable.
  const name = unusedName('routeContext', (each) => text.slice(start, end).includes(each));
  return { name, naming: { start: parameter.start, end: parameter.end, text: name } };
}

/** Whether `body` has a `_` that is neither a parameter, as in `(_, value) =>`, nor a pattern, as in `_ =>`. */
function mayRead(body: string, ignored: string): boolean {
  return [...body.matchAll(/\b_+\b(?![\w\s,]*\)\s*(?:=>|\{|async\b)|\s*=>)/g)].some(
    ([name]) => name === ignored,
  );
}
