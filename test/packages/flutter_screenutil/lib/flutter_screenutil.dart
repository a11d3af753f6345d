/// Stands in for flutter_screenutil 5.9, with factors that tell its getters apart.
library;

extension SizeExtension on num {
  double get w => this * 2.0;
  double get h => this * 3.0;
  double get r => this * 5.0;
}
