/** Tells the user which packages new code needs. */
import type { View } from '../view.js';

const pubAdd = 'Now run: flutter pub add ';

/** `packages` are as `pub add` takes them, with `dev:` before some. */
export function pubAddNotes(view: View, path: string, packages: readonly string[]): string[] {
  const missing = packages.filter((name) => !view.dependsOn(path, name));
  return missing.length > 0 ? [pubAdd + missing.join(' ')] : [];
}

/** The packages that a note of `pubAddNotes` asks for. Another note has none. */
export function packagesIn(note: string): string[] {
  return note.startsWith(pubAdd) ? note.slice(pubAdd.length).split(' ') : [];
}
