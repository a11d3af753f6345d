/** Warns of an imported class that a Flutter app could not use beside `material.dart`. */
import { join } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { isKnownNameOf } from '../project/packages/known-names.js';
import { isCommonFlutterName } from '../refactors/libraries/flutter-names.js';
import type { ReadContext } from './reader.js';

const material = 'package:flutter/material.dart';

/** `chosen` are the names that this import has just given, by the ids of their declarations. */
export function flutterClashWarnings(
  { view, request }: ReadContext,
  chosen: ReadonlyMap<string, string>,
): Diagnostic[] {
  if (!view.dependsOn(join(request.out, 'any.dart'), 'flutter')) return [];
  return [...chosen]
    .filter(([, name]) => isCommonFlutterName(material, name) || isKnownNameOf([material], name))
    .map(([id, name]) => ({
      code: 'name-clash',
      severity: 'warning',
      path: request.source,
      message: `Flutter has its own ${name}, so a file that imports both can use neither`,
      hint: `Import again with --rename ${id}=${name}Model, or put that under 'names' in the config.`,
    }));
}
