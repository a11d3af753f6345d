/** `dartgen import json`: classes from samples. */
import { basename, join, resolve } from 'node:path';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { legalFileName, legalPath } from '../../project/files/file-names.js';
import { isWithin } from '../../project/files/paths.js';
import { findInPackage } from '../../project/resolve/search.js';
import { anything, type AliasDefinition, type Definition } from '../../schema/model.js';
import { pascal, snake, typeName } from '../../schema/names.js';
import { previousIds } from '../merge/lock.js';
import { nameOfPath, readSource, type ReadContext, type ReadResult } from '../reader.js';
import { Inference, singular, type SampleLocation } from './inference.js';
import { addSamples, classKey, type NamedClass } from './sampler.js';
import { emptyShape, isKeyedByIds, mergeObjects, type SampleShape } from './shapes.js';

function stemOf(path: string): string {
  return basename(path).replace(/\.(?:json[cl]?|ndjson|txt)$/i, '');
}

export function readJson(context: ReadContext): ReadResult {
  const { request, inputs, view } = context;
  const sources = inputs.map((path) => readSource(context, path));
  const isMarked = sources.some(
    ({ path, text }) =>
      /[\\/](?:models\.jsonc$|\.json_models[\\/])/.test(path) || text.includes('"__className"'),
  );
  const annotations = request.annotations ?? (isMarked || undefined);
  const classes = new Map<string, NamedClass>();
  const roots = new Map<string, SampleShape>();
  for (const source of sources) {
    const name = request.name ?? stemOf(source.path);
    const root = roots.get(name) ?? emptyShape();
    roots.set(name, root);
    addSamples(source, root, annotations ? classes : undefined);
  }

  const declared = new Map<string, Definition>();
  const classCalled = (name: string): Definition | undefined => {
    const [found, second] = declared.has(name) ? [] : findInPackage(context, request.out, name);
    if (found && !second)
      declared.set(name, { kind: 'foreign', id: name, names: [name], path: found.library });
    return declared.get(name);
  };
  const label =
    snake(request.name ?? stemOf(nameOfPath(context.root, request.source) ?? '')) || 'json';
  const inference = new Inference({
    ...request,
    annotations,
    classCalled,
    previousIds: previousIds(context.lock(), label),
    warn: context.warn,
  });
  // All named classes are declared before any gets its fields, since they may refer to each other.
  const fillers = [...classes].map(([key, { written, object, path }]) => {
    const folder =
      path &&
      legalPath(
        folderOf(view.packageRoot(join(request.out, 'x')), path),
        'models',
        context.isTaken,
      );
    const place = placeOf(key, written, folder ?? request.out, folder !== undefined);
    const definition = inference.declare({ id: key, names: [key], path: place.pathFor?.(key) });
    declared.set(key, definition);
    return () => {
      for (const field of inference.fieldsOf(object, place)) definition.fields.push(field);
    };
  });
  for (const [name, root] of roots)
    addRoot(
      inference,
      root,
      placeOf(typeName(classKey(name)), request.name ?? '', request.out, false),
    );
  for (const fill of fillers) fill();
  return { label, definitions: inference.finish() };
}

/** `user.model` asks for `user.model.dart`, and for the same ending on the files of its nested classes. */
function placeOf(name: string, written: string, folder: string, isMoved: boolean): SampleLocation {
  const ending = written
    .replace(/\.dart$/, '')
    .split('.')
    .slice(1)
    .map(snake)
    .filter(Boolean);
  const pathFor = (word: string): string =>
    join(folder, legalFileName([snake(typeName(word)), ...ending, 'dart'].join('.'), 'model'));
  return {
    id: name,
    word: name,
    owner: '',
    pathFor: isMoved || ending.length > 0 ? pathFor : undefined,
  };
}

function folderOf(root: string, { text, source, at }: NonNullable<NamedClass['path']>): string {
  const folder = resolve(root, `./${text.replaceAll('\\', '/')}`);
  const isHidden = /[\\/]\./.test(folder.slice(root.length));
  if (isWithin(root, folder) && !isHidden && !/[\p{Cc}:]/u.test(text)) return folder;
  const hint = "Give a folder below the package, such as '/lib/models'.";
  throw problemAt(
    'invalid-source',
    source,
    { start: at, end: at + 8 },
    '__path leads out of the package',
    hint,
  );
}

/** Declares the class of a whole sample. A list or a scalar gets a wrapper class. */
function addRoot(inference: Inference, root: SampleShape, place: SampleLocation): void {
  const { id, word, pathFor } = place;
  const { item, object, scalars } = root;
  const isOnlyObjects = (shape: SampleShape | undefined): boolean =>
    !shape?.scalars && !shape?.item;
  const hasNamedClasses = (root.classes ?? item?.classes) !== undefined;
  const hasMore = object ?? item?.object ?? (scalars !== 0 || !isOnlyObjects(item));
  // A sample that holds only objects with `__className` needs no class of its own.
  if (hasNamedClasses && !hasMore) return;
  if (object && item?.object && isOnlyObjects(item)) mergeObjects(object, item.object);
  const isClass =
    object && !object.values && (object.properties.size === 0 || !isKeyedByIds(object));
  if (isClass && !scalars && isOnlyObjects(item)) {
    const definition = inference.declare({ id, names: [word], path: pathFor?.(word) });
    for (const field of inference.fieldsOf(object, place)) definition.fields.push(field);
    return;
  }
  const name =
    pascal(singular(word)) === word && (item?.object ?? object)
      ? `${word}${item ? 'List' : 'Map'}`
      : word;
  const wrapper: AliasDefinition = {
    kind: 'wrapper',
    id: inference.freeId(`${id}*`),
    names: [name],
    path: pathFor?.(name),
    type: anything,
  };
  inference.definitions.push(wrapper);
  wrapper.type = inference.typeOf(root, { ...place, owner: word });
}
