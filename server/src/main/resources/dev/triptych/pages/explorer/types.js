// The types of the catalog's description. A value is a string, an array, a Map of fields or entries, or null.
// A value of the type "any" is its JSON text.

export const TYPE_MEMBER = '_type';

/** A record's or an enum's definition; undefined for any other type. */
export const definition = (service, type) => (type?.ref ? service.types[type.ref] : undefined);

export const isRecord = (service, type) => Boolean(definition(service, type)?.fields);

export function label(type) {
  if (type == null) return 'nothing';
  const orNull = type.nullable ? ' or null' : '';
  if (type.list) return `list of ${label(type.list)}${orNull}`;
  if (type.map) return `map of ${label(type.map)}${orNull}`;
  return type.ref ?? type;
}

export const isNumber = (type) => ['int', 'long', 'double', 'decimal'].includes(type);

export const isWrite = (operation) => operation.verb !== 'GET';

const families = new WeakMap();

/** The names of a record's direct subtypes. */
export function subtypes(service, name) {
  if (!families.has(service)) {
    const byBase = new Map();
    for (const [each, { base }] of Object.entries(service.types)) {
      if (base) byBase.set(base, [...(byBase.get(base) ?? []), each]);
    }
    families.set(service, byBase);
  }
  return families.get(service).get(name) ?? [];
}

/** The names of the types that a value declared as this record can have. */
export function concreteTypes(service, name) {
  const below = subtypes(service, name).flatMap((each) => concreteTypes(service, each));
  return service.types[name].abstract ? below : [name, ...below];
}

export const isPolymorphic = (service, type) =>
  isRecord(service, type) && (Boolean(definition(service, type).abstract) || subtypes(service, type.ref).length > 0);

/** The operation's record parameter, if it has exactly one. */
export function soleRecord(service, operation) {
  const counts = ({ name }) =>
    operation.bodyParameter ? name === 'body' : !(operation.forwarded && name === '_headers');
  const records = operation.parameters.filter((parameter) => counts(parameter) && isRecord(service, parameter.type));
  return records.length === 1 ? records[0] : undefined;
}

/** The members of a record or a map that have a value, each as { field, value }. */
export function members(service, type, value) {
  if (type.map) return [...value].map(([name, each]) => ({ field: { name, type: type.map }, value: each }));
  const subtype = subtypeOf(service, type, value);
  if (!subtype) return given(definition(service, type).fields, value);
  return given([{ name: TYPE_MEMBER, type: 'string' }, ...service.types[subtype].fields], value);
}

export const subtypeOf = (service, type, value) => isPolymorphic(service, type) && value.get(TYPE_MEMBER);

export function given(fields, values) {
  return fields.filter((field) => values.has(field.name)).map((field) => ({ field, value: values.get(field.name) }));
}
