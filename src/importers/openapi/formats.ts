/** The Dart type of a scalar, under the options `formats` and `keepOffsets`. */
import { join, resolve } from 'node:path';
import { WrongOption } from '../../diagnostics/diagnostic.js';
import { suggest } from '../../diagnostics/suggest.js';
import {
  dartTypeNames,
  named,
  scalar,
  scalarKeepingForm,
  type Scalar,
  type Type,
} from '../../schema/model.js';
import { keyword, type Constraints } from './constraints.js';
import type { RefResolver } from './references.js';

type JsonScalar = 'string' | 'int' | 'double' | 'bool';

/** For each kind of JSON, the scalars that read it and write it back as that kind. */
const holders: Readonly<Record<JsonScalar, readonly Scalar[]>> = {
  string: ['string', 'instant', 'uri', 'bigInt', 'decimal', 'bytes', 'any'],
  int: ['int', 'double', 'num', 'bigNumber', 'any'],
  double: ['double', 'int', 'num', 'any'],
  bool: ['bool', 'any'],
};

/** The `type`s that stand in for the format of a schema that has none in the option. */
const typeWords: Readonly<Partial<Record<Scalar, string>>> = { int: 'integer', double: 'number' };

const builtIn = [...new Set(Object.values(dartTypeNames))];

/** A class of the user's, as in `lib/money.dart#Money`. */
const ownClass = /^(.+\.dart)#([A-Z]\w*)$/;

export class Formats {
  private readonly asked: ReadonlyMap<string, { readonly name: string; readonly path?: string }>;

  constructor(private readonly references: RefResolver) {
    const entries = Object.entries(references.context.request.formats ?? {});
    this.asked = new Map(entries.map(([format, text]) => [format, this.parse(format, text)]));
  }

  private parse(format: string, text: string): { name: string; path?: string } {
    const { request, root, view } = this.references.context;
    const wrong = (message: string, hint: string): Error =>
      new WrongOption({
        code: 'invalid-argument',
        severity: 'error',
        path: request.source,
        message: `the format ${format} cannot be a ${text}: ${message}`,
        hint,
      });
    const beside = join(request.out, 'any.dart');
    if (text === 'Decimal' && !view.dependsOn(beside, 'decimal'))
      throw wrong('pubspec.yaml lacks that package', "Run 'dart pub add decimal'.");
    if (builtIn.includes(text)) return { name: text };
    const [, file, name] = ownClass.exec(text) ?? [];
    if (file === undefined || name === undefined) {
      const hint = `${suggest(text, builtIn)} Give a class of your own as lib/money.dart#Money.`;
      throw wrong('dartgen does not know that type', hint);
    }
    const path = file.startsWith('package:') ? view.resolveUri(beside, file) : resolve(root, file);
    if (path !== undefined && view.summary(path)?.names.includes(name)) return { name, path };
    throw wrong(`${file} does not declare ${name}`, 'Check the path and the name.');
  }

  /** The type for a schema that would be the scalar `usual` without the options. */
  typeOf(usual: Scalar, constraints: Constraints): Type {
    if (this.asked.size === 0 || usual === 'any') return this.typeFor(usual);
    const format = keyword(constraints, 'format');
    const ofFormat = this.asked.get(format?.looseText() ?? '');
    const asked = ofFormat ?? this.asked.get(typeWords[usual] ?? '');
    if (!asked || (!asked.path && asked.name === dartTypeNames[usual])) return this.typeFor(usual);
    const { name, path } = asked;
    const json = usual === 'int' || usual === 'double' || usual === 'bool' ? usual : 'string';
    if (path) return named({ kind: 'foreign', id: `${path}#${name}`, names: [name], path, json });
    const holder = holders[json].find((each) => dartTypeNames[each] === name);
    if (!holder) {
      const fitting = holders[json].map((each) => dartTypeNames[each]).join(', ');
      this.references.warnOfFlaw(
        format ?? constraints[0]?.node ?? this.references.root,
        `a ${name} cannot hold this JSON, so it stays a ${dartTypeNames[usual]}`,
        `Use one of: ${fitting}, or a class of your own.`,
      );
    }
    return this.typeFor(holder ?? usual);
  }

  private typeFor(name: Scalar): Type {
    const { keepOffsets, style = 'data' } = this.references.context.request;
    if (name !== 'instant' || !keepOffsets)
      return name === 'double' || name === 'uri' ? scalarKeepingForm(name) : scalar(name);
    // The other styles cannot convert a timestamp in our way, and keep its text.
    return style === 'data' || style === 'equatable' ? scalarKeepingForm(name) : scalar('string');
  }
}
