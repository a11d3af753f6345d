/** What can be said of a library whose source is not at hand. */

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** Those of the SDK that the resolver does not list, and that declare no extension. */
const plainSdkLibraries = words(
  'dart:io dart:isolate dart:developer dart:mirrors dart:ui dart:ui_web',
);

export function mayHaveExtensions(uri: string): boolean {
  return !plainSdkLibraries.has(uri);
}

const builtInWords = words(`abstract as async base covariant deferred export extension external
  factory get hide implements import interface late library mixin of on operator part required
  sealed set show static sync type typedef when`);

/** Besides their types, which start with a capital. That of `dart:io` is with the resolver. */
const sdkFunctions: Readonly<Record<string, RegExp>> = {
  'dart:io': /^stdioType$/,
  'dart:isolate': /^$/,
};

/** `isInOther` says that another library of the SDK has the name. */
export function mayBeInSdkLibrary(uri: string, name: string, isInOther: boolean): boolean {
  if (isInOther || builtInWords.has(name)) return false;
  return /^[A-Z]/.test(name) || (sdkFunctions[uri]?.test(name) ?? true);
}

/** Names that apps often give to their own classes too. */
const flutterNames = words(`Action Alignment Animation Axis Badge Banner Border Card Center Checkbox
  Chip Colors Column Container Dialog Divider Drawer Element Feedback Flow Form Gradient Hero Icon
  Icons Image Intent Key Material Navigator Notification Orientation Overlay Padding Page Placeholder
  Radio Route Router Row Scaffold Slider Stack State Step Switch Tab Table Text Theme ThemeMode Title
  Tooltip Transform Velocity View Visibility Widget`);

export function isLikelyIn(uri: string, name: string): boolean {
  return (
    /^package:flutter\/(?:material|widgets|cupertino)\.dart$/.test(uri) && flutterNames.has(name)
  );
}
