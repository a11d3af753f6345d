/** What the refactors of expressions share: the files, their edits, `const`, imports and warnings. */
import {
  findExpressions,
  type FoundExpression,
  type FoundExpressions,
} from '../../dart/analysis/expressions.js';
import type { Edit } from '../../dart/edit/edits.js';
import { ImportCollector, type ImportClauses } from '../../dart/edit/import-collector.js';
import { admits, type Link } from '../../dart/lexical/directives.js';
import { commentsIn } from '../../dart/lexical/scanner.js';
import {
  Problem,
  problemWithFile,
  warningAt,
  type Diagnostic,
  type Span,
} from '../../diagnostics/diagnostic.js';
import type { DartFile } from '../../project/project.js';
import { edited, requireValidFile, type ProposedFile } from '../../project/proposal.js';
import type { View } from '../../project/view.js';
import { isInRegion } from '../../regions/find.js';
import { isGenerated } from '../generated.js';
import { constEdits } from './constants.js';

/** A Dart file that is being rewritten, with the edits so far. */
export interface Unit extends DartFile, FoundExpressions {
  /** The path of the file's library, which is its own unless it is a part. */
  readonly library: string;
  readonly edits: Edit[];
  /** The rewritten expressions whose new code is not constant. */
  readonly nonConstant: FoundExpression[];
}

/** Whether an import provides `name`. An extension applies under any prefix, so only `prefix.name` needs one. */
function gives(link: Link, name: string): boolean {
  const [first = '', second] = name.split('.');
  return second === undefined ? admits(link, first) : link.prefix === first && admits(link, second);
}

/** Whether `library` sees `name` from the file `target`, which may be one that a tool has yet to generate. */
function isInScope(view: View, library: string, name: string, target: string): boolean {
  const { origins, unreadable } = view.lookup(library, name);
  return (
    origins.some((each) => each.library === target) ||
    unreadable.some((uri) => view.resolveUri(library, uri) === target)
  );
}

export class Rewriter {
  /** The files to rewrite, each with its expressions outside generated regions. */
  readonly units: Unit[] = [];
  readonly warnings: Diagnostic[] = [];
  private readonly imports = new Map<string, ImportCollector>();

  /** Reads the files at `paths`. One that cannot be read is left out with a warning. */
  constructor(
    private readonly view: View,
    paths: readonly string[],
  ) {
    for (const path of paths) {
      try {
        if (!isGenerated(view, path)) this.units.push(this.read(path));
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        for (const each of error.diagnostics)
          this.warnings.push({ ...each, severity: 'warning', message: `skipped: ${each.message}` });
      }
    }
  }

  private read(path: string): Unit {
    const file = requireValidFile(this.view, path);
    const library = this.view.libraryOf(path);
    if (library === undefined)
      throw problemWithFile(
        'invalid-declaration',
        path,
        'is a part of no library',
        "Correct its 'part of', or add a 'part' line to its library.",
      );
    requireValidFile(this.view, library);
    const { creations, strings } = findExpressions(file.source);
    const isFree = (expression: FoundExpression): boolean =>
      !isInRegion(file.outline.regions, expression);
    return {
      ...file,
      library,
      creations: creations.filter(isFree),
      strings: strings.filter(isFree),
      edits: [],
      nonConstant: [],
    };
  }

  warn({ source }: Unit, span: Span, message: string, hint: string): void {
    this.warnings.push(warningAt('cannot-edit', source, span, message, hint));
  }

  /** Whether `expression` may be replaced. If not, a warning says why. */
  mayRewrite(unit: Unit, expression: FoundExpression, isConstant = false): boolean {
    if (expression.mustBeConstant !== undefined && !isConstant) {
      const hint = 'Move it to where it need not be, and run this again.';
      this.warn(
        unit,
        expression,
        `left as it is: it must be constant, because ${expression.mustBeConstant}`,
        hint,
      );
      return false;
    }
    if (commentsIn(unit.source.text.slice(expression.start, expression.end)).length === 0)
      return true;
    this.warn(
      unit,
      expression,
      'left as it is: the comment in it would be lost',
      'Move the comment, and run this again.',
    );
    return false;
  }

  /** Imports `target`, a path or a `package:` URI, unless the library sees `name` from it already. */
  addImport({ library }: Unit, target: string, name: string, clauses?: ImportClauses): void {
    const { view } = this;
    const isPackage = target.startsWith('package:');
    const isSeen = isPackage
      ? view
          .imports(library)
          .some((link) => link.uri === target && !link.deferred && gives(link, name))
      : library === target || isInScope(view, library, name, target);
    if (isSeen) return;
    const imports = this.imports.get(library) ?? new ImportCollector();
    imports.add(isPackage ? target : view.importUriFor(library, target), clauses);
    this.imports.set(library, imports);
  }

  files(): ProposedFile[] {
    const all = new Map<string, Edit[]>();
    for (const unit of this.units) {
      const { source, creations, nonConstant, edits } = unit;
      if (edits.length > 0)
        all.set(source.path, [...edits, ...constEdits(source.text, creations, nonConstant)]);
    }
    for (const [library, imports] of this.imports) {
      const { source, outline } = requireValidFile(this.view, library);
      all.set(library, [
        ...imports.edits(source.text, outline.header),
        ...(all.get(library) ?? []),
      ]);
    }
    return [...all].map(([path, edits]) => edited(requireValidFile(this.view, path).source, edits));
  }
}
