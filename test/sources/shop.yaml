openapi: 3.1.0
info: { title: Shop, version: '1' }
servers:
  - url: '{scheme}://{region}.shop.example/v1'
    variables:
      scheme: { default: https, enum: [https, http] }
      region: { default: eu }
security: [{ token: [] }]
paths:
  /pets/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: string } }
    get:
      tags: [pets]
      operationId: getPet
      parameters:
        - { name: since, in: query, schema: { type: string, format: date } }
        - {
            name: levels,
            in: query,
            schema: { type: array, items: { $ref: '#/components/schemas/Level' } },
          }
        - { name: next, in: query, allowReserved: true, schema: { type: string } }
        - name: like
          in: query
          content: { application/json: { schema: { $ref: '#/components/schemas/Error' } } }
        - { name: X-Trace, in: header, schema: { type: string } }
        - { name: theme, in: cookie, schema: { type: string } }
      responses:
        '200':
          description: The pet.
          headers:
            X-Left: { required: true, schema: { type: integer } }
            X-Tags: { schema: { type: array, items: { type: string } } }
            Last-Modified: { schema: { type: string, format: date-time } }
          content:
            application/json: { schema: { $ref: '#/components/schemas/Pet' } }
            text/plain: { schema: { type: string } }
            image/*: {}
        '204': { description: Nothing. }
        '303':
          description: Elsewhere.
          headers: { Location: { schema: { type: string, format: uri } } }
        2XX: { description: Some other success. }
        default:
          description: A fault.
          content: { application/json: { schema: { $ref: '#/components/schemas/Error' } } }
    delete:
      tags: [pets]
      operationId: deletePet
      deprecated: true
      security: [{ login: [] }, { key: [], queryKey: [], cookieKey: [] }]
      responses: { '204': { description: Gone. } }
  /pets:
    post:
      tags: [pets]
      operationId: addPet
      security: []
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Pet' } } }
      responses:
        '201':
          description: All pets.
          content:
            application/json:
              { schema: { type: array, items: { $ref: '#/components/schemas/Pet' } } }
  /form:
    post:
      tags: [bodies]
      operationId: sendForm
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [name]
              properties:
                name: { type: string }
                ids: { type: array, items: { type: integer } }
                filter: { type: object, additionalProperties: { type: string } }
            encoding: { filter: { style: deepObject, explode: true } }
      responses: { '204': { description: Done. } }
  /upload:
    post:
      tags: [bodies]
      operationId: upload
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo]
              properties:
                title: { type: string }
                error: { $ref: '#/components/schemas/Error' }
                photo: { type: string, format: binary }
            encoding: { photo: { contentType: image/png } }
      responses: { '204': { description: Done. } }
  /note:
    put:
      tags: [bodies]
      operationId: putNote
      requestBody:
        required: true
        content:
          text/plain: { schema: { type: string } }
          application/octet-stream: {}
      responses: { '204': { description: Done. } }
  /ping:
    get:
      responses: { '204': { description: Alive. } }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    login: { type: http, scheme: basic }
    key: { type: apiKey, in: header, name: X-Key }
    queryKey: { type: apiKey, in: query, name: api key }
    cookieKey: { type: apiKey, in: cookie, name: sid }
  schemas:
    Pet:
      type: object
      required: [name]
      properties:
        name: { type: string }
        kg: { type: number }
    Level: { type: integer, enum: [1, 2] }
    Error:
      type: object
      required: [message]
      properties: { message: { type: string } }
