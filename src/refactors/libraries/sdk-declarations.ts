/**
 * The public names of the SDK libraries that the resolver does not list in full, as of Dart 3.12. A
 * newer SDK may have more classes, so a class that is missing here may still be in any of them.
 */

export const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

export const sdkDeclarations: Readonly<Record<string, ReadonlySet<string>>> = {
  'dart:developer': words(`Flow NativeRuntime Service ServiceExtensionResponse
    ServiceProtocolInfo Timeline TimelineAsyncFunction TimelineRecorder TimelineStream
    TimelineSyncFunction TimelineTask UserTag addHttpClientProfilingData debugger
    extensionStreamHasListener getCurrentTag getHttpClientProfilingData inspect log postEvent
    reachabilityBarrier registerExtension`),
  'dart:io': words(`BadCertificateCallback CertificateException CompressionOptions
    ConnectionTask ContentType Cookie Datagram Directory File FileLock FileMode FileStat
    FileSystemCreateEvent FileSystemDeleteEvent FileSystemEntity FileSystemEntityType
    FileSystemEvent FileSystemException FileSystemModifyEvent FileSystemMoveEvent GZipCodec
    HandshakeException HeaderValue HttpClient HttpClientBasicCredentials
    HttpClientBearerCredentials HttpClientCredentials HttpClientDigestCredentials
    HttpClientRequest HttpClientResponse HttpClientResponseCompressionState HttpConnectionInfo
    HttpConnectionsInfo HttpDate HttpException HttpHeaders HttpOverrides HttpRequest
    HttpResponse HttpServer HttpSession HttpStatus IOException IOOverrides IOSink
    InternetAddress InternetAddressType Link NetworkInterface OSError PathAccessException
    PathExistsException PathNotFoundException Pipe Platform Process ProcessException ProcessInfo
    ProcessResult ProcessSignal ProcessStartMode RandomAccessFile RawDatagramSocket
    RawSecureServerSocket RawSecureSocket RawServerSocket RawSocket RawSocketEvent
    RawSocketOption RawSynchronousSocket RawZLibFilter ReadPipe RedirectException RedirectInfo
    ResourceHandle SameSite SecureServerSocket SecureSocket SecurityContext ServerSocket
    SignalException Socket SocketControlMessage SocketDirection SocketException SocketMessage
    SocketOption Stdin StdinException StdioType Stdout StdoutException SystemEncoding
    TlsException TlsProtocolVersion WebSocket WebSocketException WebSocketStatus
    WebSocketTransformer WritePipe X509Certificate ZLibCodec ZLibDecoder ZLibEncoder ZLibOption
    stdioType`),
  'dart:isolate': words(`Capability Isolate IsolateSpawnException RawReceivePort ReceivePort
    RemoteError SendPort TransferableTypedData`),
  'dart:mirrors': words(`AbstractClassInstantiationError ClassMirror ClosureMirror
    CombinatorMirror DeclarationMirror FunctionTypeMirror InstanceMirror IsolateMirror
    LibraryDependencyMirror LibraryMirror MethodMirror Mirror MirrorSystem ObjectMirror
    ParameterMirror SourceLocation TypeMirror TypeVariableMirror TypedefMirror VariableMirror
    currentMirrorSystem reflect reflectClass reflectType`),
  'dart:ui': words(`AccessibilityFeatures AppExitResponse AppExitType AppLifecycleState
    BackdropFilterEngineLayer BlendMode BlurStyle BoxHeightStyle BoxWidthStyle Brightness
    CallbackHandle Canvas ChannelBuffers ChannelCallback CheckedState Clip ClipOp
    ClipPathEngineLayer ClipRRectEngineLayer ClipRSuperellipseEngineLayer ClipRectEngineLayer
    Codec Color ColorFilter ColorFilterEngineLayer ColorSpace DartPerformanceMode
    DartPluginRegistrant Display DisplayCornerRadii DisplayFeature DisplayFeatureState
    DisplayFeatureType DrainChannelCallback EngineLayer ErrorCallback FilterQuality FlutterView
    FontFeature FontStyle FontVariation FontWeight FragmentProgram FragmentShader FrameCallback
    FrameData FrameInfo FramePhase FrameTiming GestureSettings GlyphInfo Gradient
    HitTestCallback HitTestRequest HitTestResponse Image ImageByteFormat ImageDecoderCallback
    ImageDescriptor ImageEventCallback ImageFilter ImageFilterEngineLayer ImageSamplerSlot
    ImageShader ImmutableBuffer IsolateNameServer KeyData KeyDataCallback KeyEventDeviceType
    KeyEventType LineMetrics Locale LocaleStringAttribute MaskFilter Offset OffsetBase
    OffsetEngineLayer OpacityEngineLayer Paint PaintingStyle Paragraph ParagraphBuilder
    ParagraphConstraints ParagraphStyle Path PathFillType PathMetric PathMetricIterator
    PathMetrics PathOperation Picture PictureEventCallback PictureRasterizationException
    PictureRecorder PixelFormat PlaceholderAlignment PlatformDispatcher PlatformMessageCallback
    PlatformMessageResponseCallback PluginUtilities PointMode PointerChange PointerData
    PointerDataPacket PointerDataPacketCallback PointerDataRespondCallback PointerDeviceKind
    PointerSignalKind RRect RSTransform RSuperellipse Radius Rect RootIsolateToken Scene
    SceneBuilder SemanticsAction SemanticsActionEvent SemanticsActionEventCallback SemanticsFlag
    SemanticsFlags SemanticsHitTestBehavior SemanticsInputType SemanticsRole SemanticsUpdate
    SemanticsUpdateBuilder SemanticsValidationResult Shader ShaderMaskEngineLayer Shadow
    SingletonFlutterWindow Size SpellOutStringAttribute StringAttribute StrokeCap StrokeJoin
    StrutStyle SystemColor SystemColorPalette Tangent TargetImageSize TargetImageSizeCallback
    TargetPixelFormat TextAffinity TextAlign TextBaseline TextBox TextDecoration
    TextDecorationStyle TextDirection TextHeightBehavior TextLeadingDistribution TextPosition
    TextRange TextStyle TileMode TimingsCallback TransformEngineLayer Tristate UniformArray
    UniformFloatSlot UniformMat2Slot UniformMat3Slot UniformMat4Slot UniformType UniformVec2Slot
    UniformVec3Slot UniformVec4Slot VertexMode Vertices ViewConstraints ViewFocusChangeCallback
    ViewFocusDirection ViewFocusEvent ViewFocusState ViewPadding VoidCallback WindowPadding
    channelBuffers clampDouble decodeImageFromList decodeImageFromPixels
    decodeImageFromPixelsSync hashList hashValues instantiateImageCodec
    instantiateImageCodecFromBuffer instantiateImageCodecWithSize isRunningOnPlatformThread
    kTextHeightNone keepToString lerpDouble loadFontFromList runOnPlatformThread window`),
};
