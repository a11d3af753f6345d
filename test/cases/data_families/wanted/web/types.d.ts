// #region dartgen
/** From `lib/shapes.dart`. */
export interface Blob {
  kind: "Blob";
  fill_color: string | null;
}

/** From `lib/shapes.dart`. */
export interface Dot {
  kind: "dot";
  fill_color: string | null;
  r: number;
}

/** From `lib/shapes.dart`. */
export interface Failed {
  type: "Failed";
  reason: string;
}

/** From `lib/shapes.dart`. */
export interface Group {
  kind: "Group";
  fill_color?: string;
  children: (Shape | null)[];
  results?: { [key: string]: Result<string> };
}

/** From `lib/shapes.dart`. */
export interface Ok<V> {
  type: "Ok";
  value: V;
}

/** From `lib/shapes.dart`. */
export type Result<T> = Ok<T> | Failed;

/** From `lib/shapes.dart`. */
export type Shape = Dot | Group | Blob;
// #endregion
