/** What a reader is given, and what it returns. Like generators, readers are pure. */
import { basename } from 'node:path';
import type { ImportRequest } from '../config/import-options.js';
import { problemWithFile, type Diagnostic, type SourceText } from '../diagnostics/diagnostic.js';
import { decodeSettings } from '../project/files/encoding.js';
import { isWithin } from '../project/files/paths.js';
import type { ProposedFile, ProjectAccess } from '../project/proposal.js';
import type { Definition, Nameable } from '../schema/model.js';
import type { Lock } from './merge/lock.js';
import type { Overrides } from './overrides.js';
import type { Printer } from './print/printer.js';

export interface ReadContext extends ProjectAccess {
  readonly request: ImportRequest;
  /** The source if it is a file, or else the files in it that this kind of import reads. */
  readonly inputs: readonly string[];
  /** The lock of the output folder, which is read when it is first asked for. */
  readonly lock: () => Lock;
  readonly overrides: Overrides;
  readonly warn: (warning: Diagnostic) => void;
}

/** A sealed class and its cases, which an earlier import may have put into the file of `from`. */
export interface FamilyMove {
  readonly from: Nameable;
  readonly family: readonly Nameable[];
}

export interface ReadResult {
  /** Tells this import from others in the same folder. */
  readonly label: string;
  readonly definitions: readonly Definition[];
  /** What the import declares beside the models, such as a client. */
  readonly extras?: {
    readonly names: readonly Nameable[];
    readonly moves?: readonly FamilyMove[];
    readonly print: (printer: Printer) => void;
  };
  /** The path of a library that exports all the others, if the import gets one. */
  readonly barrel?: string;
  /** Files to write beside the Dart code. */
  readonly files?: readonly ProposedFile[];
  readonly notes?: readonly string[];
}

export const maximumDefinitions = 20_000;

/** A path's last segment. Undefined for the project's folder and those above, which differ between clones. */
export function nameOfPath(root: string, path: string): string | undefined {
  return isWithin(path, root) ? undefined : basename(path);
}

/** Reads a source file. Line ends become `\n`, so that they cannot show in a description or a default. */
export function readSource({ view, request }: ReadContext, path: string): SourceText {
  const bytes = request.given?.get(path) ?? view.bytes(path);
  if (!bytes) throw problemWithFile('unreadable-file', path, 'does not exist', 'Check the path.');
  const { text } = decodeSettings(path, bytes);
  return { path, text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text };
}
