import 'dart:convert';
import 'dart:io';
import 'dart:isolate';
import 'dart:typed_data';

import 'package:checks/checks.dart';
import 'package:folders/all.dart';

List<int> bytesOf(String name) =>
    File.fromUri(Isolate.resolvePackageUriSync(Uri.parse('package:folders/files/$name'))!).readAsBytesSync();

void main() {
  expect([z, cartState, noun, odd], ['z', 'part', 'noun', 'odd']);

  const texts = {
    'eula.txt': eulatxt,
    'deep/eula.txt': deep_eulatxt,
    'My_Logo.v1.SVG': my_logov1svg,
    'lines.txt': linestxt,
    'bom-crlf.csv': bomcrlfcsv,
    'Cafe & Co.txt': cafeandcotxt,
    '404.html': file404html,
    'class': fileclass,
    'empty.txt': emptytxt,
  };
  texts.forEach((name, text) => expect(utf8.encode(text), bytesOf(name)));

  final Uint8List binary = pixelbin;
  expect(binary, bytesOf('pixel.bin'));
  expect(latin1txt, bytesOf('latin1.txt'));
}
