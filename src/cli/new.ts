/** `dartgen new`. */
import { resolve } from 'node:path';
import { UsageError } from '../config/config.js';
import { proposeDto } from '../scaffolds/dto.js';
import { proposeModels, type ModelRequest } from '../scaffolds/entity-models.js';
import { edit, existing, type EditFlags } from './edit.js';

export interface DtoFlags extends EditFlags {
  readonly domain?: string;
}

export function newDto(
  file: string,
  className: string | undefined,
  flags: DtoFlags,
): Promise<number> {
  const request = { path: existing(file), className, domain: flags.domain };
  return edit('new dto', flags, () => [(survey) => proposeDto(survey, request)]);
}

export interface ModelFlags extends EditFlags, Omit<ModelRequest, 'path' | 'readers'> {
  readonly from: string;
  readonly fromJson?: readonly string[];
}

export function newModel(flags: ModelFlags): Promise<number> {
  if (flags.convertEntity && flags.style !== 'freezed')
    throw new UsageError('--convert-entity needs --style freezed');
  const readers = new Map(
    flags.fromJson?.map((pair) => {
      const [, field, name] = /^([\w$]+)=([\w$.]+)$/.exec(pair) ?? [];
      if (field !== undefined && name !== undefined) return [field, name];
      throw new UsageError(`--from-json takes field=function, not '${pair}'`);
    }),
  );
  const out = flags.out === undefined ? undefined : resolve(flags.out);
  const request = { ...flags, path: existing(flags.from), out, readers };
  return edit('new model', flags, () => [(survey) => proposeModels(survey, request)]);
}
