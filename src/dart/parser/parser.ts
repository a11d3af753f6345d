/** Loads tree-sitter with the Dart grammar. */
import type * as TreeSitter from 'web-tree-sitter';
import { readOwnFile } from '../../installation.js';

/** Node has this global, but its type is only in TypeScript's library for browsers. */
declare const WebAssembly: { Module: new (bytes: Buffer) => object };

/** Thrown by `parse` before `loadParser` has finished. The caller may load it, and start again. */
export class ParserNotLoaded extends Error {}

let loading: Promise<typeof TreeSitter> | undefined;
let treeSitter: typeof TreeSitter | undefined;
let parser: TreeSitter.Parser | undefined;

/** Loads tree-sitter itself, which cannot be done in the midst of synchronous work. */
export function loadParser(): Promise<typeof TreeSitter> {
  loading ??= import('web-tree-sitter').then(async (module) => {
    await module.Parser.init({ wasmBinary: readOwnFile('grammars/web-tree-sitter.wasm') });
    return (treeSitter = module);
  });
  return loading;
}

/** The grammar is loaded on first use, since the fast path often reads all that a run needs. */
function newParser(): TreeSitter.Parser {
  if (!treeSitter) throw new ParserNotLoaded();
  const grammar = new WebAssembly.Module(readOwnFile('grammars/tree-sitter-dart.wasm'));
  return new treeSitter.Parser().setLanguage(treeSitter.Language.loadSync(grammar));
}

/** Calls `read` with the tree of `text`. The tree lives in wasm memory and is freed afterwards. */
export function parse<Result>(text: string, read: (tree: TreeSitter.Tree) => Result): Result {
  parser ??= newParser();
  const tree = parser.parse(text);
  if (!tree) throw new Error('the parser has no grammar');
  try {
    return read(tree);
  } finally {
    tree.delete();
  }
}
