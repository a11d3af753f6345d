/** The generated constructor, and the fields that implement the abstract getters of supertypes. */
import type { DataInput } from '../../classes/signature.js';
import type { DataField } from '../../classes/state.js';
import { adjacent, type Code } from '../../code/code.js';
import { call, entry, method, operation } from '../../code/expressions.js';
import {
  assign,
  constructorDeclaration,
  fieldDeclaration,
  ifBlock,
  initializer,
  typed,
  withDefault,
} from '../../code/members.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { inLintOrder } from '../../lints/parameter-order.js';
import { copyIntoClass } from '../shared/copied-names.js';
import type { MemberGenerator } from '../shared/members.js';
import type { DataClass } from './data-class.js';
import { copiedConstant, defaultCode } from './defaults.js';
import { asStored } from './unmodifiable.js';
import { flagInitializers, flagParameters } from './unset-defaults.js';

export function promisedFields({ fields }: DataClass): MemberGenerator<DataClass>[] {
  return fields.filter(({ isPromised, inherited }) => isPromised && !inherited).map(promisedField);
}

function promisedField(field: DataField): MemberGenerator<DataClass> {
  return {
    name: field.name,
    kind: 'instance',
    build: ({ context: { names } }) => {
      const type = names.type(field.type);
      return fieldDeclaration(
        names.core('override'),
        field.settable ? type : adjacent(['final ', type]),
        field.name,
      );
    },
  };
}

export const constructor: MemberGenerator<DataClass> = {
  name: 'new',
  kind: 'constructor',
  wanted: ({ signature }) => signature.superName !== undefined && signature.name === 'new',
  build: (data) => {
    const { inputs, isConst, superName = 'new' } = data.signature;
    const { context } = data;
    const initializers: Code[] = [];
    const body: Code[] = [];
    for (const input of inputs) {
      const { name, field, computed, route } = input;
      if (field && route === 'body') {
        const assignment = assign(`this.${field.name}`, asStored(data, field.type, name));
        body.push(computed ? ifBlock(operation('!=', name, 'null'), [assignment]) : assignment);
      } else if (field && route === 'field' && !isInitializing(input)) {
        const otherwise =
          computed && (computed === field.default ? defaultCode : copyIntoClass)(context, computed);
        initializers.push(
          initializer(
            field.name,
            asStored(data, field.type, otherwise ? operation('??', name, otherwise) : name),
          ),
        );
      }
    }
    initializers.push(...flagInitializers(data));
    const passed = inputs.flatMap(({ name, type, route, isWrappedForSuper, alsoToSuper }) => {
      const value = isWrappedForSuper ? asStored(data, type, name) : name;
      if (route === 'superPositional' || alsoToSuper === 'positional') return [value];
      return isWrappedForSuper || alsoToSuper ? [entry(name, value)] : [];
    });
    if (superName !== 'new') initializers.push(method('super', superName, passed));
    else if (passed.length > 0) initializers.push(call('super', passed));
    const named = inLintOrder(
      inputs.map((input) => parameterFor(data, input)),
      context.names.lints,
    );
    const suffix = data.signature.name === 'new' ? '' : `.${data.signature.name}`;
    return constructorDeclaration((isConst ? 'const ' : '') + data.type.name + suffix, {
      named: [...named, ...flagParameters(data)],
      initializers,
      body,
    });
  },
};

export const privateConstructor: MemberGenerator<DataClass> = {
  ...constructor,
  name: '_',
  wanted: ({ signature }) => signature.superName !== undefined && signature.name === '_',
};

function isInitializing({ name, field, computed, route, isWrapped }: DataInput): boolean {
  return route === 'field' && name === field?.name && !computed && !isWrapped;
}

function parameterFor({ context }: DataClass, input: DataInput): Code {
  const { name, route } = input;
  const required = input.required ? 'required ' : '';
  if (route === 'superNamed' && !input.isWrappedForSuper) return `${required}super.${name}`;
  const declared = isInitializing(input) ? `${required}this.${name}` : name;
  const value = input.default
    ? withDefault(declared, copiedConstant(context, input.default))
    : declared;
  return isInitializing(input)
    ? value
    : typed(adjacent([required, context.names.type(input.type)]), value);
}

/** The argument for a parameter of a hand-written constructor that no field or key gives a value to. */
export function argumentWithoutValue(
  { context }: DataClass,
  input: DataInput,
  hint = 'Give it a default, or name it like its field.',
): Code | undefined {
  if (!input.required && input.named) return undefined;
  if (input.default) return copiedConstant(context, input.default);
  if (input.type.nullable) return 'null';
  const { source, declaration } = input.field?.owner.declared ?? context.declared;
  const message = `the constructor of ${context.declared.declaration.name} needs ${input.name}, and dartgen has no value for it`;
  throw problemAt(
    'unusable-constructor',
    source,
    (input.field?.member ?? declaration).nameSpan,
    message,
    hint,
  );
}
