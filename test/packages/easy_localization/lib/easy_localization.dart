/// Stands in for easy_localization 3.0.
library;

/// What a test has loaded.
final translations = <String, Object?>{};

/// The real package exports this class of intl.
class TextDirection {}

String tr(String key, {Map<String, String>? namedArgs}) =>
    key.tr(namedArgs: namedArgs);

extension StringTranslateExtension on String {
  String tr({Map<String, String>? namedArgs}) {
    Object? text = translations;
    for (final key in split('.')) {
      text = text is Map ? text[key] : null;
    }
    return (namedArgs ?? {}).entries.fold(
      text is String ? text : this,
      (all, each) => all.replaceAll('{${each.key}}', each.value),
    );
  }
}
