/**
 * Keeps the layouts of list items from one search to the next. A large API has the same field in
 * hundreds of classes, and so the same line in each of their `fromJson`.
 */
import type { Layout, Page } from './layout.js';

interface SolvedItem {
  readonly indent: number;
  readonly layout: Layout;
  /** What its search took from the budget. */
  readonly steps: number;
}

/** By the text of an item, its layout at each indent that was tried. */
export type SolvedItems = Map<string, SolvedItem[]>;

const byKind = new Map<string, SolvedItems>();
const maximumKinds = 200;
const maximumItems = 3000;

/** A longer item is unlikely to come again. */
export const longestSolvedItem = 300;

export function solvedItemsOf(kind: string, { width, style }: Page): SolvedItems {
  const key = `${width} ${style} ${kind}`;
  let items = byKind.get(key);
  if (byKind.size > maximumKinds) byKind.clear();
  if (!items || items.size > maximumItems) byKind.set(key, (items = new Map() as SolvedItems));
  return items;
}
