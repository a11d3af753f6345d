/** From the settings of a generator block in schema.prisma to the options of an import. */
import { resolve } from 'node:path';
import { UsageError } from '../config/config.js';
import { servers, type ImportOptions } from '../config/import-options.js';
import { suggest } from '../diagnostics/suggest.js';

const targets = ['dart', ...servers] as const;

/** Prisma gives every value as text, or as a list of texts. */
export type BlockSettings = Readonly<Record<string, unknown>>;

export interface BlockOptions extends ImportOptions {
  readonly dryRun?: boolean;
}

/** Hands out the settings by name, in any case, and knows which nobody has asked for. */
class Settings {
  private readonly asked: string[] = [];

  constructor(private readonly given: BlockSettings) {}

  text(name: string, pattern = /./, expected = 'some text'): string | undefined {
    this.asked.push(name);
    const key = Object.keys(this.given).find((each) => each.toLowerCase() === name.toLowerCase());
    const value = key === undefined ? undefined : this.given[key];
    if (value === undefined || (typeof value === 'string' && pattern.test(value))) return value;
    throw new UsageError(`${name} in the generator block must be ${expected}`);
  }

  flag(name: string): boolean | undefined {
    const value = this.text(name, /^(?:true|false)$/, 'true or false');
    return value === undefined ? undefined : value === 'true';
  }

  refuseOthers(): void {
    const known = this.asked.map((name) => name.toLowerCase());
    const other = Object.keys(this.given).find((key) => !known.includes(key.toLowerCase()));
    if (other !== undefined)
      throw new UsageError(
        `the generator block has an unknown setting ${other}. ${suggest(other, this.asked)}`,
      );
  }
}

/** Relative paths start at `folder`, which is that of the schema. */
export function optionsOfBlock(given: BlockSettings, folder: string): BlockOptions {
  const settings = new Settings(given);
  const written = settings.text('target');
  const target = targets.find((each) => each === written);
  if (!target)
    throw new UsageError(`the generator block needs a target, one of: ${targets.join(', ')}`);
  const dryRun = settings.flag('dryRun');
  const options: ImportOptions =
    target === 'dart'
      ? dartOptions(settings, folder)
      : { server: target, nest: target === 'nestjs' ? nestOptions(settings, folder) : undefined };
  settings.refuseOthers();
  return withoutUndefined({ ...options, dryRun });
}

/** An option that is not given must leave that of the config in force. */
function withoutUndefined<Options extends object>(options: Options): Options {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as Options;
}

function dartOptions(settings: Settings, folder: string): ImportOptions {
  // What dartgen writes is laid out as the formatter would, so there is nothing to switch.
  settings.flag('FormatWithDart');
  const depth = settings.text('UpdateStoresDefaultRecursiveDepth', /^\d{1,3}$/, 'a whole number');
  const backend = settings.text('BackendPath');
  return {
    stores: settings.flag('stores') ?? true,
    allOptional: settings.flag('MakeAllPropsOptional'),
    relationDepth: depth === undefined ? undefined : Number(depth),
    routesFrom: settings.flag('GenerateEndpoints') ? resolve(folder, backend ?? '..') : undefined,
    routesFile: settings.text('EndpointsOutputPath'),
    devtools: settings.flag('outputSetupForDevtools'),
  };
}

function nestOptions(settings: Settings, folder: string): ImportOptions['nest'] {
  const className = (name: string): string | undefined =>
    settings.text(name, /^[A-Za-z_]\w*$/, 'the name of a class');
  const copyTo = settings.text('secondaryOutputPath');
  return withoutUndefined({
    controllers: settings.flag('GenerateControllers'),
    modules: settings.flag('GenerateModule'),
    services: settings.flag('GenerateServices'),
    empty: settings.flag('GenerateEmptyControllersAndServices'),
    neverthrow: settings.flag('WrapWithNeverthrow'),
    prefix: settings.text('prefix', /^[\w-]*$/, 'letters and digits'),
    clientPath: settings.text('PrismaClientImportPath'),
    prismaServicePath: settings.text('PrismaServiceImportPath'),
    prismaModule: className('PrismaModuleName'),
    prismaModulePath: settings.text('PrismaModuleImportPath'),
    guard: className('GuardClass'),
    guardPath: settings.text('GuardImportPath'),
    copyTo: copyTo === undefined ? undefined : resolve(folder, copyTo),
  });
}
