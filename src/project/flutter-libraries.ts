/** Tells the libraries of Flutter, once `pub get` has fetched it, from all others. */
import type { View } from './view.js';

/** Whether the library at `other` is Flutter's, as seen from `library`. */
export function isInFlutter(
  { view, library }: { readonly view: View; readonly library: string },
  other: string,
): boolean {
  return (
    other !== library &&
    other.includes('flutter') &&
    view.uriFor(library, other, true).startsWith('package:flutter/')
  );
}
