bool flag(int? value) => value == 1;
int unflag(bool? value) => value == true ? 1 : 0;
double half(double value) => value / 2;
