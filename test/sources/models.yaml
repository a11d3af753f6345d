openapi: 3.1.0
info: { title: Models, version: '1' }
components:
  schemas:
    Error: { type: object, required: [code], properties: { code: { type: integer } } }
    List:
      type: object
      required: [items]
      properties: { items: { type: array, items: { $ref: '#/components/schemas/Error' } } }
    Response:
      type: object
      properties:
        list: { $ref: '#/components/schemas/List' }
        text: { $ref: '#/components/schemas/String' }
    String: { type: object, properties: { value: { type: string } } }
    Weights:
      type: object
      required: [kg, all, byName]
      properties:
        kg: { type: number, format: double }
        all: { type: array, items: { type: number } }
        byName: { type: object, additionalProperties: { type: number } }
    Level: { type: integer, enum: [1, 2], x-dart-enum: [low, high] }
    Color: { type: string, enum: [red, dark-blue, class, ''] }
    Player:
      type: object
      required: [levels]
      properties:
        levels: { type: array, items: { $ref: '#/components/schemas/Level' } }
        color: { $ref: '#/components/schemas/Color' }
    Person:
      type: object
      required: [name]
      properties: { name: { type: string } }
    Staff:
      allOf:
        - $ref: '#/components/schemas/Person'
        - type: object
          required: [boss]
          properties:
            boss: { allOf: [{ $ref: '#/components/schemas/Staff' }], nullable: true }
    Nulls:
      type: object
      required: [listed, either, constant, inEnum, always]
      properties:
        listed: { type: [string, 'null'] }
        either: { anyOf: [{ $ref: '#/components/schemas/Person' }, { type: 'null' }] }
        constant: { oneOf: [{ type: integer }, { const: null }] }
        inEnum: { enum: [a, null] }
        always: { type: string }
        optional: { type: string }
    Cat:
      {
        type: object,
        required: [kind, lives],
        properties: { kind: { type: string }, lives: { type: integer } },
      }
    Dog:
      {
        type: object,
        required: [kind, bark],
        properties: { kind: { type: string }, bark: { type: boolean } },
      }
    Pet:
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: kind, mapping: { cat: '#/components/schemas/Cat' } }
    Value:
      oneOf:
        - { type: string }
        - { type: integer }
        - { type: array, items: { $ref: '#/components/schemas/Value' } }
        - $ref: '#/components/schemas/Person'
    Both:
      anyOf: [{ $ref: '#/components/schemas/Person' }, { $ref: '#/components/schemas/Error' }]
    Open:
      type: object
      required: [id]
      properties: { id: { type: integer }, anything: true, nothing: false }
      additionalProperties: { type: number }
    Account:
      type: object
      required: [id, password]
      properties:
        id: { type: integer, readOnly: true }
        password: { type: string, writeOnly: true }
        role: { type: string, default: "it's $me" }
        color: { $ref: '#/components/schemas/Color', default: red, description: 'Ends */ here.' }
        fax: { type: string, deprecated: true }
    Formats:
      type: object
      required: [day, at, price, link, data]
      properties:
        day: { type: string, format: date }
        at: { type: string, format: date-time }
        price: { type: string, format: decimal }
        link: { type: string, format: uri }
        data: { type: string, format: byte }
    Tree:
      type: object
      properties:
        leaf: { $ref: '#/components/schemas/Tree/$defs/Leaf' }
        children: { type: array, items: { $ref: '#/components/schemas/Tree' } }
      $defs:
        Leaf: { type: object, required: [size], properties: { size: { type: integer } } }
