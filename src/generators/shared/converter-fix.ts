/** The quick fix for "has no JSON form": a converter at the end of the file. */
import { unusedName } from '../../code/identifiers.js';
import { insertion } from '../../dart/edit/edits.js';
import type { Fix, SourceText, Span } from '../../diagnostics/diagnostic.js';
import { describeType, type NamedType } from '../../project/types/types.js';

interface Template {
  readonly json: string;
  readonly read: string;
  readonly write: string;
}

/** `Type` stands for the type as the file spells it. The manual has the same three. */
const templates: Readonly<Record<string, Template>> = {
  Color: { json: 'int', read: 'Type(json)', write: 'value.toARGB32()' },
  TimeOfDay: {
    json: 'int',
    read: 'Type(hour: json ~/ 60, minute: json % 60)',
    write: 'value.hour * 60 + value.minute',
  },
  Timestamp: { json: 'Type', read: 'json', write: 'value' },
};

const unwritten: Template = {
  json: 'Object?',
  read: 'throw UnimplementedError()',
  write: 'throw UnimplementedError()',
};

/** The fix for `type`. Undefined unless the field's type, at `written`, spells it in a way that can be copied. */
export function converterFix(
  { text }: SourceText,
  written: Span,
  type: NamedType,
): Fix | undefined {
  const plain = describeType({ ...type, nullable: false });
  const pattern = new RegExp(
    String.raw`(?<![\w$.])(?:[\w$]+\.)?${plain.replace(/[$?()]/g, '\\$&')}(?![\w$])`,
  );
  const [spelled] = pattern.exec(text.slice(written.start, written.end)) ?? [];
  if (spelled === undefined || type.arguments.some(({ kind }) => kind !== 'named'))
    return undefined;
  const isForeign =
    type.declared === undefined ||
    /[\\/](?:flutter|cloud_firestore[^\\/]*)[\\/]lib[\\/]/.test(type.library ?? '');
  const template =
    isForeign && Object.hasOwn(templates, type.name) ? templates[type.name] : undefined;
  const [json, read, write] = (['json', 'read', 'write'] as const).map((part) =>
    (template ?? unwritten)[part].replace('Type', () => spelled),
  );
  const name = unusedName(`${type.name.replace(/^_+/, '')}Converter`, (each) =>
    text.includes(each),
  );
  const code = `
@pragma('converter')
class ${name} {
  const ${name}();

  ${spelled} fromJson(${json} json) => ${read};

  ${json} toJson(${spelled} value) => ${write};
}
`;
  const lineEnd = /[\r\n]$/.test(text) ? '' : '\n';
  return {
    title: `Write a converter for ${plain}`,
    edits: [insertion(text.length, lineEnd + code)],
  };
}
