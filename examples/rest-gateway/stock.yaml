openapi: 3.0.3
info: {title: Stock, version: "1"}
paths:
  /items/{sku}:
    get:
      operationId: getItem
      summary: Says what an item costs, and how many there are.
      parameters:
        - {name: sku, in: path, required: true, schema: {type: string}}
        - {name: X-Api-Key, in: header, required: true, schema: {type: string}}
      responses:
        "200":
          description: The item.
          content: {application/json: {schema: {$ref: "#/components/schemas/Item"}}}
        "404":
          description: There is no such item.
          content: {application/json: {schema: {$ref: "#/components/schemas/UnknownItem"}}}
components:
  schemas:
    Item:
      required: [name, price, in-stock]
      properties:
        name: {type: string}
        price: {type: number}
        in-stock: {type: integer, format: int32}
    UnknownItem:
      properties:
        known: {type: array, items: {type: string}}
