/** Flutter's own gen-l10n: the template ARB file that l10n.yaml names, and `AppLocalizations`. */
import { basename, dirname, join } from 'node:path';
import { isReserved, unusedName } from '../../code/identifiers.js';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import type { Advice } from '../../project/advice.js';
import type { SourceFile } from '../../project/files/encoding.js';
import { isWithin } from '../../project/files/paths.js';
import type { ProjectAccess, ProposedFile } from '../../project/proposal.js';
import { parseNodes, type JsonNode } from '../../schema/node.js';
import type { Rewriter, Unit } from '../rewrite/rewriter.js';
import { existingMessages } from './arb-files.js';
import { contextAt, isLocal } from './build-context.js';
import type { Catalog, Extracted } from './catalog.js';
import { withEntries } from './json-entries.js';
import { isIllegalKey, keyFor } from './keys.js';
import { messageOf, translationEdits, type Message } from './messages.js';

/** What the generated class has besides its messages, and the names in its code that a message would hide. */
const namesInClass =
  /^(?:of|delegate|localeName|localizationsDelegates|supportedLocales|intl|override|bool|int|double|num)$/;

/** A placeholder becomes a parameter, and these have a meaning in a message or in its method. */
function isIllegalPlaceholder(name: string): boolean {
  return isReserved(name) || /^(?:other|plural|select|date|time|intl|localeName)$/.test(name);
}

export class GenL10nCatalog implements Catalog {
  readonly hasConstantKeys = false;
  private readonly settings: JsonNode;
  private readonly template: SourceFile;
  /** The file of the class, and what to import for it. */
  private readonly output: string;
  private readonly library: string;
  private readonly className: string;
  private readonly keys: Set<string>;
  private readonly byText: Map<string, string>;
  private readonly added: string[] = [];

  constructor(
    private readonly project: ProjectAccess,
    yaml: SourceFile,
  ) {
    const { view } = project;
    const root = dirname(yaml.path);
    this.settings = parseNodes(yaml);
    this.className = this.setting('output-class', 'AppLocalizations');
    if (!/^[A-Z]\w*$/.test(this.className))
      throw this.settings
        .at('output-class')
        .problem(
          'this is no name for a public class',
          'Use letters and digits, with a capital first.',
        );
    const folder = this.setting('arb-dir', 'lib/l10n');
    const path = join(root, folder, this.setting('template-arb-file', 'app_en.arb'));
    const template = view.source(path);
    if (!template)
      throw problemWithFile(
        'cannot-edit',
        path,
        'is the template of l10n.yaml, and does not exist',
        'Create it, with {} in it.',
      );
    this.template = template;
    const name = this.setting('output-localization-file', 'app_localizations.dart');
    this.output = join(root, this.setting('output-dir', folder), name);
    // Before Flutter 3.32 the class was by default in a package of its own, outside the project.
    const synthetic = `package:flutter_gen/gen_l10n/${name}`;
    const isSynthetic = this.settings.at('synthetic-package').flag() ?? this.isInCode(synthetic);
    if (!isSynthetic && !isWithin(join(view.packageRoot(this.output), 'lib'), this.output))
      throw this.settings
        .at(this.settings.has('output-dir') ? 'output-dir' : 'arb-dir')
        .problem(
          `${this.className} would be outside lib, and could not be imported`,
          'Set output-dir to a folder in lib, such as lib/l10n.',
        );
    this.library = isSynthetic ? synthetic : this.output;
    ({ keys: this.keys, byText: this.byText } = existingMessages(project, template));
  }

  /** Whether a file in lib has one of these texts. The generated class, whose comments have examples, does not count. */
  private isInCode(...texts: string[]): boolean {
    const { view, dartFiles } = this.project;
    return dartFiles(join(dirname(this.settings.path), 'lib')).some((path) => {
      const code = view.readableSource(path)?.text ?? '';
      return texts.some((text) => code.includes(text)) && !this.owns(path);
    });
  }

  private setting(key: string, usual: string): string {
    return this.settings.at(key).text() ?? usual;
  }

  owns(path: string): boolean {
    const stem = basename(this.output, '.dart');
    const [, own] = /^(.*?)(?:_[a-z]{2,3})?\.dart$/.exec(basename(path)) ?? [];
    return path === this.output || (dirname(path) === dirname(this.output) && own === stem);
  }

  extract(rewriter: Rewriter, { unit, literal, texts }: Extracted): void {
    const leave = (reason: string, hint: string): void =>
      rewriter.warn(unit, literal, `left as it is: ${reason}`, hint);
    const context = contextAt(this.project.view, rewriter.units, unit, literal);
    if ('reason' in context) return leave(context.reason, context.hint);
    const origins = this.originsIn(unit);
    if (origins.includes('other') || isLocal(unit.source, this.className, literal.start))
      return leave(
        `${this.className} is not the class of gen-l10n here`,
        'Hide or rename the other one, or change output-class in l10n.yaml.',
      );
    if (texts.some((text) => /[{}]/.test(text)))
      return leave(
        'gen-l10n would take its braces for a placeholder',
        'Pass that part as an argument.',
      );
    const code = unit.source.text;
    const message = messageOf(code, literal, texts, isIllegalPlaceholder);
    const bang = this.settings.at('nullable-getter').flag() === false ? '' : '!';
    const isNamed = this.settings.at('use-named-parameters').flag() === true;
    const isCall = message.arguments.length > 0;
    const call = {
      opening: `${this.className}.of(${context.name})${bang}.${this.keyOf(message)}${isCall ? '(' : ''}`,
      label: (name: string) => (isNamed ? `${name}: ` : ''),
      closing: isCall ? ')' : '',
      takesStrings: false,
    };
    unit.edits.push(...translationEdits(code, literal, message, call));
    const { naming } = context;
    if (naming && !unit.edits.some(({ start }) => start === naming.start)) unit.edits.push(naming);
    unit.nonConstant.push(literal);
    if (origins.length === 0) rewriter.addImport(unit, this.library, this.className);
  }

  /** For each declaration of the class's name that a library sees, whether it is the generated one. */
  private originsIn({ library }: Unit): ('generated' | 'other')[] {
    const { view } = this.project;
    const path =
      this.library === this.output ? this.output : view.resolveUri(library, this.library);
    return view
      .lookup(library, this.className)
      .origins.map((origin) => (origin.library === path ? 'generated' : 'other'));
  }

  private keyOf(message: Message): string {
    const isEscaped = this.settings.at('use-escaping').flag() === true;
    const text = isEscaped ? message.text.replaceAll("'", "''") : message.text;
    const known = this.byText.get(text);
    if (known !== undefined) return known;
    const stem = keyFor(message.text).replace(/_(.)/g, (_, first: string) => first.toUpperCase());
    const key = unusedName(
      stem,
      (each) => this.keys.has(each) || isIllegalKey(each) || namesInClass.test(each),
    );
    this.keys.add(key);
    this.byText.set(text, key);
    this.added.push(`"${key}": ${JSON.stringify(text)}`);
    // The placeholders become the method's parameters, in this order. gen-l10n copies their type as it
    // is and interpolates them, so with `Object?` any value shows as it did in the string.
    const placeholders = Object.fromEntries(
      message.arguments.map(({ name }) => [name, { type: 'Object?' }]),
    );
    const hasPlaceholders = message.arguments.length > 0;
    if (hasPlaceholders || this.settings.at('required-resource-attributes').flag())
      this.added.push(
        `"@${key}": ${JSON.stringify(hasPlaceholders ? { placeholders } : {}, undefined, '\t')}`,
      );
    return key;
  }

  files(): ProposedFile[] {
    return withEntries(this.template, this.added);
  }

  advice(): Advice {
    const delegates = `${this.className}.localizationsDelegates`;
    const isProvided = this.isInCode(delegates, `${this.className}.delegate`);
    return {
      nextSteps: [
        ...(this.added.length > 0 ? ['Now run: flutter gen-l10n'] : []),
        ...(isProvided ? [] : [`Give ${delegates} to the app, or it fails at the first text.`]),
      ],
    };
  }
}
