/** `dartgen refactor l10n`: moves the texts that users see into easy_localization's file. */
import { dirname, join } from 'node:path';
import { holdersOf, type StringSite } from '../../dart/sites.js';
import { textsAround } from '../../dart/strings.js';
import { pubAddNotes } from '../../project/dependencies.js';
import { relativePath } from '../../project/paths.js';
import type { Proposal, Survey } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { isFlutters } from '../rewrite/flutter.js';
import { Rewriter, type Unit } from '../rewrite/rewriter.js';
import { keysClass, LocaleKeys } from './locale-keys.js';
import { messageOf, translationEdits } from './messages.js';
import { Translations } from './translations.js';
import { useOf, type Criteria } from './visible.js';

export interface L10nRequest {
  /** Of the package. */
  readonly root: string;
  readonly paths: readonly string[];
  readonly all?: boolean;
  readonly widgets?: readonly string[];
  readonly translations?: string;
  readonly keysFile?: string;
}

const easyLocalization = 'package:easy_localization/easy_localization.dart';
const stringExtension = 'StringTranslateExtension';

/** easy_localization replaces this with the text of another key, and has no escape for it. */
const link = /@(?:\.[a-z]+)?:[\w|.(-]/;

export function proposeL10n(survey: Survey, request: L10nRequest): Proposal {
  const { view } = survey;
  const { root, all = false, widgets = ['AppText'] } = request;
  const path = request.translations ?? join(root, 'assets/translations/en-GB.json');
  const old = view.source(path);
  const keys = new LocaleKeys(survey, root, request.keysFile);
  const translations = new Translations(old ?? { path, text: '', bom: false }, keys.constants);
  const rewriter = new Rewriter(
    view,
    request.paths.filter((each) => each !== keys.path),
  );
  const compared = rewriter.units.flatMap(({ source, strings }) =>
    strings
      .filter(({ holder }) => holder?.kind === 'compared')
      .flatMap((site) => textsAround(source.text, site, site.interpolations)?.join('0') ?? []),
  );
  const extraction = new Extraction(view, rewriter, translations, keys, {
    all,
    widgets,
    compared: new Set(compared),
  });
  for (const unit of rewriter.units)
    for (const site of unit.strings) extraction.extract(unit, site);
  const code = rewriter.files();
  if (code.length === 0) return { files: [], warnings: rewriter.warnings };
  return {
    files: [...code, ...translations.files(), ...keys.files(translations.keys)],
    warnings: rewriter.warnings,
    notes: [
      ...pubAddNotes(view, keys.path, ['easy_localization']),
      ...(old
        ? []
        : [
            `List ${relativePath(root, dirname(path))}/ under the assets in pubspec.yaml, and give it to EasyLocalization.`,
          ]),
    ],
  };
}

class Extraction {
  constructor(
    private readonly view: View,
    private readonly rewriter: Rewriter,
    private readonly translations: Translations,
    private readonly keys: LocaleKeys,
    private readonly criteria: Omit<Criteria, 'hasWidgets'>,
  ) {}

  extract(unit: Unit, site: StringSite): void {
    const { view, rewriter, translations } = this;
    const code = unit.source.text;
    const texts = textsAround(code, site, site.interpolations);
    const hasWidgets = isFlutters(view, unit.library, 'Widget');
    const use = texts && useOf(site, texts.join('0'), { ...this.criteria, hasWidgets });
    if (!texts || !use || !rewriter.mayRewrite(unit, site, use === 'key')) return;
    const message = messageOf(code, site, texts);
    if (link.test(message.text))
      return rewriter.warn(
        unit,
        site,
        "left as it is: easy_localization would take its '@:' for a link",
        'Reword it, or pass that part as an argument.',
      );
    if (use === 'key' && translations.isKey(message.text))
      return rewriter.warn(
        unit,
        site,
        'left as it is: this is a key already',
        `Use ${keysClass} for it.`,
      );
    const key = `${keysClass}.${translations.nameFor(message.text)}`;
    rewriter.needs(unit, this.keys.library, keysClass);
    if (use === 'key') return void unit.edits.push({ start: site.start, end: site.end, text: key });

    // GetX gives every string a `tr` too, and the two extensions cannot be in one library.
    const hasRival = view.imports(unit.library).some(({ uri }) => uri.startsWith('package:get/'));
    const call = hasRival ? { callee: 'tr', first: key } : { callee: `${key}.tr` };
    unit.edits.push(...translationEdits(code, site, message, call));
    unit.varying.push(site);
    if (hasRival) rewriter.needs(unit, easyLocalization, 'tr', ' show tr');
    else rewriter.needs(unit, easyLocalization, stringExtension, this.clause(unit));
    if (isEarly(site))
      rewriter.warn(
        unit,
        site,
        'this is translated before the translations are loaded, and would show its key',
        "Put a Builder around it, or for the app's title use onGenerateTitle.",
      );
  }

  /** easy_localization exports intl, whose TextDirection is not Flutter's. */
  private clause({ library }: Unit): string {
    const { view } = this;
    const clashes = view
      .units(library)
      .some((path) => /\bTextDirection\b/.test(view.source(path)?.text ?? ''));
    return clashes ? ' hide TextDirection' : '';
  }
}

/** The app's widget loads them, after its own arguments have been evaluated. */
function isEarly(site: StringSite): boolean {
  const holder = holdersOf(site).find(
    ({ kind, name = '' }) =>
      kind === 'function' ||
      (kind === 'argument' && /^(?:\w*(?:Material|Cupertino|Widgets)App\b|runApp$)/.test(name)),
  );
  return holder?.kind === 'argument' || holder?.name === 'main';
}
