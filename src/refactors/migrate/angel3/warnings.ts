/** Warns of what a converted class does otherwise than before, and of code that is kept for one call's sake. */
import { warningAt, type Diagnostic, type SourceText } from '../../../diagnostics/diagnostic.js';
import type { Place } from './callers.js';
import type { ClassPlan } from './class-plan.js';

/** `converted` is the class's file after the conversion. */
export function conversionWarnings(plan: ClassPlan, converted: SourceText): Diagnostic[] {
  const { model, fields, forwarded, kept } = plan;
  const atField = (name: string, message: string, hint: string): Diagnostic => {
    const from = converted.text.search(new RegExp(`\\bclass ${escaped(model.name)}\\b`));
    const start =
      from + converted.text.slice(from).search(new RegExp(`(?<= )${escaped(name)}[;,]`));
    return warningAt('moved-class', converted, { start, end: start + name.length }, message, hint);
  };
  const declared = fields.filter(({ place }) => place !== 'inherited');
  const forCall = (place: Place | undefined, message: string, hint: string): Diagnostic[] =>
    place ? [warningAt('moved-class', place.source, place.span, message, hint)] : [];
  return [
    ...declared
      .filter(({ hasNewEnumIndex }) => hasNewEnumIndex)
      .map(({ field: { name } }) =>
        atField(
          name,
          `${name} is now written as its index, where the map held the enum itself, which jsonEncode refuses`,
          'Both forms are read. To write the name instead, remove its two functions.',
        ),
      ),
    ...declared
      .filter(({ field }) => field.hasErrorMessage && field.isRequired)
      .map(({ field: { name } }) =>
        atField(
          name,
          `a missing ${name} still throws a FormatException, but no longer with its 'errorMessage'`,
          "If a client needs that text, throw it in a 'fromJson' function of the field.",
        ),
      ),
    ...declared.flatMap(({ place, field: { name, member } }) =>
      place === 'own' && member.initializer
        ? atField(
            name,
            `${name} no longer has the initial value ${member.initializer.text}, which the builder's class did not use`,
            "To make that its default, give the field the option 'default'.",
          )
        : [],
    ),
    ...forCall(
      forwarded.length === 0 ? kept.nullForCopyWith : undefined,
      `${model.name} keeps its old copyWith as your own code, because a null here must keep the old value`,
      'When no call needs that, delete the method, and dartgen generates one.',
    ),
    ...forCall(
      kept.nullForConstructor,
      `${model.name} keeps its old constructor as your own code, because a null here must give an empty collection`,
      'When no call needs that, delete the constructor, and dartgen generates one.',
    ),
  ];
}

function escaped(name: string): string {
  return name.replaceAll('$', '\\$');
}
