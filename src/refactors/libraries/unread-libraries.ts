/** What can be said of a library whose source is not at hand. */
import { sdkDeclarations, words } from './sdk-declarations.js';

/** The SDK libraries whose names the resolver does not list, and that declare no extension. */
const plainSdkLibraries = words(
  'dart:io dart:isolate dart:developer dart:mirrors dart:ui dart:ui_web',
);

/** Whether a library that cannot be read may have an extension, which code can use without naming it. */
export function mayHaveExtensions(uri: string): boolean {
  return !plainSdkLibraries.has(uri);
}

const builtInWords = words(`abstract as async base covariant deferred export extension external
  factory get hide implements import interface late library mixin of on operator part required
  sealed set show static sync type typedef when`);

/** Whether an SDK library may declare a name that the resolver has not found. */
export function mayBeInSdkLibrary(uri: string, name: string): boolean {
  const listed = sdkDeclarations[uri];
  if (!listed) return !builtInWords.has(name);
  if (listed.has(name)) return true;
  return /^[A-Z]/.test(name) && !Object.values(sdkDeclarations).some((other) => other.has(name));
}
