/** `dartgen new dto`: marks a plain class as a DTO. */
import { impliedDomain } from '../classes/counterparts.js';
import { UsageError } from '../config/config.js';
import { ImportCollector } from '../dart/edit/import-collector.js';
import { tokensOf } from '../dart/lexical/scanner.js';
import { optionIn } from '../dart/outline/options.js';
import type { Declaration } from '../dart/outline/outline.js';
import { findPragma } from '../dart/outline/pragmas.js';
import { problemAt } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';
import { isOwnDomain } from '../interop/dart_dto_generator/annotations.js';
import { editsWithStringStyle } from '../lints/string-style.js';
import type { DartFile } from '../project/project.js';
import {
  edited,
  requireValidFile,
  type Proposal,
  type ProjectAccess,
} from '../project/proposal.js';
import { findInPackage } from '../project/resolve/search.js';
import type { View } from '../project/view.js';
import { markerEdit } from './markers.js';

export interface DtoRequest {
  readonly path: string;
  readonly className?: string;
  readonly domain?: string;
}

export function proposeDto(
  project: ProjectAccess,
  { path, className, domain }: DtoRequest,
): Proposal {
  const { view } = project;
  const file = requireValidFile(view, path);
  const { source } = file;
  const declaration = chooseClass(file, className, domain);
  const library = view.libraryOf(path) ?? path;
  if (domain !== undefined && !/^[A-Za-z_$][\w$.]*(?:<[\w$.,<>? ]*>)?$/.test(domain))
    throw new UsageError(`--domain must be the name of a class, not '${domain}'`);

  // A class with the extension's annotations on its fields has an implied marker, which lies at its name.
  const present = findPragma(declaration, 'dto');
  const isImplied = present?.span.start === declaration.nameSpan.start;
  const given = domain ?? (isOwnDomain(declaration) ? declaration.name : undefined);
  const marker = isImplied && given !== undefined ? undefined : present;
  const named =
    optionIn(marker?.options, 'domain') ??
    (marker?.options?.kind === 'setOrMap' ? undefined : marker?.options);
  const implied = impliedDomain(declaration);
  if (marker && domain !== undefined && domain !== (named?.text ?? implied)) {
    const hint = `To make ${domain} its domain class, change the marker.`;
    throw problemAt(
      'cannot-edit',
      source,
      marker.span,
      `${declaration.name} is a DTO already`,
      hint,
    );
  }
  const values = given === undefined ? "'dto'" : `'dto', ${given}`;
  const edits = marker ? [] : [markerEdit(file, declaration, values)];
  const marked = { ...edited(source, edits), generator: 'dto' } as const;

  const wanted = (domain ?? named?.text ?? implied)?.replace(/[.<].*/, '');
  if (wanted === undefined || view.lookup(library, wanted).origins.length > 0)
    return { files: [marked] };
  const [found, second] = findInPackage(project, path, wanted);
  if (found && second) {
    const places = [found, second].map((each) => view.relativePath(each.library)).join(' and ');
    throw problemAt(
      'cannot-edit',
      source,
      declaration.nameSpan,
      `${wanted} is in ${places}`,
      'Import the one that you mean.',
    );
  }
  if (!found) return { files: [marked] };
  const owner = requireValidFile(view, library);
  const uri = view.importUriFor(library, found.library);
  const added = new ImportCollector();
  added.add(uri, { show: mayClash(view, library, uri) ? [wanted] : [] });
  const imports = editsWithStringStyle(
    added.edits(owner.source.text, owner.outline.header),
    view.lints(library),
  );
  if (library !== path) return { files: [edited(owner.source, imports), marked] };
  return { files: [{ ...marked, ...edited(source, [...imports, ...edits]) }] };
}

/** Whether all the names behind `uri` could change what a word in `library` means. */
function mayClash(view: View, library: string, uri: string): boolean {
  const { names } = view.exportedNamesOf(library, { kind: 'import', uri });
  const words = view
    .libraryFiles(library)
    .flatMap((unit) => tokensOf(view.source(unit)?.text ?? ''));
  const inherits = words.some(({ text }) => text === 'extends' || text === 'with');
  return words.some(({ text }) => {
    if (!names.has(text)) return false;
    const { origins, unreadable } = view.lookup(library, text);
    return origins.length + unreadable.length > 0 || (inherits && /^[a-z]/.test(text));
  });
}

/** The class to mark. By default it is the only one besides the domain class, or the only one that looks like a DTO. */
function chooseClass(
  { outline }: DartFile,
  name: string | undefined,
  domain: string | undefined,
): Declaration {
  const classes = outline.declarations.filter((each) => each.kind === 'class');
  const names = classes.map((each) => each.name);
  if (classes.length === 0) throw new UsageError('there is no class in that file');
  if (name !== undefined) {
    const found = classes.find((each) => each.name === name);
    if (found) return found;
    throw new UsageError(`there is no class ${name} in that file. ${suggest(name, names)}`);
  }
  const others = classes.filter((each) => each.name !== domain);
  const [only, second] =
    others.length > 1
      ? others.filter((each) => /dto$/i.test(each.name) || each.respelling)
      : others;
  if (only && !second) return only;
  throw new UsageError(`say which class to mark: ${names.join(', ')}`);
}
