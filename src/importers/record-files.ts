/** Reads and writes the JSON files that an import keeps beside its output. */
import * as v from 'valibot';
import { problemWithFile } from '../diagnostics/diagnostic.js';
import { lineEndOf, type SourceFile } from '../project/files/encoding.js';
import type { ProposedFile } from '../project/proposal.js';
import type { View } from '../project/view.js';
import { parseJson } from '../schema/documents.js';

/** The contents of `file`, which must fit `schema`. `subject` is what the file is a record of. */
export function readRecord<Schema extends v.GenericSchema>(
  file: SourceFile,
  schema: Schema,
  subject: string,
  hint: string,
): v.InferInput<Schema> {
  const json: unknown = parseJson(file);
  if (v.is(schema, json)) return json;
  throw problemWithFile(
    'unreadable-file',
    file.path,
    `is not a record of ${subject} that this dartgen can read`,
    hint,
  );
}

/** The file at `path` with the new `text`. It keeps its BOM and its kind of line end. */
export function rewrittenRecord(view: View, path: string, text: string): ProposedFile {
  const { bom = false, text: old = '' } = view.source(path) ?? {};
  const lineEnd = lineEndOf(old);
  return { path, bom, text: lineEnd === '\n' ? text : text.replaceAll('\n', lineEnd) };
}
