/** What a library imports decides whether freezed writes JSON and Flutter's diagnostics. */
import { join } from 'node:path';
import { isInFlutter } from '../../project/flutter-libraries.js';
import type { PartContext } from '../parts/part-generator.js';
import { isOfUncommonPackage } from './plain-libraries.js';

export function importsJsonAnnotation({ view, library }: PartContext): boolean {
  const { origins, unreadable } = view.lookup(library, 'JsonSerializable');
  return origins.length > 0 || unreadable.some((uri) => uri.startsWith('package:'));
}

/** Of Flutter's libraries only `foundation.dart` exports the mixin, so Flutter need not be readable. */
export function importsDiagnostics({ view, library }: PartContext): boolean {
  const { origins, unreadable } = view.lookup(library, 'DiagnosticableTreeMixin');
  return (
    origins.some((origin) => isInFlutter({ view, library }, origin.library)) ||
    unreadable.includes('package:flutter/foundation.dart')
  );
}

/** The warning has no place in the library, so that a package gets it only once. */
export function warnIfDiagnosticsAreUnknown(context: PartContext): void {
  const { view, library, warn } = context;
  if (!view.dependsOn(library, 'flutter') || importsDiagnostics(context)) return;
  const { unreadable } = view.lookup(library, 'DiagnosticableTreeMixin');
  const isUnfetched = (uri: string): boolean =>
    isOfUncommonPackage(uri) && view.resolveUri(library, uri) === undefined;
  if (!unreadable.some(isUnfetched)) return;
  warn({
    code: 'unreadable-package',
    severity: 'warning',
    path: join(view.packageRoot(library), 'pubspec.yaml'),
    message:
      "some imported packages cannot be read. If one exports Flutter's foundation.dart, freezed classes lack debugFillProperties",
    hint: "Run 'flutter pub get', and then dartgen again.",
  });
}
