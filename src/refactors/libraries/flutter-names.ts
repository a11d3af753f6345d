/** Flutter's names that apps and schemas often give to classes of their own. They are known before `pub get`. */
import { words } from './sdk-declarations.js';

const widgetsNames = words(`Accumulator Action Actions Align Alignment Animatable Animation
  Axis Banner Baseline Border Brightness Builder Canvas Center Clip Color Column Container Cubic
  Curve Curves Decoration Directionality Dismissible Draggable Element Expanded Expansible
  Feedback Flex Flexible Flow Focus Form Gradient Hero Icon Image Intent Interval Key Listenable
  Listener Locale Localizations Navigator Notification Offset Offstage Opacity Orientation Overlay
  Padding Page Paint Path Placeholder Positioned Radius Rect Route Router Row Scrollable Semantics
  Shader Shadow Shortcuts Size Spacer Split Stack State Table Text Texture Threshold Title
  Transform Tween Velocity View Viewport Visibility Widget Wrap`);

const materialNames = words(`Adaptation Autocomplete Badge Card Checkbox Chip Colors Dialog
  Divider Drawer Durations Easing Icons Ink Magnifier Material Radio Scaffold Scrollbar Slider
  Step Stepper Switch Tab Theme ThemeMode Thumb Tooltip Typography`);

/** Whether the library at `uri` is one of Flutter's, and is known to export `name`. */
export function isCommonFlutterName(uri: string, name: string): boolean {
  const library = /^package:flutter\/(material|widgets|cupertino)\.dart$/.exec(uri)?.[1];
  if (library === undefined) return false;
  return widgetsNames.has(name) || (library === 'material' && materialNames.has(name));
}
