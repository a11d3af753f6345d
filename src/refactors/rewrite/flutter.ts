/** Tells Flutter's classes from others of the same name. */
import type { View } from '../../project/view.js';

/** Whether `name` means Flutter's class in `library`. The package pdf, for one, has a SizedBox too. */
export function isFlutterClass(view: View, library: string, name: string): boolean {
  const { origins, unreadable } = view.lookup(library, name);
  const uris =
    origins.length > 0
      ? origins.map((each) => view.uriFor(library, each.library, true))
      : unreadable;
  return uris.some((uri) => /^package:(?:flutter|material_ui|cupertino_ui)\//.test(uri));
}
