/** `dartgen refactor sizes`: from `SizedBox(width: 10)` to `10.horizontalGap`. */
import { join } from 'node:path';
import type { Creation } from '../../dart/analysis/expressions.js';
import { problemWithFile } from '../../diagnostics/diagnostic.js';
import type { Proposal, ProposedFile, ProjectAccess } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { isFlutterClass } from '../rewrite/flutter.js';
import { Rewriter, type Unit } from '../rewrite/rewriter.js';
import {
  classOf,
  extensionName,
  extensionText,
  getters,
  numberExtensions,
  type Getter,
} from './extension.js';

export interface SizesRequest {
  /** The root folder of the package. */
  readonly root: string;
  readonly paths: readonly string[];
  /** Where the extension goes if the package has none. */
  readonly extensionFile?: string;
}

/** Only a number literal is rewritten: any other expression may be null, dynamic, or scaled already. */
const numberLiteral = /^(?:0[xX][\da-fA-F_]+|(?:\d[\d_]*)?\.?\d[\d_]*(?:[eE][+-]?\d+)?)$/;

export function proposeSizes(
  project: ProjectAccess,
  { root, paths, extensionFile }: SizesRequest,
): Proposal {
  const { view } = project;
  const known = numberExtensions(project, root);
  const own = known.find(
    ({ names, declaration }) => names.includes('verticalGap') && /^[A-Za-z]/.test(declaration.name),
  );
  const path = own?.path ?? extensionFile ?? join(root, 'lib/core/extensions/size_extension.dart');
  const rewriter = new Rewriter(
    view,
    paths.filter((each) => !known.some((other) => other.path === each)),
  );
  const usable = getters.filter(({ name }) => {
    const rival = known.find((each) => each !== own && each.names.includes(name));
    if (rival)
      rewriter.warnings.push({
        code: 'name-clash',
        severity: 'warning',
        path: rival.path,
        message: `nothing becomes .${name}, because an extension here has that name too`,
        hint: 'Rename it, and run this again.',
      });
    return !rival && (own?.names.includes(name) ?? true);
  });
  const lacking = getters
    .filter(({ name }) => own && !own.names.includes(name))
    .map(({ name }) => name);
  if (lacking.length > 0)
    rewriter.warnings.push({
      code: 'cannot-edit',
      severity: 'warning',
      path,
      message: `this extension lacks ${lacking.join(', ')}, so nothing is rewritten to them`,
      hint: 'Add those that you want, and run this again.',
    });
  for (const unit of rewriter.units) {
    const bySpan = new Map(unit.creations.map((each) => [`${each.start} ${each.end}`, each]));
    // An expression inside one that is rewritten goes with it.
    let rewrittenUpTo = 0;
    for (const expression of unit.creations.toSorted((a, b) => a.start - b.start)) {
      const [text] = usable.flatMap(
        (getter) => rewritten(view, unit, bySpan, expression, getter) ?? [],
      );
      if (text === undefined || expression.start < rewrittenUpTo) continue;
      rewrittenUpTo = expression.end;
      if (!rewriter.mayRewrite(unit, expression)) continue;
      unit.edits.push({ start: expression.start, end: expression.end, text });
      unit.nonConstant.push(expression);
      rewriter.addImport(unit, own?.library ?? path, own?.declaration.name ?? extensionName);
    }
  }
  const scales = view.dependsOn(path, 'flutter_screenutil');
  const files = rewriter.files();
  return {
    files: own ? files : [newExtension(project, path, scales), ...files],
    warnings: rewriter.warnings,
    notes:
      !own && scales
        ? ['These sizes now scale with the screen, and need ScreenUtilInit above them.']
        : [],
  };
}

function newExtension(
  { view, isTaken }: ProjectAccess,
  path: string,
  scales: boolean,
): ProposedFile {
  if (isTaken(path))
    throw problemWithFile(
      'cannot-edit',
      path,
      'exists, and has no sizing extension',
      'Give another file with --extension-file.',
    );
  return { path, bom: false, text: extensionText(scales, view.page(path)) };
}

/** The new code for `expression`, if it consists of the getter's calls around a number. `creations` are by span. */
function rewritten(
  view: View,
  unit: Unit,
  creations: ReadonlyMap<string, Creation>,
  expression: Creation,
  { name, calls }: Getter,
): string | undefined {
  let inner: Creation | undefined = expression;
  let number = '';
  for (const [callee, label] of calls) {
    const [only, second]: NonNullable<Creation['arguments']> =
      inner?.callee === callee ? (inner.arguments ?? []) : [];
    if (
      !only ||
      second ||
      only.label !== label ||
      !isFlutterClass(view, unit.library, classOf(callee))
    )
      return undefined;
    inner = creations.get(`${only.start} ${only.end}`);
    number = unit.source.text.slice(only.start, only.end);
  }
  return numberLiteral.test(number) ? `${number.replace(/^\./, '0.')}.${name}` : undefined;
}
