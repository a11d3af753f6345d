// part of 'nothing.dart';
const noun = 'noun';
