/** Tells what has a `BuildContext` without saying so: a parameter with no type, and a `State`. */
import { prefixed } from '../../code/identifiers.js';
import { enclosuresOf, type Enclosure } from '../../dart/analysis/expressions.js';
import type { Declaration, Declared } from '../../dart/outline/outline.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import { findDeclared } from '../../project/constants/references.js';
import { isInFlutter } from '../../project/flutter-libraries.js';
import { ancestorsOf, findInstanceMember, selfOf } from '../../project/types/hierarchy.js';
import { resolveType, type DartType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import { isFlutterClass } from '../rewrite/flutter.js';
import type { Unit } from '../rewrite/rewriter.js';
import { argumentOf, isClass, isFunction, parametersOf } from './functions.js';

/** Whether the parameter of `owner` at `index`, which has no type, is a `BuildContext`. Undefined if that is unsure. */
export function isImpliedContext(
  view: View,
  unit: Unit,
  owner: Enclosure,
  index: number,
): boolean | undefined {
  const argument = argumentOf(owner);
  const callback = argument && unlessProblem(() => typeOf(view, unit.library, argument), undefined);
  const type = callback?.kind === 'function' ? callback.parameters[index]?.type : undefined;
  if (type && type.kind !== 'parameter' && !(type.kind === 'named' && type.name === 'dynamic'))
    return type.kind === 'named' && type.name === 'BuildContext' && !type.nullable;

  // Before `pub get`, and for the callback of a method, there are only habits to go by.
  const isBuilder = index === 0 && argument !== undefined && takesBuilder(argument);
  if (isBuilder && fluttersBuilders.test(argument.name ?? '')) return true;
  const name = parametersOf(owner)[index]?.name ?? '';
  if (!/^(?:ctx|_?context|\w+Context)$/.test(name)) return false;
  // A package such as fluent_ui exports Flutter, which cannot be seen before `pub get`.
  const hasWidgets =
    isFlutterClass(view, unit.library, 'Widget') ||
    /\b(?:BuildContext|State(?:less|ful)Widget)\b/.test(unit.source.text);
  const isLikely = isBuilder || isMethodOfWidget(owner) || isUsedAsContext(unit, owner, name);
  return hasWidgets && isLikely ? true : undefined;
}

/** The builder of each of these starts with a `BuildContext`, whatever the code calls it. */
const fluttersBuilders =
  /^(?:(?:Layout|Stateful|PageRoute)?Builder|show(?:Adaptive|Cupertino|General)?Dialog|show(?:Modal)?BottomSheet|showCupertinoModalPopup|(?:Material|Cupertino)PageRoute|OverlayEntry)$/;

/** A callee with a prefix, as in `pw.Builder` of the package pdf, most often has a context of its own kind. */
function takesBuilder({ name = '', slot }: Enclosure): boolean {
  const isBuilder = /[Bb]uilder$|^(?:routes|onGenerateTitle)$/.test(`${slot}`);
  const isOfBloc = slot === 'listener' && /^Bloc(?:Listener|Consumer)$/.test(name);
  return (isBuilder || isOfBloc) && !/^[a-z]\w*\.[A-Z]/.test(name);
}

function isMethodOfWidget(method: Enclosure): boolean {
  const head = enclosuresOf({ enclosure: method }).find(isClass)?.name ?? '';
  return method.name !== undefined && /\bextends\s+\w*(?:Widget|State)\b/.test(head);
}

const needsContext =
  /^(?:Navigator\.\w+|(?:Theme|MediaQuery|Scaffold\w*|\w*Localizations)\.of|show\w*(?:Dialog|Sheet|Popup|Picker))$/;

/** Whether the function hands its parameter to a call such as `Theme.of`, `Navigator.pop` or `showDialog`. */
function isUsedAsContext({ creations, source }: Unit, owner: Enclosure, name: string): boolean {
  const declares = (each: Enclosure): boolean =>
    isFunction(each) && parametersOf(each).some((parameter) => parameter.name === name);
  return creations.some(
    ({ callee = '', arguments: values = [], enclosure }) =>
      needsContext.test(callee) &&
      values.some(
        ({ start, end, label }, index) =>
          (label ? label === 'context' : index === 0) && source.text.slice(start, end) === name,
      ) &&
      enclosuresOf({ enclosure }).find(declares) === owner,
  );
}

/** The type that a function, a constructor or a static method declares for one of its arguments. */
function typeOf(view: View, library: string, { name = '', slot }: Enclosure): DartType | undefined {
  const whole = findDeclared(view, library, name);
  const [, owner = '', memberName] = /^(.+)\.(.+)$/.exec(name) ?? [];
  const declared = whole ?? findDeclared(view, library, owner);
  if (!declared) return undefined;
  const { declaration } = declared;
  const { parameters = [] } =
    declaration.members.find((each) => each.name === (whole ? 'new' : memberName)) ?? declaration;
  const parameter =
    typeof slot === 'number'
      ? parameters.filter(({ named }) => !named)[slot]
      : parameters.find((each) => each.name === slot);
  const self = selfOf(declared);
  if (parameter?.type) return resolveType(view, self.scope, parameter.type);
  const field =
    parameter?.initializes && findInstanceMember(ancestorsOf(view, self), parameter.name);
  return field?.member.type && resolveType(view, field.owner.scope, field.member.type);
}

/** The states of Flutter and of packages such as Riverpod, for when those packages cannot be read. */
const knownStates = /^(?:\w*(?:Consumer|Field|Widget|WidgetBase))?State$/;

/** Whether a class extends Flutter's `State`, or a mixin is on it. A bloc's states may have that name too. */
export function isState(view: View, start: Declared): boolean {
  const seen = new Set<Declaration>();
  const leadsToState = ({ library, declaration }: Declared): boolean => {
    const { kind, name, superclass, interfaces } = declaration;
    if (name === 'State' && isInFlutter({ view, library: start.library }, library)) return true;
    if (seen.has(declaration)) return false;
    seen.add(declaration);
    return (kind === 'mixin' ? interfaces : superclass ? [superclass] : []).some(({ syntax }) => {
      if (syntax.kind !== 'named') return false;
      const written = prefixed(syntax.prefix, syntax.name);
      const parent = unlessProblem(() => findDeclared(view, library, written), undefined);
      if (parent) return leadsToState(parent);
      return syntax.arguments.length > 0
        ? knownStates.test(syntax.name)
        : syntax.name === 'State' && isFlutterClass(view, library, written);
    });
  };
  return leadsToState(start);
}
