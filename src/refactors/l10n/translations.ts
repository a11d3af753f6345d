/** The JSON file of easy_localization: the keys that it has, and those that are added to it. */
import { unusedName } from '../../code/identifiers.js';
import type { SourceFile } from '../../project/files/encoding.js';
import type { ProposedFile } from '../../project/proposal.js';
import { isJsonObject } from '../../schema/model.js';
import { parseNodes, type JsonNode } from '../../schema/node.js';
import { withEntries } from './json-entries.js';
import { isIllegalKey, keyFor } from './keys.js';

/** The forms of a plural or a gender, for which easy_localization writes no constant. */
const forms = /^(?:few|many|one|other|two|zero|male|female)$/;

export class Translations {
  /** Each key by the name of its constant. A nested key has dots between its parts. */
  readonly keys = new Map<string, string>();
  private readonly oldKeys = new Set<string>();
  private readonly byText = new Map<string, string>();
  private readonly added: string[] = [];

  /** `constants` are those that LocaleKeys has, with their values. */
  constructor(
    private readonly source: SourceFile,
    private readonly constants: ReadonlyMap<string, string | undefined>,
  ) {
    if (source.text.trim() !== '') this.read(parseNodes(source).object(), []);
  }

  private read(object: JsonNode, outer: readonly string[]): void {
    for (const [part, node] of object.entries()) {
      const key = [...outer, part].join('.');
      if (isJsonObject(node.value)) this.read(node, [...outer, part]);
      this.oldKeys.add(key);
      const name = key.replaceAll('.', '_');
      const isLegal = /^[A-Za-z][\w$]*$/.test(name) && !isIllegalKey(name);
      const isFree =
        !this.keys.has(name) && (!this.constants.has(name) || this.constants.get(name) === key);
      if (!isLegal || !isFree || forms.test(part)) continue;
      this.keys.set(name, key);
      if (typeof node.value === 'string' && !this.byText.has(node.value))
        this.byText.set(node.value, name);
    }
  }

  /** Whether the file had this as a key, and for another text. */
  isKey(text: string): boolean {
    return this.oldKeys.has(text) && this.byText.get(text) !== text;
  }

  /** The name of the constant for `text`, which gets a key if it has none. */
  nameFor(text: string): string {
    const known = this.byText.get(text);
    if (known !== undefined) return known;
    const stem = keyFor(text, (words) => forms.test(words));
    const isTaken = (name: string): boolean =>
      this.keys.has(name) || this.oldKeys.has(name) || this.constants.has(name);
    const name = isTaken(stem)
      ? unusedName(`${stem}_`, (each) => each.endsWith('_') || isTaken(each))
      : stem;
    this.keys.set(name, name);
    this.byText.set(text, name);
    this.added.push(`"${name}": ${JSON.stringify(text)}`);
    return name;
  }

  files(): ProposedFile[] {
    return withEntries(this.source, this.added);
  }
}
