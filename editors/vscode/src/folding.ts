/** Makes generated regions foldable, and folds them when a file is opened if the user wants that. */
import {
  commands,
  Disposable,
  extensions,
  FoldingRange,
  FoldingRangeKind,
  languages,
  TabInputText,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import { dartFiles, type Server } from './server.js';

/**
 * Provides the regions as folding ranges. The markers in language-configuration.json are not enough:
 * VS Code loads them late, and ignores them once an extension such as Dart-Code provides ranges.
 * It then stops folding by indentation too, so without Dart-Code those ranges are provided here.
 */
export function offerFoldingRanges(server: Server): Disposable {
  return languages.registerFoldingRangeProvider(dartFiles, {
    async provideFoldingRanges(document) {
      const regions = (await server.regionsOf(document.uri)).map(
        ({ startLine, endLine }) => new FoldingRange(startLine, endLine, FoldingRangeKind.Region),
      );
      // With no answer, VS Code folds as it would without this extension.
      if (regions.length === 0) return undefined;
      const hasDartCode = extensions.getExtension('Dart-Code.dart-code') !== undefined;
      return hasDartCode ? regions : [...regions, ...indentedBlocks(document)];
    },
  });
}

/** A range for each line that is followed by lines with more indentation. */
function indentedBlocks(document: TextDocument): FoldingRange[] {
  const blocks: FoldingRange[] = [];
  const open: { line: number; indent: number }[] = [];
  let lastFilledLine = 0;
  const closeDownTo = (indent: number): void => {
    for (let top = open.at(-1); top && top.indent >= indent; top = open.at(-1)) {
      open.pop();
      if (lastFilledLine > top.line) blocks.push(new FoldingRange(top.line, lastFilledLine));
    }
  };
  for (let line = 0; line < document.lineCount; line++) {
    const { isEmptyOrWhitespace, firstNonWhitespaceCharacterIndex: indent } = document.lineAt(line);
    if (isEmptyOrWhitespace) continue;
    closeDownTo(indent);
    open.push({ line, indent });
    lastFilledLine = line;
  }
  closeDownTo(0);
  return blocks;
}

/**
 * Waits until the active editor has its folding ranges. A command to fold waits for them itself, but
 * goes on without them if VS Code starts over, as it does for each extension that begins to provide
 * some. So this folds nothing, often enough to outlast a few such restarts.
 */
async function foldingRangesLoaded(): Promise<void> {
  for (let attempt = 0; attempt < 5; attempt++)
    await commands.executeCommand('editor.fold', { selectionLines: [] });
}

export function foldRegionsOnOpen(server: Server): Disposable {
  /** A region that the user has unfolded stays so, until its tab is closed. */
  const folded = new Set<string>();

  const fold = async (editor: TextEditor | undefined): Promise<void> => {
    if (!editor || languages.match(dartFiles, editor.document) === 0) return;
    const { uri } = editor.document;
    const isWanted = workspace.getConfiguration('dartgen', uri).get('foldRegionsOnOpen', false);
    if (!isWanted || folded.has(uri.toString())) return;
    const regions = await server.regionsOf(uri);
    if (regions.length > 0) await foldingRangesLoaded();
    // The command acts on whichever editor is active by now.
    if (window.activeTextEditor !== editor) return;
    folded.add(uri.toString());
    // Someone who has jumped to a generated member wants to see it.
    const { line } = editor.selection.active;
    const selectionLines = regions
      .filter(({ startLine, endLine }) => line <= startLine || line > endLine)
      .map(({ startLine }) => startLine);
    if (selectionLines.length > 0)
      await commands.executeCommand('editor.fold', { selectionLines, levels: 1 });
  };

  void fold(window.activeTextEditor);
  return Disposable.from(
    window.onDidChangeActiveTextEditor(fold),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed)
        if (input instanceof TabInputText) folded.delete(input.uri.toString());
    }),
  );
}
