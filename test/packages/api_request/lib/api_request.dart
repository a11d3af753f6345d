/// Stands in for api_request 1.5.2: the members that an action overrides or calls.
library;

// ignore: constant_identifier_names
enum RequestMethod { GET, POST, PUT, DELETE }

enum ContentDataType { formData, bodyData }

typedef ResponseBuilder<T> = T Function(dynamic);

class MultipartFile {
  MultipartFile.fromBytes(this.bytes, {this.filename});

  final List<int> bytes;
  final String? filename;
}

abstract class ApiRequestAction<T> {
  /// The real class keeps these two private.
  final sentQuery = <String, dynamic>{};
  final sentHeaders = <String, dynamic>{};

  ContentDataType? get contentDataType => null;
  bool get authRequired => false;
  String get path;
  RequestMethod get method;
  ResponseBuilder<T> get responseBuilder;
  Map<String, dynamic> get toMap => {};

  void whereMapQuery(Map<String, dynamic> map) => sentQuery.addAll(map);
  void withHeaders(Map<String, dynamic> map) => sentHeaders.addAll(map);
}
