/** `dartgen new`. */
import { join } from 'node:path';
import { UsageError } from '../config/config.js';
import { isWithin } from '../project/files/paths.js';
import { projectPath } from '../project/files/real-paths.js';
import { proposeBloc, type BlocRequest } from '../scaffolds/bloc.js';
import { proposeDto } from '../scaffolds/dto.js';
import { proposeModels, type ModelRequest } from '../scaffolds/entity-models.js';
import { proposeFeature } from '../scaffolds/feature/scaffold.js';
import { proposeMarker, type MarkerRequest } from '../scaffolds/markers.js';
import { pascal } from '../schema/names.js';
import { edit, existing, workingPackage, type EditFlags } from './edit.js';

export interface MarkerFlags
  extends EditFlags, Pick<MarkerRequest, 'case' | 'unknown' | 'converter'> {}

export function newMarker(
  marker: 'data' | 'enum',
  file: string,
  name: string | undefined,
  flags: MarkerFlags,
): Promise<number> {
  if (flags.unknown === 'null' && !flags.converter)
    throw new UsageError('--unknown null needs --converter. Without one, call tryFromJson');
  const request = { ...flags, marker, path: existing(file), name };
  return edit(`new ${marker}`, flags, () => [(project) => proposeMarker(project, request)]);
}

export interface DtoFlags extends EditFlags {
  readonly domain?: string;
}

export function newDto(
  file: string,
  className: string | undefined,
  flags: DtoFlags,
): Promise<number> {
  const request = { path: existing(file), className, domain: flags.domain };
  return edit('new dto', flags, () => [(project) => proposeDto(project, request)]);
}

export interface ModelFlags extends EditFlags, Omit<ModelRequest, 'path' | 'fromJson'> {
  readonly from: string;
  readonly fromJson?: readonly string[];
}

export function newModel(flags: ModelFlags): Promise<number> {
  if (flags.convertEntity && flags.style !== 'freezed')
    throw new UsageError('--convert-entity needs --style freezed');
  const fromJson = new Map(
    flags.fromJson?.map((pair) => {
      const [, field, name] = /^([\w$]+)=([\w$.]+)$/.exec(pair) ?? [];
      if (field !== undefined && name !== undefined) return [field, name];
      throw new UsageError(`--from-json takes field=function, not '${pair}'`);
    }),
  );
  const out = flags.out === undefined ? undefined : projectPath(flags.out);
  const request = { ...flags, path: existing(flags.from), out, fromJson };
  return edit('new model', flags, () => [(project) => proposeModels(project, request)]);
}

function stemOf(name: string): string {
  if (/^[A-Za-z][\w -]{0,59}$/.test(name)) return pascal(name);
  throw new UsageError(`give a name such as user_profile, not '${name}'`);
}

export interface FeatureFlags extends EditFlags {
  readonly overwrite?: boolean;
  readonly getIt?: boolean;
}

export function newFeature(name: string, schema: string, flags: FeatureFlags): Promise<number> {
  const request = { ...flags, stem: stemOf(name), schema: existing(schema) };
  return edit('new feature', flags, () => [
    (project) => proposeFeature(project, { ...request, root: workingPackage(project) }),
  ]);
}

export interface BlocFlags extends EditFlags, Partial<Omit<BlocRequest, 'stem'>> {}

export function newBloc(name: string, flags: BlocFlags): Promise<number> {
  const stem = stemOf(name).replace(/(?<=.)(?:Bloc|Cubit)$/, '');
  return edit('new bloc', flags, (project) => {
    const lib = join(workingPackage(project), 'lib');
    const dir = projectPath(flags.dir ?? (isWithin(lib, projectPath('.')) ? '.' : lib));
    return [(now) => proposeBloc(now, { ...flags, stem, dir })];
  });
}
