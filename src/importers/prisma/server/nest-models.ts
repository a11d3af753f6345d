/** Prints the service, the controller and the module of one model for NestJS. */
import { join, resolve } from 'node:path';
import { capitalized } from '../../../code/key-case.js';
import type { NestOptions } from '../../../config/import-options.js';
import { legalFileName } from '../../../project/files/file-names.js';
import { operationsOf } from '../../../support/prisma/core/options.js';
import type { Datamodel, PrismaModel } from '../engine.js';
import { relationFields, valueFields } from './tables.js';
import { block, clientName, quoted, specifierOf } from './typescript.js';

export interface NestSettings extends NestOptions {
  readonly datamodel: Datamodel;
  /** The folder of the files that all models share. */
  readonly out: string;
  /** The folder that gets a folder for each model. */
  readonly folder: string;
}

type Part = 'service' | 'controller' | 'module';

export function pathOfPart(
  { folder, prefix = '' }: NestSettings,
  model: PrismaModel,
  part: Part,
): string {
  const name = legalFileName(clientName(model), 'model');
  const start = prefix === '' || /[-_]$/.test(prefix) ? prefix : `${prefix}_`;
  return join(folder, name, `${start}${name}.${part}.ts`);
}

/** A path from the options, as the file `from` imports it. A relative one starts at the output folder. */
export function givenSpecifier({ out }: NestSettings, from: string, path: string): string {
  return path.startsWith('.') ? specifierOf(from, resolve(out, path)) : path;
}

/** The files of a model, by their paths. */
export function printModelFiles(settings: NestSettings, model: PrismaModel): [string, string][] {
  // The controller and the module import the service, so by default they are left out with it.
  const { services = true, controllers = services, modules = services } = settings;
  const parts = [
    ['service', services, printService],
    ['controller', controllers, printController],
    ['module', modules, printModule],
  ] as const;
  return parts
    .filter(([, isWanted]) => isWanted)
    .map(([part, , print]) => {
      const path = pathOfPart(settings, model, part);
      const imports = {
        shared: (name: string) => quoted(specifierOf(path, join(settings.out, name))),
        own: (other: Part) => quoted(specifierOf(path, pathOfPart(settings, model, other))),
        given: (other: string) => quoted(givenSpecifier(settings, path, other)),
      };
      return [path, print(settings, model, imports)];
    });
}

/** Each gives the quoted specifier of a file. */
interface Imports {
  readonly shared: (name: string) => string;
  readonly own: (part: Part) => string;
  readonly given: (path: string) => string;
}

function classText(
  lines: readonly (string | false | undefined)[],
  head: string,
  members: string[],
): string {
  const body = block(members.length > 0 ? [members.join('\n\n')] : [], '');
  return `${lines.filter(Boolean).join('\n')}\n\n${head} ${body}\n`;
}

function printService(settings: NestSettings, model: PrismaModel, { shared }: Imports): string {
  const { neverthrow, empty } = settings;
  const name = quoted(clientName(model));
  const method = (head: string, call: string): string =>
    `${head} {\n  return ${neverthrow ? `asResult(this.api.${call})` : `this.api.${call}`};\n}`;
  const filtered = 'modelFilter?: unknown, request?: unknown';
  const methods = [
    ...operationsOf(model).map((operation) =>
      method(
        `${operation}(args: Arguments<${name}, '${operation}'>, request?: unknown)`,
        `run(${name}, '${operation}', args, request)`,
      ),
    ),
    method(`getAll(${filtered})`, `many(${name}, {}, modelFilter, request)`),
    method(
      `getByFieldValues(values: Record<string, unknown>, ${filtered})`,
      `one(${name}, values, modelFilter, request)`,
    ),
    method(
      `getManyByFieldValues(values: Record<string, unknown>, ${filtered})`,
      `many(${name}, values, modelFilter, request)`,
    ),
  ];
  return classText(
    [
      "import { Inject, Injectable } from '@nestjs/common';",
      `import { NestApi } from ${shared('nest/api.ts')};`,
      neverthrow && !empty && `import { asResult } from ${shared('nest/results.ts')};`,
      !empty && `import type { Arguments } from ${shared('nestjs.ts')};`,
    ],
    `/** Every method is under the guards. \`request\` is what the scopes are given. */\n@Injectable()\nexport class ${model.name}Service`,
    ['constructor(@Inject(NestApi) readonly api: NestApi) {}', ...(empty ? [] : methods)],
  );
}

interface Lookup {
  /** Such as `ByEmail`. */
  readonly suffix: string;
  readonly field: string;
  readonly isUnique: boolean;
}

/** The routes that find rows by one field, or by the ids of related rows. */
function lookupsOf({ models }: Datamodel, model: PrismaModel): Lookup[] {
  const isKey = (owner: PrismaModel, name: string): boolean =>
    owner.keys.some(({ fields }) => fields.join() === name);
  const byField = valueFields(model)
    .filter(({ isHidden, type }) => !isHidden && type !== 'Json' && type !== 'Bytes')
    .map(({ name, isList }) => ({
      suffix: `By${capitalized(name)}`,
      field: name,
      isUnique: !isList && isKey(model, name),
    }));
  const byRelation = relationFields(model)
    .filter(({ isHidden, isList, type }) => {
      const target = models.find(({ name }) => name === type);
      return !isHidden && isList && !target?.isOff && target?.keys[0]?.fields.length === 1;
    })
    .map(({ name }) => ({ suffix: `By${capitalized(name)}Ids`, field: name, isUnique: false }));
  // Routes ignore case, so of two that differ only in that, the second could never be reached.
  return [...byField, ...byRelation].filter(
    ({ suffix }, index, all) =>
      all.findIndex((other) => other.suffix.toLowerCase() === suffix.toLowerCase()) === index,
  );
}

function printController(settings: NestSettings, model: PrismaModel, imports: Imports): string {
  const { neverthrow, empty, guard, guardPath } = settings;
  const name = quoted(clientName(model));
  const route = (
    decorators: string,
    head: string,
    parameters: string,
    call: string,
    before = '',
  ): string => {
    const result = `await this.service.${call}`;
    return `${decorators}
async ${head}(${parameters}@Req() request: RequestWithBody, @Res({ passthrough: true }) reply: Reply) {
${before}  return answer(reply, ${neverthrow ? `unwrap(${result})` : result});
}`;
  };
  const lookups = lookupsOf(settings.datamodel, model);
  const routes = [
    ...operationsOf(model).map((operation) =>
      route(
        `@Post('${operation}')\n@HttpCode(200)`,
        operation,
        '',
        `${operation}(bodyOf(request), request)`,
      ),
    ),
    route('@Post()', 'getAll', '', 'getAll(modelFilterOf(request), request)'),
    ...lookups.map(({ suffix, field, isUnique }) =>
      route(
        `@Post(${quoted(`b${suffix.slice(1)}/:value`)})`,
        `get${suffix}`,
        "@Param('value') text: string, ",
        `get${isUnique ? '' : 'Many'}ByFieldValues(values, modelFilterOf(request), request)`,
        `  const values = this.service.api.valuesInPath(${name}, ${quoted(field)}, text);\n`,
      ),
    ),
  ];
  const decorators = [
    'Controller',
    'Inject',
    ...(empty ? [] : ['HttpCode', 'Post', 'Req', 'Res', ...(lookups.length > 0 ? ['Param'] : [])]),
    ...(guard ? ['UseGuards'] : []),
  ];
  const http = imports.shared('nest/http.ts');
  return classText(
    [
      `import { ${decorators.sort().join(', ')} } from '@nestjs/common';`,
      guard && guardPath && `import { ${guard} } from ${imports.given(guardPath)};`,
      !empty && `import { answer, bodyOf, modelFilterOf } from ${http};`,
      !empty && `import type { Reply, RequestWithBody } from ${http};`,
      neverthrow && !empty && `import { unwrap } from ${imports.shared('nest/results.ts')};`,
      `import { ${model.name}Service } from ${imports.own('service')};`,
    ],
    `@Controller(${name})\n${guard ? `@UseGuards(${guard})\n` : ''}export class ${model.name}Controller`,
    [
      `constructor(@Inject(${model.name}Service) readonly service: ${model.name}Service) {}`,
      ...(empty ? [] : routes),
    ],
  );
}

function printModule(
  { services = true, controllers = services }: NestSettings,
  { name }: PrismaModel,
  { own }: Imports,
): string {
  const metadata = block([
    ...(controllers ? [`controllers: [${name}Controller]`] : []),
    `providers: [${name}Service]`,
    `exports: [${name}Service]`,
  ]);
  return classText(
    [
      "import { Module } from '@nestjs/common';",
      controllers && `import { ${name}Controller } from ${own('controller')};`,
      `import { ${name}Service } from ${own('service')};`,
    ],
    `@Module(${metadata})\nexport class ${name}Module`,
    [],
  );
}
