/// A stand-in for angel3_model.
library;

class Model {
  Model({this.id, this.createdAt, this.updatedAt});

  String? id;
  DateTime? createdAt;
  DateTime? updatedAt;
}
