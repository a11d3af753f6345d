/** Prints nestjs.ts, the module that an application imports. */
import { dirname, join, resolve } from 'node:path';
import type { SourceText } from '../../../diagnostics/diagnostic.js';
import { givenSpecifier, pathOfPart, type NestSettings } from './nest-models.js';
import { block, clientName, propertyName, quoted, specifierOf } from './typescript.js';

/** Where the schema's own generator block puts the Prisma client, as the file `from` imports it. */
function clientSpecifier(sources: readonly SourceText[], from: string): string {
  for (const { path, text } of sources) {
    for (const [settings] of text.matchAll(/^[ \t]*generator\s+[\w-]+\s*\{[^}]*/gm)) {
      const valueOf = (key: string): string | undefined =>
        new RegExp(String.raw`(?:^|\{)[ \t]*${key}\s*=\s*"([^"]*)"`, 'm').exec(settings)?.[1];
      const [provider = '', output] = [valueOf('provider'), valueOf('output')];
      if (!/^prisma-client(?:-js|-ts)?$/.test(provider) || output === undefined) continue;
      const file = provider.endsWith('-js') ? 'index.js' : 'client.ts';
      return specifierOf(from, resolve(dirname(path), output, file));
    }
  }
  return '@prisma/client';
}

export function printRootModule(settings: NestSettings, sources: readonly SourceText[]): string {
  const { out, datamodel, clientPath, prismaServicePath, prismaModulePath } = settings;
  const path = join(out, 'nestjs.ts');
  const given = (other: string): string => quoted(givenSpecifier(settings, path, other));
  const hasModules = settings.modules ?? settings.services ?? true;
  const models = hasModules ? datamodel.models.filter(({ isOff }) => !isOff) : [];
  // In lower case, no model's module can have the name of anything else here.
  const aliasOf = (model: { name: string }): string => `${clientName(model)}Routes`;
  const imports = [
    "import { Module } from '@nestjs/common';",
    "import type { DynamicModule, FactoryProvider, ModuleMetadata, Type } from '@nestjs/common';",
    "import type { Request as ExpressRequest } from 'express';",
    `import type { PrismaClient } from ${clientPath ? given(clientPath) : quoted(clientSpecifier(sources, path))};`,
    ...(prismaServicePath ? [`import { PrismaService } from ${given(prismaServicePath)};`] : []),
    ...(prismaModulePath
      ? [`import { ${settings.prismaModule ?? 'PrismaModule'} } from ${given(prismaModulePath)};`]
      : []),
    "import type { ArgumentsOf, Operation } from './core/options.js';",
    "import { NestApi, type NestApiOptions } from './nest/api.js';",
    "import { apiModule } from './nest/http.js';",
    "import type { Models } from './schema.js';",
    ...models.map(
      (model) =>
        `import { ${model.name}Module as ${aliasOf(model)} } from ${quoted(specifierOf(path, pathOfPart(settings, model, 'module')))};`,
    ),
  ];
  const own = prismaModulePath ? `${settings.prismaModule ?? 'PrismaModule'}, ` : '';
  const forRoot = prismaServicePath
    ? `static forRoot<Request = ExpressRequest>(
    options: Omit<NestApiOptions<PrismaService, Request>, 'prisma'>,
  ): DynamicModule {
    return apiModule(PrismaApiModule, [${own}...modulesOf(Object.keys(options.models))], {
      inject: [PrismaService],
      useFactory: (prisma: PrismaService) => new NestApi({ ...options, prisma }),
    });
  }`
    : `static forRoot<Client, Request = ExpressRequest>(
    options: NestApiOptions<Client, Request>,
  ): DynamicModule {
    return apiModule(PrismaApiModule, [${own}...modulesOf(Object.keys(options.models))], {
      useFactory: () => new NestApi(options),
    });
  }`;
  return `${imports.join('\n')}

export type { NestApiOptions };

/** The arguments of an operation, as the Prisma client types them. */
export type Arguments<Name extends keyof Models, Called extends Operation> = ArgumentsOf<
  PrismaClient,
  Name,
  Called
>;

const modules: Record<string, Type> = ${block(models.map((model) => `${propertyName(clientName(model))}: ${aliasOf(model)}`))};

function modulesOf(names: readonly string[]): Type[] {
  return Object.entries(modules).flatMap(([name, module]) => (names.includes(name) ? [module] : []));
}

/** Serves the models that its options name. Import it once, in the root module. */
@Module({})
export class PrismaApiModule {
  ${forRoot}

  /** For options that need other providers, such as the one that holds the Prisma client. */
  static forRootAsync<Client, Request = ExpressRequest>(source: {
    imports?: ModuleMetadata['imports'];
    inject?: FactoryProvider['inject'];
    useFactory: (
      ...providers: never[]
    ) => NestApiOptions<Client, Request> | Promise<NestApiOptions<Client, Request>>;
  }): DynamicModule {
    const imports = [${own}...(source.imports ?? []), ...Object.values(modules)];
    return apiModule(PrismaApiModule, imports, {
      inject: source.inject ?? [],
      useFactory: async (...providers: unknown[]) =>
        new NestApi(await source.useFactory(...(providers as never[]))),
    });
  }
}
`;
}
