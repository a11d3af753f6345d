/**
 * The enums of `dart:ui`, whose source dartgen never reads, and those of Flutter, which it cannot
 * read before `pub get`. None has a `@JsonValue` or a `fromJson`, so a value's JSON is its name.
 */
import { evaluated, type Declared, type Expression } from '../../dart/outline/outline.js';
import { scoped, splitReference, type NameResolver } from '../constants/references.js';
import type { DartType, NamedType } from './types.js';

const ofDartUi = `AppExitResponse AppExitType AppLifecycleState BlendMode BlurStyle BoxHeightStyle
  BoxWidthStyle Brightness CheckedState Clip ClipOp ColorSpace DartPerformanceMode
  DisplayFeatureState DisplayFeatureType FilterQuality FontStyle FramePhase ImageByteFormat
  KeyEventDeviceType KeyEventType PaintingStyle PathFillType PathOperation PixelFormat
  PlaceholderAlignment PointMode PointerChange PointerDeviceKind PointerSignalKind
  SemanticsHitTestBehavior SemanticsInputType SemanticsRole SemanticsValidationResult StrokeCap
  StrokeJoin TargetPixelFormat TextAffinity TextAlign TextBaseline TextDecorationStyle TextDirection
  TextLeadingDistribution TileMode Tristate VertexMode ViewFocusDirection ViewFocusState`;

const ofFlutter = `AccessibilityFocusBlockType AndroidOverscrollIndicator AnimationBehavior
  AnimationStatus Assertiveness AutofillContextAction AutovalidateMode Axis AxisDirection
  BannerLocation BorderStyle BottomNavigationBarLandscapeLayout BottomNavigationBarType BoxFit
  BoxShape ButtonBarLayoutBehavior ButtonTextTheme CacheExtentStyle ChangeReportingBehavior
  ClipboardStatus CollapseMode ConnectionState ContentSensitivity ContextMenuButtonType
  CrossAxisAlignment CrossFadeState CupertinoButtonSize CupertinoDatePickerMode
  CupertinoListSectionType CupertinoTimerPickerMode CupertinoUserInterfaceLevelData
  DatePickerDateOrder DatePickerDateTimeOrder DatePickerEntryMode DatePickerMode DayPeriod
  DebugSemanticsDumpOrder DecorationPosition DeviceOrientation DiagnosticLevel DiagnosticsTreeStyle
  DiagonalDragBehavior DismissDirection DragStartBehavior DrawerAlignment DropdownMenuCloseBehavior
  DynamicSchemeVariant ExpansionTileTransitionMode FlexFit FloatingCursorDragState
  FloatingHeaderSnapMode FloatingLabelBehavior FlutterLogoStyle FocusHighlightMode
  FocusHighlightStrategy FoundationServiceExtensions GestureDisposition GestureRecognizerState
  GrowthDirection HeroFlightDirection HitTestBehavior HourFormat IconAlignment ImageRepeat
  InspectorButtonVariant KeyDataTransitMode KeyEventResult KeyboardLockMode KeyboardSide
  ListTileControlAffinity ListTileStyle ListTileTitleAlignment LiveTextInputStatus LockState
  MainAxisAlignment MainAxisSize MaterialBannerClosedReason MaterialTapTargetSize MaterialType
  MaxLengthEnforcement ModifierKey MultitouchDragStrategy NavigationBarBottomMode
  NavigationDestinationLabelBehavior NavigationMode NavigationRailLabelType OptionsViewOpenDirection
  Orientation OverflowBarAlignment OverflowBoxFit OverlayChildLocation OverlayVisibilityMode PanAxis
  PerformanceOverlayOption PlatformProvidedMenuItemType PlatformViewHitTestBehavior
  PopupMenuPosition RefreshIndicatorMode RefreshIndicatorStatus RefreshIndicatorTriggerMode
  RenderAnimatedSizeState RenderComparison RenderingServiceExtensions RepeatMode ResizeImagePolicy
  RouteInformationReportingType RoutePopDisposition SchedulerPhase SchedulerServiceExtensions
  ScriptCategory ScrollDecelerationRate ScrollDirection ScrollIncrementType
  ScrollPositionAlignmentPolicy ScrollViewKeyboardDismissBehavior ScrollbarOrientation
  SelectableRegionSelectionStatus SelectionChangedCause SelectionEventType SelectionExtendDirection
  SelectionResult SelectionStatus ServicesServiceExtensions ShowValueIndicator SliderInteraction
  SliverPaintOrder SmartDashesType SmartQuotesType SnackBarBehavior SnackBarClosedReason
  SnapshotMode SpringType StackFit StandardComponentType StepState StepperType StretchMode SwipeEdge
  SystemSoundType SystemUiMode SystemUiOverlay TabAlignment TabBarIndicatorSize
  TabIndicatorAnimation TableCellVerticalAlignment TargetPlatform TextCapitalization TextGranularity
  TextInputAction TextOverflow TextSelectionHandleType TextWidthBasis ThemeMode Thumb
  TimeOfDayFormat TimePickerEntryMode TooltipTriggerMode TraversalDirection TraversalEdgeBehavior
  UiKitViewGestureBlockingPolicy UndoDirection UnfocusDisposition VerticalDirection
  WebHtmlElementStrategy WidgetInspectorServiceExtensions WidgetState WidgetsServiceExtensions
  WindowPositionerAnchor WrapAlignment WrapCrossAlignment`;

const enumNames = new Set(`${ofDartUi} ${ofFlutter}`.split(/\s+/));

const flutterLibrary = /^(?:dart:ui$|package:(?:flutter|material_ui|cupertino_ui)\/)/;

function isEnumOfFlutter(name: string, unreadable: readonly string[]): boolean {
  return enumNames.has(name) && unreadable.some((uri) => flutterLibrary.test(uri));
}

/** The type, if it is one of those enums and cannot be read. */
export function flutterEnumOf(type: DartType): NamedType | undefined {
  const isUnread = type.kind === 'named' && type.library === undefined;
  return isUnread && isEnumOfFlutter(type.name, type.unreadable) ? type : undefined;
}

/** Whether the expression comes to a value of such an enum, as `Brightness.dark` does. */
export function isFlutterEnumValue(
  view: NameResolver,
  owner: Declared,
  written: Expression,
): boolean {
  const value = scoped(evaluated(written), owner);
  const { owner: name, member } = splitReference(view, value) ?? {};
  if (name === undefined || member === undefined) return false;
  const { origins, unreadable } = view.lookup(value.origin.library, name);
  return origins.length === 0 && isEnumOfFlutter(name.slice(name.indexOf('.') + 1), unreadable);
}
