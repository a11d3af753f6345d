@pragma('enum', {'case': 'snake'})
enum Status { open, onHold }
