export 'person.dart';
