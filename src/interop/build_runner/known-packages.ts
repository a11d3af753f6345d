/** What well-known packages are to build_runner, for a project in which `pub get` has not run. */

/** Builders whose code goes into the `.g.dart` part of a library. */
const sharedPartBuilders = new Set([
  'angel3_orm_generator',
  'angel3_serialize_generator',
  'built_value_generator',
  'copy_with_extension_gen',
  'drift_dev',
  'envied_generator',
  'floor_generator',
  'go_router_builder',
  'hive_ce_generator',
  'hive_generator',
  'isar_generator',
  'mobx_codegen',
  'retrofit_generator',
  'riverpod_generator',
]);

/** Packages that need build_runner, and write no shared part. */
const otherBuilders = new Set([
  'auto_route_generator',
  'build_test',
  'build_verify',
  'build_version',
  'build_web_compilers',
  'chopper_generator',
  'dart_mappable_builder',
  'flutter_gen_runner',
  'injectable_generator',
  'mockito',
  'objectbox_generator',
  'slang_build_runner',
  'stacked_generator',
]);

const developmentTools = new Set([
  'bloc_test',
  'checks',
  'collection',
  'coverage',
  'dependency_validator',
  'fake_async',
  'ffigen',
  'flutter_launcher_icons',
  'flutter_native_splash',
  'freezed_annotation',
  'golden_toolkit',
  'http',
  'import_sorter',
  'json_annotation',
  'matcher',
  'melos',
  'meta',
  'mocktail',
  'mocktail_image_network',
  'path',
  'patrol',
  'pedantic',
  'pigeon',
  'test',
  'very_good_analysis',
  'yaml',
]);

export type PackageKind = 'sharedPartBuilder' | 'otherBuilder' | 'noBuilder';

export function kindOfKnownPackage(name: string): PackageKind | undefined {
  if (sharedPartBuilders.has(name)) return 'sharedPartBuilder';
  if (otherBuilders.has(name)) return 'otherBuilder';
  return developmentTools.has(name) || /(?:^|_)lints?$/.test(name) ? 'noBuilder' : undefined;
}
