/** The functions of the SDK that a field may name as its `fromJson` or `toJson`, such as `int.parse`. */
import { parseType } from '../../dart/lexical/type-syntax.js';
import { splitReference, type ScopedExpression } from '../../project/constants/references.js';
import { resolveType, scopeOf, type DartType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';

/** Each function's return type, and that of its first parameter. */
const sdkFunctions = new Map<string, readonly [returns: string, parameter?: string]>([
  ...['int', 'double', 'num', 'bool', 'BigInt', 'DateTime', 'Uri'].flatMap(
    (type) =>
      [
        [`${type}.parse`, [type, 'String']],
        [`${type}.tryParse`, [`${type}?`, 'String']],
      ] as const,
  ),
  ['BigInt.from', ['BigInt', 'num']],
  ['DateTime.fromMillisecondsSinceEpoch', ['DateTime', 'int']],
  ['DateTime.fromMicrosecondsSinceEpoch', ['DateTime', 'int']],
  ['DateTime.now', ['DateTime']],
  ['DateTime.timestamp', ['DateTime']],
  ['Duration.new', ['Duration']],
  ['List.empty', ['List']],
  ['List.from', ['List', 'Iterable']],
  ['Map.new', ['Map']],
  ['Map.from', ['Map', 'Map']],
  ['Set.new', ['Set']],
  ['Set.from', ['Set', 'Iterable']],
  ['RegExp.new', ['RegExp', 'String']],
  ['Uri.new', ['Uri']],
  ...['encode', 'decode'].flatMap((verb) =>
    ['Component', 'Full'].map((part) => [`Uri.${verb}${part}`, ['String', 'String']] as const),
  ),
  ['base64Decode', ['List<int>', 'String']],
  ['base64Encode', ['String', 'List<int>']],
  ['base64UrlEncode', ['String', 'List<int>']],
  ['jsonDecode', ['dynamic', 'String']],
  ['jsonEncode', ['String', 'Object?']],
]);

export interface SdkFunction {
  readonly library: string;
  /** The name of the function, or of the class that has it as `member`. */
  readonly name: string;
  readonly member?: string;
  readonly returns: DartType;
  /** The type of the first parameter. */
  readonly parameter?: DartType;
}

export function findSdkFunction(view: View, written: ScopedExpression): SdkFunction | undefined {
  const { expression, origin } = written;
  const { owner, member } = splitReference(view, written) ?? {};
  const [from] = owner === undefined ? [] : view.lookup(origin.library, owner).origins;
  if (owner === undefined || !from || from.file !== undefined) return undefined;
  const name = owner.slice(owner.indexOf('.') + 1);
  const [returns, parameter] = sdkFunctions.get(member ? `${name}.${member}` : name) ?? [];
  if (returns === undefined) return undefined;
  const resolve = (text: string): DartType =>
    resolveType(view, scopeOf(origin, []), { ...expression, syntax: parseType(text) });
  return {
    library: from.library,
    name,
    member,
    returns: resolve(returns),
    parameter: parameter === undefined ? undefined : resolve(parameter),
  };
}
