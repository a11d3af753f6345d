/**
 * Writes what freezed's builder would. `read-class.ts` reads each class, `class-plan.ts` resolves its
 * types and decides which members it gets, and `print/` writes those out.
 */
import { mapAll } from '../../diagnostics/diagnostic.js';
import type { PartCode, PartContext, PartGenerator } from '../parts/part-generator.js';
import { planClass } from './class-plan.js';
import { impliedClassesOf } from './implied-classes.js';
import { warnIfDiagnosticsAreUnknown } from './imports.js';
import { isVersion2, type FreezedClass } from './model.js';
import { checkOptions } from './options.js';
import { printVersion2 } from './print/version2.js';
import { printVersion3 } from './print/version3.js';
import { readFreezedClass } from './read-class.js';
import { resolverBeforeGeneration } from './type-resolver.js';

export const freezedGenerator: PartGenerator = {
  isWholeFile: true,
  sections: ['FreezedGenerator'],
  mention: /@(?:[\w$]+\.)?(?:[fF]reezed|unfreezed)\b/,
  ignoredLints: [
    'type=lint',
    'deprecated_member_use',
    'deprecated_member_use_from_same_package',
    'invalid_annotation_target',
    'strict_raw_type',
    'unnecessary_cast',
    'unnecessary_non_null_assertion',
    'unnecessary_question_mark',
    'unused_element',
    'unused_element_parameter',
  ],
  checkOptions,
  generate,
  impliedClasses: (context) => readClasses(context).flatMap(impliedClassesOf),
};

function readClasses(context: PartContext): FreezedClass[] {
  return mapAll(context.declarations, (each) => readFreezedClass(context, each) ?? []).flat();
}

function generate(context: PartContext): PartCode[] {
  const classes = readClasses(context);
  if (classes.length > 0) warnIfDiagnosticsAreUnknown(context);
  const resolver = resolverBeforeGeneration(context.view);
  const plans = mapAll(classes, (each) => planClass(context, resolver, each));
  return plans.map((plan) => ({
    owner: plan.declared,
    code: isVersion2(plan) ? printVersion2(plan) : printVersion3(plan, plans),
  }));
}
