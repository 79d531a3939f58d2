openapi: 3.1.0
info: {title: Shop, version: "1"}
servers: [{url: "https://shop.invalid/{base}", variables: {base: {default: api}}}]
paths:
  /orders/{order-id}:
    parameters:
      - {name: order-id, in: path, required: true, schema: {type: string}}
    get:
      operationId: get-order
      parameters:
        - {name: X-Tenant, in: header, schema: {type: string}}
        - {name: X-Trace, in: header, schema: {type: string}}
      responses:
        "200": &order
          description: The order.
          content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
        "404": {$ref: "#/components/responses/Problem"}
    put:
      operationId: putOrder
      parameters:
        - {name: note, in: query, schema: {type: string}}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
      responses:
        "200": *order
        "204": {description: Unchanged.}
        "422": {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchOrder
      requestBody:
        content:
          application/merge-patch+json:
            schema: {properties: {note: {type: string}, total: {type: number}}}
      responses: {"204": {description: Done.}}
  /orders/secret:
    get:
      operationId: getSecret
      responses: {"204": {description: Nothing.}}
  /styles/{simple}/{label}/{matrix}/all.json:
    get:
      parameters:
        - {name: simple, in: path, required: true, schema: &words {type: array, items: {type: string}}}
        - {name: label, in: path, required: true, style: label, explode: true, schema: *words}
        - {name: matrix, in: path, required: true, style: matrix, explode: true, schema: *words}
        - {name: each, in: query, schema: *words}
        - {name: commas, in: query, explode: false, schema: *words}
        - {name: spaces, in: query, style: spaceDelimited, explode: false, schema: *words}
        - {name: pipes, in: query, style: pipeDelimited, explode: false, schema: *words}
        - {name: deep, in: query, style: deepObject, schema: &range {properties: {from: {type: integer}, to: {type: integer}}}}
        - {name: json, in: query, content: {application/json: {schema: *range}}}
        - {name: theme, in: cookie, schema: {type: string}}
      responses:
        "200": {description: Text., content: {text/plain: {schema: {type: string}}}}
  /payments:
    post:
      operationId: pay
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Payment"}}}
      responses:
        "201":
          description: The payments so far.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Payment"}}}}
  /forms:
    post:
      operationId: sendForm
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {properties: {name: {type: string}, tags: *words, range: *range}}
      responses: {"204": {description: Done.}}
  /files:
    post:
      operationId: upload
      requestBody:
        content:
          multipart/form-data:
            schema: {required: [file], properties: {title: {type: string}, file: {type: string, format: binary}}}
      responses: {"204": {description: Done.}}
    put:
      operationId: putImage
      requestBody: {required: true, content: {image/png: {}}}
      responses:
        "200": {description: The image., content: {image/png: {}}}
components:
  responses:
    Problem:
      description: Why not.
      content:
        application/problem+json:
          schema: {required: [title], properties: {title: {type: string}}}
  schemas:
    Order:
      allOf:
        - $ref: parts/common.yaml#/Stamped
        - required: [total]
          properties:
            total: {type: number, exclusiveMinimum: 0}
            count: {type: integer}
            note: {type: [string, "null"]}
            state: {type: string, enum: [open, paid, no]}
            sku-code: {type: string, pattern: "^[A-Z]{3}$"}
            parent: {anyOf: [{$ref: "#/components/schemas/Order"}, {type: "null"}]}
            labels: {type: object, additionalProperties: {type: string}}
            extra: {type: object}
            either: {oneOf: [{type: string}, {type: array, items: {type: boolean}}]}
    Payment:
      oneOf: [{$ref: "#/components/schemas/Card"}, {$ref: "#/components/schemas/Transfer"}]
      discriminator: {propertyName: method, mapping: {card: "#/components/schemas/Card"}}
    Card:
      required: [method, last4]
      properties: {last4: {type: string}, method: {type: string}, cvv: {type: string, writeOnly: true}}
    Transfer:
      required: [method, iban]
      properties: {iban: {type: string}, method: {type: string}}
      additionalProperties: {type: string}
