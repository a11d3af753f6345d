/** The generators, by their `type` in the config. */
import type { ClassGeneratorType, FolderGeneratorType } from '../config/config.js';
import type { Recognizer } from '../dart/regions.js';
import { constantGenerator } from './constant/generator.js';
import { dataGenerator } from './data/generator.js';
import { dtoGenerator } from './dto/generator.js';
import { embedGenerator } from './embed/generator.js';
import { entityGenerator } from './entity/generator.js';
import { enumGenerator } from './enum/generator.js';
import type { ClassGenerator, FolderGenerator, MemberShape } from './generator.js';
import { indexGenerator } from './index/generator.js';
import { mapperGenerator } from './mapper/generator.js';
import { modelGenerator } from './model/generator.js';

export const classGenerators: readonly (ClassGenerator & { readonly type: ClassGeneratorType })[] =
  [
    { type: 'model', ...modelGenerator },
    { type: 'model', ...dataGenerator },
    { type: 'constant', ...enumGenerator },
    { type: 'constant', ...constantGenerator },
    { type: 'dto', ...dtoGenerator },
    { type: 'mapper', ...mapperGenerator },
    { type: 'model', ...entityGenerator },
  ];

export const folderGenerators: Readonly<Record<FolderGeneratorType, FolderGenerator>> = {
  embed: embedGenerator,
  index: indexGenerator,
};

function nameByShape(shapes: readonly MemberShape[], code: string): string | undefined {
  for (const { name, shape } of shapes) {
    const match = shape.exec(code);
    if (match) return match.groups?.['name'] ?? name;
  }
  return undefined;
}

/**
 * A region was written by one generator, whatever its class is marked with now: the one that has
 * the most of its members' shapes. The shapes of the others mean nothing in it.
 */
export const recognizeGenerated: Recognizer = (members) => {
  let best: (string | undefined)[] = [];
  let most = 0;
  for (const { shapes } of classGenerators) {
    const names = members.map((code) => nameByShape(shapes, code));
    const count = names.filter((name) => name !== undefined).length;
    if (count > most) [best, most] = [names, count];
    if (most === members.length) break;
  }
  // Of two members with one name, one was typed. The parser reads both, and the generator objects.
  return best.map((name) => (best.indexOf(name) === best.lastIndexOf(name) ? name : undefined));
};
