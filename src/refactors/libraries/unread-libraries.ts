/** What can be said of a library whose source is not at hand. */
import { sdkDeclarations, words } from './sdk-declarations.js';

/** The SDK libraries whose names the resolver does not list, and that declare no extension. */
const plainSdkLibraries = words(
  'dart:io dart:isolate dart:developer dart:mirrors dart:ui dart:ui_web',
);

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

/** Names that apps often give to their own classes too. */
const flutterNames = words(`Action Alignment Animation Axis Badge Banner Border Card Center Checkbox
  Chip Colors Column Container Dialog Divider Drawer Element Feedback Flow Form Gradient Hero Icon
  Icons Image Intent Key Material Navigator Notification Orientation Overlay Padding Page Placeholder
  Radio Route Router Row Scaffold Slider Stack State Step Switch Tab Table Text Theme ThemeMode Title
  Tooltip Transform Velocity View Visibility Widget`);

/** Whether a library that cannot be read is known to declare `name`. */
export function isLikelyIn(uri: string, name: string): boolean {
  return (
    /^package:flutter\/(?:material|widgets|cupertino)\.dart$/.test(uri) && flutterNames.has(name)
  );
}
