/** easy_localization: a JSON file, and the class `LocaleKeys`. */
import { dirname, join } from 'node:path';
import { enclosuresOf, type FoundString } from '../../dart/analysis/expressions.js';
import { missingPackagesOf } from '../../project/advice.js';
import { relativePath } from '../../project/files/paths.js';
import type { ProjectAccess } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import type { Rewriter, Unit } from '../rewrite/rewriter.js';
import { isArgumentOfApp } from './build-context.js';
import type { Catalog, Extracted } from './catalog.js';
import { keysClass, LocaleKeys } from './locale-keys.js';
import { messageOf, translationEdits } from './messages.js';
import { Translations } from './translations.js';

const easyLocalization = 'package:easy_localization/easy_localization.dart';
const stringExtension = 'StringTranslateExtension';

/** easy_localization replaces this with the text of another key, and has no escape for it. */
const link = /@(?:\.[a-z]+)?:[\w|.(-]/;

export function easyLocalizationCatalog(
  project: ProjectAccess,
  root: string,
  given: { readonly translations?: string; readonly keysFile?: string },
): Catalog {
  const { view } = project;
  const path = given.translations ?? join(root, 'assets/translations/en-GB.json');
  const old = view.source(path);
  const keys = new LocaleKeys(project, root, given.keysFile);
  const translations = new Translations(old ?? { path, text: '', bom: false }, keys.constants);
  const extraction = { view, translations, keys, isTrTaken: hasOtherTr(project, root) };
  const assets = `List ${relativePath(root, dirname(path))}/ under the assets in pubspec.yaml, and give it to EasyLocalization.`;
  return {
    hasConstantKeys: true,
    owns: (each) => each === keys.path,
    extract: (rewriter, text) => extract(extraction, rewriter, text),
    files: () => [...translations.files(), ...keys.files(translations.keys)],
    advice: () => ({
      missingPackages: missingPackagesOf(view, keys.path, ['easy_localization']),
      nextSteps: old ? [] : [assets],
    }),
  };
}

interface Extraction {
  readonly view: View;
  readonly translations: Translations;
  readonly keys: LocaleKeys;
  /** Another extension gives strings a `tr`, so easy_localization's is called through a prefix. */
  readonly isTrTaken: boolean;
}

/** Moves one string into the translations, and puts the code that asks for it in its place. */
function extract(
  { view, translations, keys, isTrTaken }: Extraction,
  rewriter: Rewriter,
  { unit, literal, texts, use }: Extracted,
): void {
  const code = unit.source.text;
  const message = messageOf(code, literal, texts);
  if (link.test(message.text))
    return rewriter.warn(
      unit,
      literal,
      "left as it is: easy_localization would take its '@:' for a link",
      'Reword it, or pass that part as an argument.',
    );
  if (use === 'key' && translations.isKey(message.text))
    return rewriter.warn(
      unit,
      literal,
      'left as it is: this is a key already',
      `Use ${keysClass} for it.`,
    );
  const key = `${keysClass}.${translations.nameFor(message.text)}`;
  rewriter.addImport(unit, keys.library, keysClass);
  if (use === 'key')
    return void unit.edits.push({ start: literal.start, end: literal.end, text: key });

  const hasArguments = message.arguments.length > 0;
  const values = [isTrTaken && key, hasArguments && 'namedArgs: {'].filter(Boolean).join(', ');
  const call = {
    opening: `${isTrTaken ? 'easy' : key}.tr(${values}`,
    label: (name: string) => `'${name}': `,
    closing: hasArguments ? '})' : ')',
    takesStrings: true,
  };
  unit.edits.push(...translationEdits(code, literal, message, call));
  unit.nonConstant.push(literal);
  if (isTrTaken)
    rewriter.addImport(unit, easyLocalization, 'easy.tr', { prefix: 'easy', show: ['tr'] });
  else
    rewriter.addImport(unit, easyLocalization, stringExtension, {
      hide: clashingNames(view, unit),
    });
  if (isEarly(literal))
    rewriter.warn(
      unit,
      literal,
      'this is translated before the translations are loaded, and would show its key',
      "Put a Builder around it, or for the app's title use onGenerateTitle.",
    );
}

/** The names to hide from easy_localization. It exports intl, whose TextDirection is not Flutter's. */
function clashingNames(view: View, { library }: Unit): string[] {
  const clashes = view
    .libraryFiles(library)
    .some((path) => /\bTextDirection\b/.test(view.source(path)?.text ?? ''));
  return clashes ? ['TextDirection'] : [];
}

/** Whether a string is evaluated before the app's widget has loaded the translations. */
function isEarly(literal: FoundString): boolean {
  const enclosure = enclosuresOf(literal).find(
    (each) => each.kind === 'function' || isArgumentOfApp(each),
  );
  return enclosure?.kind === 'argument' || enclosure?.name === 'main';
}

/** Whether GetX or the app gives strings a `tr` too. Two such extensions cannot be used in one library. */
function hasOtherTr({ view, dartFiles }: ProjectAccess, root: string): boolean {
  const declares = (text: string): boolean =>
    /['"]package:get\//.test(text) ||
    (/\bon\s+String\b/.test(text) && /\b(?:get|String)\s+tr\b\s*(?:[({]|=>)/.test(text));
  return (
    view.dependsOn(join(root, 'pubspec.yaml'), 'get') ||
    dartFiles(join(root, 'lib')).some(
      (path) => view.isReadable(path) && declares(view.source(path)?.text ?? ''),
    )
  );
}
