/** The names that the common `dart:` libraries declare. dartgen needs no SDK on the machine. */

const libraries: Readonly<Record<string, string>> = {
  'dart:core': `ArgumentError AssertionError BigInt Comparable Comparator ConcurrentModificationError
    DateTime Deprecated Duration Enum EnumName Error Exception Expando Finalizer FormatException
    Function Future IndexError Invocation Iterable Iterator List Map MapEntry Match Never
    NoSuchMethodError Null Object OutOfMemoryError Pattern RangeError Record RegExp RegExpMatch
    RuneIterator Runes Set Sink StackOverflowError StackTrace StateError Stopwatch Stream String
    StringBuffer StringSink Symbol Type TypeError UnimplementedError UnsupportedError Uri UriData
    WeakReference bool double deprecated dynamic identical identityHashCode int num override
    pragma print void IntegerDivisionByZeroException ParallelWaitError`,
  'dart:async': `AsyncError Completer EventSink FutureOr MultiStreamController StreamConsumer
    StreamController StreamIterator StreamSink StreamSubscription StreamTransformer
    StreamTransformerBase StreamView SynchronousStreamController TimeoutException Timer Zone
    ZoneDelegate ZoneSpecification runZoned runZonedGuarded scheduleMicrotask unawaited
    ControllerCallback ControllerCancelCallback CreatePeriodicTimerHandler CreateTimerHandler
    DeferredLoadException ErrorCallbackHandler ForkHandler HandleUncaughtErrorHandler PrintHandler
    RegisterBinaryCallbackHandler RegisterCallbackHandler RegisterUnaryCallbackHandler
    RunBinaryHandler RunHandler RunUnaryHandler ScheduleMicrotaskHandler ZoneBinaryCallback
    ZoneCallback ZoneUnaryCallback`,
  'dart:collection': `DoubleLinkedQueue DoubleLinkedQueueEntry HashMap HashSet IterableBase
    IterableMixin LinkedHashMap LinkedHashSet LinkedList LinkedListEntry ListBase ListMixin ListQueue
    MapBase MapMixin MapView Queue SetBase SetMixin SplayTreeMap SplayTreeSet UnmodifiableListView
    UnmodifiableMapBase UnmodifiableMapView UnmodifiableSetView HasNextIterator`,
  'dart:convert': `AsciiCodec AsciiDecoder AsciiEncoder Base64Codec Base64Decoder Base64Encoder
    ByteConversionSink ChunkedConversionSink ClosableStringSink Codec Converter Encoding HtmlEscape
    HtmlEscapeMode JsonCodec JsonCyclicError JsonDecoder JsonEncoder JsonUnsupportedObjectError
    JsonUtf8Encoder Latin1Codec Latin1Decoder Latin1Encoder LineSplitter StringConversionSink
    Utf8Codec Utf8Decoder Utf8Encoder ascii base64 base64Decode base64Encode base64Url
    base64UrlEncode htmlEscape json jsonDecode jsonEncode latin1 utf8 unicodeBomCharacterRune
    unicodeReplacementCharacterRune ByteConversionSinkBase StringConversionSinkBase
    StringConversionSinkMixin`,
  'dart:io': 'exit exitCode gzip pid sleep stderr stdin stdout systemEncoding zlib',
  'dart:math': `MutableRectangle Point Random Rectangle acos asin atan atan2 cos e exp ln10 ln2 log
    log10e log2e max min pi pow sin sqrt sqrt1_2 sqrt2 tan`,
  'dart:typed_data': `ByteBuffer ByteData BytesBuilder Endian Float32List Float32x4 Float32x4List
    Float64List Float64x2 Float64x2List Int16List Int32List Int32x4 Int32x4List Int64List Int8List
    TypedData TypedDataList Uint16List Uint32List Uint64List Uint8ClampedList Uint8List`,
};

const names = new Map(
  Object.entries(libraries).map(([uri, list]) => [uri, new Set(list.split(/\s+/))]),
);

/** `dart:async` declares these, and `dart:core` exports them. They count as declared in `dart:core`. */
export const sharedByAsyncAndCore: readonly string[] = ['Future', 'ParallelWaitError', 'Stream'];

const unlisted = new Set<string>();

export function sdkNames(uri: string): ReadonlySet<string> {
  return names.get(uri) ?? unlisted;
}

/**
 * Whether `sdkNames` has all the names of the library. For `dart:io` it has only those that could hide
 * an inherited field, and for `dart:ui` none.
 */
export function isFullyListed(uri: string): boolean {
  return names.has(uri) && uri !== 'dart:io';
}
