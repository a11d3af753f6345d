/** Chooses the converter for each part of a field's type: the field's, else the class's, else the package's. */
import type { ClassModel } from '../../classes/class-model.js';
import {
  converterFor,
  markedConverters,
  writtenConverters,
  type AppliedConverter,
  type Converter,
} from '../../classes/converters.js';
import { writtenOptions } from '../../classes/options.js';
import { isData } from '../../classes/markers.js';
import type { DataField } from '../../classes/state.js';
import type { Code } from '../../code/code.js';
import { construction, entry, typeArguments } from '../../code/expressions.js';
import type { CodecContext } from '../../codecs/codec.js';
import { isAmong } from '../../codecs/converted.js';
import type { Declared } from '../../dart/outline/outline.js';
import { converterAnnotations } from '../../interop/json_serializable/annotations.js';
import { splitReference } from '../../project/constants/references.js';
import { memoized } from '../../project/memoized.js';
import { isCore, type DartType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import type { ClassContext } from '../generator.js';
import { copyIntoClass } from '../shared/copied-names.js';
import { copiedConstant } from './defaults.js';

/** The converters for all fields of a class, from the narrowest scope to the widest. */
export interface ClassConverters {
  /** A list for the class itself and for each marked class above it, the nearest first. */
  readonly ofClasses: readonly (readonly Converter[])[];
  readonly ofPackage: readonly Converter[];
}

/** A cache of the package's converters by library, since all classes of a file need the same ones. */
const ofPackages = new WeakMap<View, Map<string, Converter[]>>();

export function classConverters(view: View, { self, supertypes }: ClassModel): ClassConverters {
  const { library } = self.declared;
  const ofClass = (declared: Declared): Converter[] => {
    const option = writtenOptions(declared).expression('converters');
    const given = [
      ...(option ? [option] : []),
      ...converterAnnotations(declared, declared.declaration),
    ];
    return given.length > 0 ? writtenConverters(view, declared, given) : [];
  };
  const owners = [self, ...supertypes.filter(isData).reverse()];
  return {
    ofClasses: owners.map(({ declared }) => ofClass(declared)).filter(({ length }) => length > 0),
    ofPackage: packageConverters(view, library),
  };
}

function packageConverters(view: View, library: string): Converter[] {
  const known = memoized(ofPackages, view, () => new Map());
  return memoized(known, library, () => markedConverters(view, library));
}

/** A field that a marked class of another package declares keeps the form that it has there. */
function convertersOfOrigin({ view, declared }: ClassContext, { owner }: DataField): Converter[] {
  const { library } = owner.declared;
  const isForeign =
    library !== declared.library &&
    view.packageRoot(library) !== view.packageRoot(declared.library);
  return isForeign && isData(owner) ? packageConverters(view, library) : [];
}

/**
 * Gives the function that finds the converter for a part of the field's type, or undefined if there are
 * no converters at all. `onOwnUse` is called when the field's own converter applies.
 */
export function fieldConverters(
  context: ClassContext,
  { options }: ClassModel,
  { ofClasses, ofPackage }: ClassConverters,
  field: DataField,
  onOwnUse?: () => void,
): CodecContext['converterFor'] {
  const { view } = context;
  const { converter: written } = field;
  const ofOrigin = convertersOfOrigin(context, field);
  if (!written && ofClasses.length + ofOrigin.length + ofPackage.length === 0) return undefined;
  const own = written ? writtenConverters(view, written.origin, written.expressions) : [];
  const find = (type: DartType): AppliedConverter | undefined => {
    // The entries of a `rest` field are spread into the JSON, so it must stay a map.
    if (field.rest && isAmong(view, [field.type], type)) return undefined;
    const ofField = converterFor(view, own, type);
    if (ofField) onOwnUse?.();
    // An option that chooses a built-in form wins over the converters of a wider scope.
    const isDate = isCore(type, 'DateTime');
    if (ofField ?? ((isDate && field.date) || (field.asNumber && isCore(type, 'BigInt'))))
      return ofField;
    const scopes = isDate && options.hasOwnDate ? ofClasses : [...ofClasses, ofOrigin, ofPackage];
    return scopes.reduce<AppliedConverter | undefined>(
      (found, converters) => found ?? converterFor(view, converters, type),
      undefined,
    );
  };
  return (type) => {
    const applied = find(type);
    return applied && { ...applied, instance: () => instanceOf(context, applied) };
  };
}

/** The code for the converter's instance. A generic one gets the type arguments for this use. */
function instanceOf(
  context: ClassContext,
  { converter: { written, isOpen, type }, typeArguments: types }: AppliedConverter,
): Code {
  if (written && !isOpen) return copiedConstant(context, written);
  const { view, names } = context;
  const name = (types.some(hasTypeParameter) ? '' : 'const ') + names.name(type);
  const given = typeArguments(types.map((each) => names.type(each)));
  if (written?.expression.kind !== 'call') return construction(name, given, 'new', []);
  const { callee, arguments: passed } = written.expression;
  const constructorName = splitReference(view, { ...written, expression: callee })?.member ?? 'new';
  const values = passed.map(({ name: label, value }) => {
    const code = copyIntoClass(context, { ...written, expression: value });
    return label === undefined ? code : entry(label, code);
  });
  return construction(name, given, constructorName, values);
}

function hasTypeParameter(type: DartType): boolean {
  if (type.kind === 'named') return type.arguments.some(hasTypeParameter);
  return type.kind !== 'record' || type.fields.some((field) => hasTypeParameter(field.type));
}
