/** Follows `$ref`s, within a document and into others. */
import { dirname, resolve } from 'node:path';
import { webAddress } from '../../config/import-options.js';
import { Problem } from '../../diagnostics/diagnostic.js';
import { pathOfUri } from '../../project/files/paths.js';
import { maximumDepth } from '../../schema/documents.js';
import { isJsonObject } from '../../schema/model.js';
import { parseNodes, type JsonNode } from '../../schema/node.js';
import { readStore } from '../fetched.js';
import { readSource, type ReadContext } from '../reader.js';
import { NeedsOtherFlags } from './left-out.js';

/** Keys that hold data, in which `$ref` means nothing, unless they are the names of properties. */
const dataKeys = /^(?:examples?|default|enum|const|x-.*)$/;

function objectsIn(node: JsonNode, found: JsonNode[] = []): JsonNode[] {
  if (typeof node.value !== 'object' || !node.value) return found;
  found.push(node);
  const holdsNames = /^(?:properties|responses|schemas|headers)$/.test(node.key);
  for (const [key, value] of Object.entries(node.value)) {
    if (typeof value === 'object' && (holdsNames || !dataKeys.test(key)))
      objectsIn(node.at(key), found);
  }
  return found;
}

function refsIn(root: JsonNode): JsonNode[] {
  return objectsIn(root)
    .filter(isReference)
    .map((node) => node.at('$ref'));
}

export function isReference({ value }: JsonNode): boolean {
  return isJsonObject(value) && typeof value['$ref'] === 'string';
}

function rootOf(node: JsonNode): JsonNode {
  return node.parent ? rootOf(node.parent) : node;
}

function split(text: string): [address: string, fragment: string] {
  const [address = '', ...rest] = text.split('#');
  return [address, rest.join('#')];
}

function atPointer(start: JsonNode, fragment: string): JsonNode | undefined {
  let text = fragment;
  try {
    text = decodeURIComponent(fragment);
  } catch {
    // Many documents do not escape '%'.
  }
  if (text !== '' && !text.startsWith('/'))
    return objectsIn(start).find((node) => node.at('$anchor').value === text);
  const steps = text
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const found = steps.reduce((node, step) => node.at(step), start);
  return found.exists ? found : undefined;
}

/** A `$ref` that names nothing. Unlike a document that cannot be read, it need not stop an import. */
export class BrokenReference extends Problem {}

/** The result of `work`, or the broken reference that it meets. */
export function caught<Result>(work: () => Result): Result | BrokenReference {
  try {
    return work();
  } catch (error) {
    if (error instanceof BrokenReference) return error;
    throw error;
  }
}

function broken(reference: JsonNode, message: string, hint: string): BrokenReference {
  return new BrokenReference(...reference.problem(message, hint).diagnostics);
}

export class RefResolver {
  /** The remote documents that were read, by their address. */
  readonly remote: Record<string, string> = {};
  /** Targets that the text of a `$ref` names directly: by `$id`, or in a dialect's own way. */
  readonly known = new Map<string, JsonNode>();
  private readonly documents = new Map<string, JsonNode>();
  private readonly targets = new Map<JsonNode, JsonNode | BrokenReference>();
  private readonly warned = new Set<JsonNode | BrokenReference>();

  constructor(
    readonly context: ReadContext,
    readonly root: JsonNode,
  ) {
    this.documents.set(root.path, root);
    for (const [, schema] of root.at('components').entriesAt('schemas')) {
      const id = schema.at('$id').looseText();
      if (id) this.known.set(id, schema);
    }
  }

  /** The node that a `$ref` leads to. `reference` is the node with its text. */
  target(reference: JsonNode): JsonNode {
    let found = this.targets.get(reference);
    if (!found) this.targets.set(reference, (found = caught(() => this.find(reference))));
    if (found instanceof BrokenReference) throw found;
    return found;
  }

  /** Warns of a part of the document that is passed over, once for each node. */
  warnOfFlaw(node: JsonNode, message: string, hint: string): void {
    if (!this.warned.has(node)) this.context.warn(node.warning(message, hint));
    this.warned.add(node);
  }

  warnOfBroken(reference: BrokenReference): void {
    for (const each of this.warned.has(reference) ? [] : reference.diagnostics)
      this.context.warn({ ...each, severity: 'warning' });
    this.warned.add(reference);
  }

  /** Follows `$ref`s to an object. It is not for schemas, in which a `$ref` may have keywords beside it. */
  followed(start: JsonNode): JsonNode {
    let node = start;
    for (let count = 0; isReference(node); count++) {
      if (count > maximumDepth) throw start.problem('this $ref leads in a circle', 'Mend it.');
      node = this.target(node.at('$ref'));
    }
    return node.object();
  }

  /** The addresses of the remote documents that this run has not fetched yet. */
  toFetch(): string[] {
    const missing = new Set<string>();
    // The loop also visits the documents that it adds.
    for (const document of this.documents.values()) {
      for (const each of refsIn(document)) {
        const [address] = split(each.neededText());
        if (address === '' || this.known.has(address)) continue;
        // The import itself warns of what is broken.
        const path = caught(() => this.pathOf(each, address));
        if (path instanceof BrokenReference) continue;
        if (webAddress.test(path) && !this.context.request.given?.has(path)) missing.add(path);
        else caught(() => this.document(each, path));
      }
    }
    return [...missing];
  }

  private find(reference: JsonNode): JsonNode {
    const text = reference.looseText();
    if (text === undefined) throw broken(reference, 'this is no $ref', 'Make it text.');
    const [address, fragment] = split(text);
    let found = this.known.get(text);
    if (address !== '')
      found ??= atPointer(
        this.known.get(address) ?? this.document(reference, this.pathOf(reference, address)),
        fragment,
      );
    else if (!found) {
      // With `$id`, a schema is the base for what it holds. Many rely on that for `$defs` without one.
      const around: JsonNode[] = [];
      for (let node = reference.parent; node; node = node.parent) around.push(node);
      const bases = [
        ...around.filter((node) => node.at('$id').looseText()),
        rootOf(reference),
        ...around.filter((node) => node.has('$defs') || node.has('definitions')),
      ];
      for (const base of bases) found ??= atPointer(base, fragment);
    }
    if (found) return found;
    throw broken(reference, `'${text}' leads nowhere`, 'Mend the $ref, or add what it names.');
  }

  /** Resolves an address. In a remote document it is remote too, so that it cannot name a local file. */
  private pathOf(reference: JsonNode, address: string): string {
    const base = webAddress.test(reference.path) ? reference.path : undefined;
    const url = URL.canParse(address, base) ? new URL(address, base).href : undefined;
    const local = base ? undefined : pathOfUri(address);
    if (url && webAddress.test(url)) return url;
    if (local !== undefined) return resolve(dirname(reference.path), local);
    throw broken(
      reference,
      `'${address}' cannot be read`,
      'Give a relative path or a web address.',
    );
  }

  private document(reference: JsonNode, path: string): JsonNode {
    let root = this.documents.get(path);
    if (!root)
      this.documents.set(path, (root = parseNodes({ path, text: this.textOf(reference, path) })));
    return root;
  }

  private textOf(reference: JsonNode, path: string): string {
    const { context } = this;
    if (!webAddress.test(path)) {
      if (context.view.bytes(path)) return readSource(context, path).text;
      throw broken(
        reference,
        `'${reference.neededText()}' names a file that does not exist`,
        'Check the path.',
      );
    }
    const text = context.request.given?.has(path)
      ? readSource(context, path).text
      : readStore(context).documents[path];
    if (text !== undefined) return (this.remote[path] = text);
    throw new NeedsOtherFlags(
      reference,
      'this $ref is remote',
      "To fetch it, run 'dartgen import' with --fetch-refs.",
    );
  }
}
