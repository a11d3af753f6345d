import 'dart:convert';

// #region dartgen
/// The contents of `404.html`.
const file404html =
    '0000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000004';

/// The contents of `Cafe & Co.txt`.
const cafeandcotxt = 'x';

/// The contents of `My_Logo.v1.SVG`.
const my_logov1svg = '<svg/>\n';

/// The contents of `bom-crlf.csv`.
const bomcrlfcsv =
    '\u{FEFF}a;b\r\n'
    '1;\u{202E}2\u{FFFD}\r';

/// The contents of `class`.
const fileclass = 'c\n';

/// The contents of `deep/eula.txt`.
const deep_eulatxt = 'deeper';

/// The contents of `empty.txt`.
const emptytxt = '';

/// The contents of `eula.txt`.
const eulatxt = 'MIT License';

/// The contents of `latin1.txt`.
final latin1txt = base64Decode('Y2Fm6Q==');

/// The contents of `lines.txt`.
const linestxt =
    '\$one \${two} \\n \'\'\' """\n'
    '\ttwo 😀\n';

/// The contents of `pixel.bin`.
final pixelbin = base64Decode(
  'AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8gISIjJCUmJygpKissLS4vMDEyMzQ1'
  'Njc4OTo7PD0+P0BBQkNERUZHSElKS0xNTk9QUVJTVFVWV1hZWltcXV5fYGFiY2RlZmdoaWpr'
  'bG1ub3BxcnN0dXZ3eHl6e3x9fn+AgYKDhIWGh4iJiouMjY6PkJGSk5SVlpeYmZqbnJ2en6Ch'
  'oqOkpaanqKmqq6ytrq+wsbKztLW2t7i5uru8vb6/wMHCw8TFxsfIycrLzM3Oz9DR0tPU1dbX'
  '2Nna29zd3t/g4eLj5OXm5+jp6uvs7e7v8PHy8/T19vf4+fr7/P3+/w==',
);
// #endregion
