// The types of the catalog's description. A value is a string, an array, or a Map of fields or entries.

/** A record's or an enum's definition; undefined for any other type. */
export const definition = (service, type) => (type?.ref ? service.types[type.ref] : undefined);

export const isRecord = (service, type) => Boolean(definition(service, type)?.fields);

export function label(type) {
  if (type == null) return 'nothing';
  if (type.list) return `list of ${label(type.list)}`;
  if (type.map) return `map of ${label(type.map)}`;
  return type.ref ?? type;
}

export const isNumber = (type) => ['int', 'long', 'double', 'decimal'].includes(type);

/** The operation's record parameter, if it has exactly one. */
export function soleRecord(service, operation) {
  const records = operation.parameters.filter((parameter) => isRecord(service, parameter.type));
  return records.length === 1 ? records[0] : undefined;
}

/** The members of a record or a map that have a value, each as { field, value }. */
export function members(service, type, value) {
  return type.map
    ? [...value].map(([name, each]) => ({ field: { name, type: type.map }, value: each }))
    : given(definition(service, type).fields, value);
}

export function given(fields, values) {
  return fields.filter((field) => values.has(field.name)).map((field) => ({ field, value: values.get(field.name) }));
}
