/// What the generated Prisma stores share: filters, calls and the cache.
library;

import 'dart:async';
import 'dart:convert';
import 'dart:typed_data';

import '../calls.dart';

part 'cache.dart';
part 'fields.dart';
part 'filter.dart';
part 'inputs.dart';
part 'model_store.dart';
part 'query.dart';
part 'relations.dart';
part 'store_group.dart';
part 'totals.dart';
part 'view_store.dart';

typedef _Json = Map<String, Object?>;
