/// Stands in for flutter_bloc 9.1.
library;

import 'dart:async';

import 'package:flutter/widgets.dart';

abstract class BlocBase<State> {
  BlocBase(this._state);

  final _states = StreamController<State>.broadcast();
  State _state;

  State get state => _state;

  Stream<State> get stream => _states.stream;

  void emit(State state) => _states.add(_state = state);
}

abstract class Cubit<State> extends BlocBase<State> {
  Cubit(super.initialState);
}

class Emitter<State> {
  Emitter._(this._bloc);

  final BlocBase<State> _bloc;

  void call(State state) => _bloc.emit(state);
}

abstract class Bloc<Event, State> extends BlocBase<State> {
  Bloc(super.initialState);

  final _events = StreamController<Event>.broadcast();

  void add(Event event) => _events.add(event);

  void on<E extends Event>(FutureOr<void> Function(E, Emitter<State>) handler) {
    _events.stream.listen((e) => e is E ? handler(e, Emitter._(this)) : null);
  }
}

class BlocProvider<T extends BlocBase<Object?>> extends Widget {
  const BlocProvider({required this.create, super.key, this.child});

  final T Function(BuildContext context) create;
  final Widget? child;
}

class BlocBuilder<B extends BlocBase<S>, S> extends Widget {
  const BlocBuilder({required this.builder, super.key});

  final Widget Function(BuildContext context, S state) builder;
}
