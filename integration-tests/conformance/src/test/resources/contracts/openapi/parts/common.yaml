Stamped:
  type: object
  properties:
    id: {type: integer, format: int64, readOnly: true}
    at: {type: string, format: date-time}
