/// A stand-in for package:equatable, with what generated code uses of it.
library;

abstract class Equatable {
  const Equatable();

  List<Object?> get props;

  @override
  bool operator ==(Object other) =>
      other is Equatable && '${other.props}' == '$props';

  @override
  int get hashCode => '$props'.hashCode;
}
