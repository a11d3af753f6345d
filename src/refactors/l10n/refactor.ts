/** `dartgen refactor l10n`: moves the texts that users see into a file of translations. */
import { join } from 'node:path';
import type { Config } from '../../config/config.js';
import type { FoundString } from '../../dart/analysis/expressions.js';
import { textsAround } from '../../dart/lexical/strings.js';
import { contains, problemAt } from '../../diagnostics/diagnostic.js';
import type { Proposal, ProjectAccess } from '../../project/proposal.js';
import { isFlutterClass } from '../rewrite/flutter.js';
import { Rewriter, type Unit } from '../rewrite/rewriter.js';
import type { Catalog } from './catalog.js';
import { easyLocalizationCatalog } from './easy-localization.js';
import { GenL10nCatalog } from './gen-l10n.js';
import { comparedNames, loggedNames, matchedTexts, textsWhere } from './text-uses.js';
import { useOf } from './visible.js';

export interface L10nRequest {
  /** The root folder of the package. */
  readonly root: string;
  readonly paths: readonly string[];
  readonly all?: boolean;
  /** An offset in the one file of `paths`. The string there is taken, whatever it looks like, and no other. */
  readonly at?: number;
  readonly widgets?: readonly string[];
  readonly translations?: string;
  readonly keysFile?: string;
}

/** The options that the config's `l10n` gives for the package at `root`. */
export function savedL10nOptions(
  { l10n: { widgets, translations, keysFile } = {} }: Config,
  root: string,
): Pick<L10nRequest, 'widgets' | 'translations' | 'keysFile'> {
  return {
    widgets,
    translations: translations && join(root, translations),
    keysFile: keysFile && join(root, keysFile),
  };
}

export function proposeL10n(project: ProjectAccess, request: L10nRequest): Proposal {
  const { view } = project;
  const { at, all = false, widgets = ['AppText'] } = request;
  const catalog = catalogOf(project, request);
  const rewriter = new Rewriter(
    view,
    request.paths.filter((path) => !catalog.owns(path)),
  );
  const { units } = rewriter;
  const matched = matchedTexts(units);
  const compared = comparedNames(units);
  const constants = textsWhere(units, ({ mustBeConstant }) => mustBeConstant !== undefined);
  for (const unit of units) {
    const hasWidgets = isFlutterClass(view, unit.library, 'Widget');
    const logged = loggedNames(unit);
    for (const literal of at === undefined ? unit.strings : [stringAt(unit, at)]) {
      const texts = textsAround(unit.source.text, literal, literal.interpolations);
      if (!texts) continue;
      const text = texts.join('0');
      const isMatched =
        matched.has(text) || (literal.mustBeConstant === undefined && constants.has(text));
      const comparedAs = compared.get(text) ?? [];
      const judged = useOf(literal, text, {
        all,
        widgets,
        hasWidgets,
        logged,
        isMatched,
        comparedAs,
      });
      const use = judged ?? (at === undefined ? undefined : 'text');
      if (use && rewriter.mayRewrite(unit, literal, use === 'key' && catalog.hasConstantKeys))
        catalog.extract(rewriter, { unit, literal, texts, use });
    }
  }
  const code = rewriter.files();
  if (code.length === 0) return { files: [], warnings: rewriter.warnings };
  return {
    files: [...code, ...catalog.files()],
    warnings: rewriter.warnings,
    ...catalog.advice(),
  };
}

/** The texts go to gen-l10n if the package has an l10n.yaml, and nothing points to easy_localization. */
function catalogOf(project: ProjectAccess, request: L10nRequest): Catalog {
  const { root, translations, keysFile } = request;
  const isEasy =
    (translations ?? keysFile) !== undefined ||
    project.view.dependsOn(join(root, 'pubspec.yaml'), 'easy_localization');
  const settings = isEasy ? undefined : project.view.source(join(root, 'l10n.yaml'));
  return settings
    ? new GenL10nCatalog(project, settings)
    : easyLocalizationCatalog(project, root, request);
}

/** The innermost string around an offset. */
function stringAt({ source, strings }: Unit, offset: number): FoundString {
  const place = { start: offset, end: offset };
  const found = strings.findLast((literal) => contains(literal, place));
  if (found) return found;
  const hint = 'Name a place in a string that is not in an annotation, a directive or a region.';
  throw problemAt('cannot-edit', source, place, 'there is no text to extract here', hint);
}
