/**
 * Names that well-known libraries declare, for a project in which `pub get` has not fetched them.
 * None of them is a freezed class, a converter, or another name for a collection, a nullable type or
 * an annotation that dartgen reads. So the generators need not read their declarations.
 */

const flutter = `Alignment AlignmentGeometry AnimationController AppLifecycleState Axis Border
  BorderRadius BorderSide BoxConstraints BoxDecoration BoxFit BoxShadow BuildContext ButtonStyle
  ChangeNotifier ColorScheme CrossAxisAlignment Curve DateTimeRange Decoration DeviceOrientation
  EdgeInsets EdgeInsetsGeometry FocusNode FormState GlobalKey Gradient Icon IconData ImageProvider Key
  LinearGradient LogicalKeyboardKey MainAxisAlignment MaterialColor Matrix4 NavigatorState Orientation
  PageController PlatformException RangeValues ScrollController TabController TargetPlatform
  TextEditingController TextEditingValue TextInputType TextSelection TextStyle TextTheme ThemeData
  ThemeMode TimeOfDay Uint8List ValueChanged ValueNotifier Widget WidgetBuilder`;

const dartUi = `BlendMode Brightness Color FontStyle FontWeight Locale Offset Radius Rect Size TextAlign
  TextDirection VoidCallback`;

/** The names of each library. A package's name stands for all of its libraries. */
const libraries: Readonly<Record<string, string>> = {
  'dart:io':
    'Directory File FileSystemEntity HttpException InternetAddress Process SocketException',
  'dart:ui': dartUi,
  'flutter material_ui cupertino_ui': `${flutter} ${dartUi}`,

  built_collection: 'BuiltList BuiltMap BuiltSet',
  'camera cross_file file_selector image_picker share_plus': 'XFile',
  cloud_firestore: `CollectionReference DocumentReference DocumentSnapshot FieldValue FirebaseException
    GeoPoint Query QueryDocumentSnapshot QuerySnapshot Timestamp`,
  connectivity_plus: 'ConnectivityResult',
  'dartz fpdart': 'Either Option Unit',
  decimal: 'Decimal',
  dio: 'CancelToken DioError DioException FormData MultipartFile Response',
  fast_immutable_collections: 'IList IMap IMapOfSets ISet',
  file_picker: 'FilePickerResult PlatformFile',
  firebase_auth: 'AuthCredential FirebaseAuthException User UserCredential',
  firebase_messaging: 'RemoteMessage',
  fixnum: 'Int32 Int64',
  flutter_rust_bridge: 'Uint8List',
  formz: 'FormzStatus FormzSubmissionStatus',
  geolocator: 'LocationPermission Position',
  google_maps_flutter: 'CameraPosition LatLng LatLngBounds Marker Polyline',
  kt_dart: 'KtList KtMap KtSet',
  latlong2: 'LatLng',
  package_info_plus: 'PackageInfo',
  permission_handler: 'PermissionStatus',
  pub_semver: 'Version VersionConstraint',
  'riverpod flutter_riverpod hooks_riverpod riverpod_annotation': 'AsyncValue',
  uuid: 'UuidValue',

  // The annotations of builders that often stand beside json_serializable's.
  copy_with_extension: 'CopyWith CopyWithField',
  dart_mappable: 'MappableClass MappableConstructor MappableEnum MappableField MappableValue',
  floor: 'ColumnInfo Entity PrimaryKey TypeConverters entity ignore primaryKey',
  'isar isar_community': `Collection Embedded Enumerated Ignore Index Name collection embedded enumerated
    ignore`,
  mobx: 'action computed observable readonly',
  objectbox: 'Backlink Entity Id Index Property Transient Unique',
};

const names = new Map(
  Object.entries(libraries).flatMap(([keys, list]) => {
    const declared = new Set(list.split(/\s+/));
    return keys.split(' ').map((key) => [key, declared] as const);
  }),
);

function keyOf(uri: string): string {
  return /^package:([^/]*)/.exec(uri)?.[1] ?? uri;
}

/**
 * Whether one of these libraries is known to declare the name, which may have a prefix. No other
 * import can then declare it too, because Dart would find it ambiguous.
 */
export function isKnownNameOf(uris: readonly string[], name: string): boolean {
  const plain = name.slice(name.lastIndexOf('.') + 1);
  return uris.some((uri) => names.get(keyOf(uri))?.has(plain));
}
