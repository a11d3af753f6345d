/**
 * The common libraries that the freezed generator need not read. They declare no freezed class and no
 * typedef of a collection, and apart from Flutter's own none exports `foundation.dart`.
 */

const plainPackages = new Set(
  `bloc cloud_firestore collection dartz dio equatable firebase_auth firebase_core flutter
  flutter_bloc flutter_riverpod freezed_annotation get_it go_router hive hive_ce hive_flutter
  hooks_riverpod http hydrated_bloc injectable intl json_annotation meta path provider retrofit
  riverpod riverpod_annotation rxdart shared_preferences uuid`.split(/\s+/),
);

/** Whether the URI is of some other package. What such a package declares may change freezed's code. */
export function isOfUncommonPackage(uri: string): boolean {
  const name = /^package:([^/]*)/.exec(uri)?.[1];
  return name !== undefined && !plainPackages.has(name);
}
