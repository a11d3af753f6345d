/** `@pragma('dto', User)`: a class with JSON, and with the way to and from its domain class. */
import { domainOf, impliedDomainOf } from '../../classes/counterparts.js';
import { writtenOptions } from '../../classes/options.js';
import { unreadableWarning } from '../../classes/unreadable.js';
import type { Code } from '../../code/code.js';
import { methodDeclaration, typed } from '../../code/members.js';
import { isConcrete } from '../../dart/outline/outline.js';
import { findPragma } from '../../dart/outline/pragmas.js';
import { problemAt, warningAt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { mayHideDeclarations } from '../../project/constants/references.js';
import { ownType } from '../../project/types/types.js';
import { constructor, privateConstructor, promisedFields } from '../data/construction.js';
import { overrideOf, readDataClass, type DataClass } from '../data/data-class.js';
import { fromJsonParts, toJson } from '../data/json.js';
import { flagFields } from '../data/unset-defaults.js';
import type { ClassContext, ClassGenerator } from '../generator.js';
import { Pairing, pairingOptions } from '../mapping/pairing.js';
import { generateMembers, requireClass, type MemberGenerator } from '../shared/members.js';
import { typeParameterList } from '../shared/scopes.js';

interface Dto extends DataClass {
  readonly domain?: { readonly type: () => Code; readonly pairing: Pairing };
}

/**
 * The head of a static method that returns the DTO. It needs its own type parameters, as it cannot
 * see the class's.
 */
function staticMaker({ context, self, type }: Dto): {
  static: true;
  returns: Code;
  typeParameters: Code;
} {
  const { typeParameters } = context.declared.declaration;
  return {
    static: true,
    returns: context.names.type(type),
    typeParameters: typeParameterList(context, self.scope, typeParameters),
  };
}

const generators: readonly MemberGenerator<Dto>[] = [
  constructor,
  privateConstructor,
  {
    name: 'fromJson',
    kind: 'static',
    build: (dto) => methodDeclaration('fromJson', { ...staticMaker(dto), ...fromJsonParts(dto) }),
  },
  toJson,
  {
    name: 'fromDomain',
    kind: 'static',
    wanted: ({ domain }) => domain !== undefined,
    build: (dto) => {
      const name = dto.context.names.local('domain');
      return methodDeclaration('fromDomain', {
        ...staticMaker(dto),
        parameters: [typed(dto.domain?.type() ?? '', name)],
        body: dto.domain?.pairing.fromDomain(name, dto.signature.name),
      });
    },
  },
  {
    name: 'toDomain',
    kind: 'instance',
    wanted: ({ domain }) => domain !== undefined,
    build: (dto) =>
      methodDeclaration('toDomain', {
        annotation: overrideOf(
          dto,
          'toDomain',
          (_, { declared }) => domainOf(dto.context.view, ownType(declared)) !== undefined,
        ),
        returns: dto.domain?.type() ?? '',
        parameters: [],
        body: dto.domain?.pairing.toDomain(),
      }),
  },
];

export const dtoGenerator: ClassGenerator = {
  marker: 'dto',
  generate: (context) => {
    const { view, declared, names, marker } = context;
    requireClass(context);
    if (!isConcrete(declared.declaration)) {
      const hint = 'Mark its subclasses. They get its fields.';
      throw problemAt(
        'misplaced-marker',
        declared.source,
        marker.span,
        'a DTO cannot be abstract or sealed',
        hint,
      );
    }
    const data = readDataClass(context);
    const counterpart = domainOf(view, data.type);
    const options = writtenOptions(declared);
    const domain = counterpart && {
      type: () => names.type(counterpart.type),
      pairing: new Pairing(context, counterpart, pairingOptions(context, options)),
    };
    names.avoid(domain?.pairing.namesUsed ?? []);
    const output = generateMembers(
      [...promisedFields(data), ...flagFields(data), ...generators],
      { ...data, domain },
      context,
    );
    domain?.pairing.warnOfUnmapped();
    if (!domain) warnOfIdleOptions(data);
    const uncertainty = unreadableWarning(view, data.self, data.fields);
    return {
      ...output,
      uncertainty: uncertainty ?? (domain ? undefined : unreadableDomainWarning(context)),
    };
  },
};

function warnOfIdleOptions({ fields, context, type }: DataClass): void {
  for (const { member, inherited } of fields) {
    const pragma = inherited ? undefined : findPragma(member, 'domain');
    if (!pragma) continue;
    const message = `${type.name} has no domain class, so this does nothing`;
    const hint = "Import that class, and name it as in @pragma('dto', User).";
    context.warn(warningAt('unused-option', context.declared.source, pragma.span, message, hint));
  }
}

/**
 * Before `pub get`, the domain class may be in a package that cannot be read. `toDomain` must not
 * be removed for that.
 */
function unreadableDomainWarning({ view, declared }: ClassContext): Diagnostic | undefined {
  const { source, library, declaration } = declared;
  const name = impliedDomainOf(declaration);
  const hadOne = declaration.region?.entries.some(({ generated }) => generated === 'toDomain');
  if (name === undefined || !hadOne) return undefined;
  if (!mayHideDeclarations(view.lookup(library, name).unreadable)) return undefined;
  const message = `${name} cannot be read, so the members of ${declaration.name} stay as they are`;
  return warningAt(
    'unreadable-package',
    source,
    declaration.nameSpan,
    message,
    "Run 'dart pub get', or say {'domain': null}.",
  );
}
