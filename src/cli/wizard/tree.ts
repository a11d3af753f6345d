/** The state of a tree in which a user picks leaves, and what each key does to it. */

export interface Leaf {
  readonly value: string;
  readonly label: string;
  readonly folders: readonly string[];
}

export interface Row {
  readonly label: string;
  readonly depth: number;
  /** The leaf's value, or those of all the leaves below a folder. */
  readonly values: string[];
  readonly parent?: Row;
  /** Only a folder has these. */
  readonly children?: Row[];
}

function rowsOf(leaves: readonly Leaf[]): Row[] {
  const top: Row[] = [];
  for (const { value, label, folders } of leaves) {
    let parent: Row | undefined;
    for (const [depth, name] of folders.entries()) {
      const siblings = parent?.children ?? top;
      const known = siblings.find((row) => row.children && row.label === name);
      parent = known ?? { label: name, depth, values: [], parent, children: [] };
      if (!known) siblings.push(parent);
      parent.values.push(value);
    }
    (parent?.children ?? top).push({ label, depth: folders.length, values: [value], parent });
  }
  return top;
}

export class Tree {
  readonly picked: Set<string>;
  readonly opened = new Set<Row>();
  /** The position of the current row among the visible ones. */
  cursor = 0;
  private readonly top: Row[];

  /** The folders start open if everything then fits into `height` rows. */
  constructor(leaves: readonly Leaf[], picked: readonly string[], height: number) {
    this.picked = new Set(picked);
    this.top = rowsOf(leaves);
    const all = (rows: readonly Row[]): Row[] =>
      rows.flatMap((row) => [row, ...all(row.children ?? [])]);
    const rows = all(this.top);
    if (rows.length <= height) this.opened = new Set(rows);
  }

  visible(rows = this.top): Row[] {
    return rows.flatMap((row) => [
      row,
      ...(row.children && this.opened.has(row) ? this.visible(row.children) : []),
    ]);
  }

  pickedIn({ values }: Row): number {
    return values.filter((value) => this.picked.has(value)).length;
  }

  /** `key` is a name from Node's `keypress` event. */
  press(key: string): void {
    const rows = this.visible();
    const row = rows[this.cursor];
    if (!row) return;
    if (key === 'up' || key === 'k') this.cursor = (this.cursor || rows.length) - 1;
    else if (key === 'down' || key === 'j') this.cursor = (this.cursor + 1) % rows.length;
    else if (key === 'space') this.pick([row], this.pickedIn(row) < row.values.length);
    else if (key === 'a' || key === 'n') this.pick(this.top, key === 'a');
    else if (key === 'right') this.opened.add(row);
    else if (key === 'left') {
      const folder = row.children && this.opened.has(row) ? row : (row.parent ?? row);
      this.opened.delete(folder);
      this.cursor = rows.indexOf(folder);
    }
  }

  private pick(rows: readonly Row[], isWanted: boolean): void {
    for (const value of rows.flatMap(({ values }) => values))
      if (isWanted) this.picked.add(value);
      else this.picked.delete(value);
  }
}
