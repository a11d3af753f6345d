/** `@pragma('enum')` on a class: string constants that keep a value they do not know. */
import { obstacleToConst, requireSuperConstructor } from '../../classes/inheritance.js';
import type { Code } from '../../code/code.js';
import {
  call,
  conditional,
  isType,
  listLiteral,
  operation,
  property,
  typeArguments,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import {
  assign,
  constructorDeclaration,
  methodDeclaration,
  statement,
  typed,
} from '../../code/members.js';
import { isConcrete, isStatic, type Expression, type Member } from '../../dart/outline/outline.js';
import { mapAll, problemAt } from '../../diagnostics/diagnostic.js';
import { isInstanceMember, selfOf } from '../../project/types/hierarchy.js';
import type { ClassContext, ClassGenerator } from '../generator.js';
import { copyExpression } from '../shared/copied-code.js';
import {
  generateMembers,
  ownMember,
  requireCallable,
  requireClass,
  type MemberGenerator,
} from '../shared/members.js';

interface ConstantClass {
  readonly context: ClassContext;
  readonly name: string;
  readonly constants: readonly { readonly name: string; readonly value: Expression }[];
}

function listOf(
  name: string,
  type: (subject: ConstantClass) => string,
  item: (constant: ConstantClass['constants'][number]) => Code,
): MemberGenerator<ConstantClass> {
  const build = (subject: ConstantClass): Code =>
    assign(
      `static const ${name}`,
      listLiteral(subject.constants.map(item), typeArguments([type(subject)])),
    );
  return { name, kind: 'static', build };
}

const string = ({ context }: ConstantClass): string => context.names.core('String');

const valueField: MemberGenerator<ConstantClass> = {
  name: 'value',
  kind: 'instance',
  build: (subject) => statement(typed(`final ${string(subject)}`, 'value')),
};

const constructor: MemberGenerator<ConstantClass> = {
  name: 'new',
  kind: 'constructor',
  build: ({ context, name }) => {
    const { declared } = context;
    const self = selfOf(declared);
    requireSuperConstructor(context, self);
    const obstacle = obstacleToConst(context.view, self);
    if (obstacle !== undefined) {
      const message = `${name} cannot have a const constructor, because ${obstacle}`;
      throw problemAt(
        'unusable-constructor',
        declared.source,
        declared.declaration.nameSpan,
        message,
        'Change that, or do not inherit from it.',
      );
    }
    mapAll(declared.declaration.members, (member) => {
      if (member.kind !== 'field' || !isInstanceMember(member) || member.name === 'value') return;
      if (member.initializer && member.modifiers.includes('final')) return;
      const message = `the generated constructor ${name}(this.value) cannot give ${member.name} a constant value`;
      throw problemAt(
        'unusable-constructor',
        declared.source,
        member.nameSpan,
        message,
        'Make it a getter, or write the constructor yourself.',
      );
    });
    return constructorDeclaration(`const ${name}`, { positional: ['this.value'] });
  },
};

function override(
  name: string,
  declared: string,
  parts: (subject: ConstantClass) => { returns: string; parameters?: Code[]; body: Code },
): MemberGenerator<ConstantClass> {
  const build = (subject: ConstantClass): Code =>
    methodDeclaration(declared, {
      ...parts(subject),
      annotation: subject.context.names.core('override'),
    });
  return { name, kind: 'instance', build };
}

const generators: readonly MemberGenerator<ConstantClass>[] = [
  listOf('keys', string, ({ name }) => stringLiteral(name)),
  listOf('values', string, ({ value }) => copyExpression(value)),
  listOf(
    'items',
    ({ name }) => name,
    ({ name }) => name,
  ),
  valueField,
  constructor,
  {
    name: 'parse',
    kind: 'static',
    build: (subject) => {
      requireCallable(subject.context, constructor, 1, 'parse');
      return methodDeclaration('parse', {
        static: true,
        returns: `${subject.name}?`,
        parameters: [typed(`${string(subject)}?`, 'v')],
        body: conditional(operation('==', 'v', 'null'), 'null', call(subject.name, ['v'])),
      });
    },
  },
  override('==', 'operator ==', ({ context, name }) => ({
    returns: context.names.core('bool'),
    parameters: [typed(context.names.core('Object'), 'other')],
    body: operation(
      '&&',
      isType('other', name),
      operation('==', 'value', property('other', 'value')),
    ),
  })),
  override('hashCode', 'get hashCode', ({ context }) => ({
    returns: context.names.core('int'),
    body: property('value', 'hashCode'),
  })),
  {
    name: '+',
    kind: 'instance',
    build: ({ context, name }) => {
      requireCallable(context, constructor, 1, 'operator +');
      return methodDeclaration('operator +', {
        returns: name,
        parameters: [typed(name, 'other')],
        body: call(name, [operation('+', 'value', property('other', 'value'))]),
      });
    },
  },
  override('toString', 'toString', (subject) => ({
    returns: string(subject),
    parameters: [],
    body: 'value',
  })),
];

/**
 * The member as one of the class's constants. One that no constructor call makes, such as an alias,
 * is left out.
 */
function constantOf({ declared }: ClassContext, member: Member): ConstantClass['constants'] {
  const { name } = declared.declaration;
  const { initializer } = member;
  if (!isStatic(member) || !member.modifiers.includes('const') || initializer?.kind !== 'call')
    return [];
  const callee = initializer.callee.text;
  const isShorthand =
    callee.startsWith('.') &&
    member.type?.syntax.kind === 'named' &&
    member.type.syntax.name === name;
  const [owner, constructorName = 'new'] = (isShorthand ? name + callee : callee).split('.');
  if (owner !== name) return [];
  const value = initializer.arguments.find((argument) => argument.name === undefined)?.value;
  if (constructorName === 'new' && value && value.kind !== 'literal')
    return [{ name: member.name, value }];
  const message = `dartgen cannot tell the string value of ${member.name}`;
  throw problemAt(
    'unknown-constant',
    declared.source,
    initializer,
    message,
    `Write it as ${name}('value').`,
  );
}

function requireStringValue(context: ClassContext): void {
  const own = ownMember(context, valueField);
  if (!own) return;
  const type = own.type?.syntax;
  const isString = type?.kind === 'named' && type.name === 'String' && !type.nullable;
  const isSettable = own.kind === 'field' || ownMember(context, constructor) !== undefined;
  if (isString && isInstanceMember(own) && isSettable) return;
  const message = 'the generated members need value to be an instance field of type String';
  throw problemAt(
    'member-conflict',
    context.declared.source,
    own.nameSpan,
    message,
    'Rename this member.',
  );
}

export const constantGenerator: ClassGenerator = {
  marker: 'enum',
  generate: (context) => {
    requireClass(context);
    const { source, declaration } = context.declared;
    const { name, members } = declaration;
    if (context.marker.options) {
      throw problemAt(
        'misplaced-marker',
        source,
        context.marker.options,
        'a class of constants has no options',
        'Remove them.',
      );
    }
    if (!isConcrete(declaration)) {
      const message = `${name} cannot have constants, because it cannot be instantiated`;
      throw problemAt(
        'misplaced-marker',
        source,
        declaration.nameSpan,
        message,
        "Remove 'abstract' or 'sealed'.",
      );
    }
    requireStringValue(context);
    const constants = mapAll(members, (member) => constantOf(context, member)).flat();
    return generateMembers(generators, { context, name, constants }, context);
  },
};
