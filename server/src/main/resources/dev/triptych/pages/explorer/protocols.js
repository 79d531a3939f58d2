// How each protocol spells a call, and where its replies keep their errors.
import { element, indent, json, jsonObject, leaf, soapFields, xmlRpc } from './encode.js';
import { definition, given, isPolymorphic, isWrite, members, soleRecord } from './types.js';

const XML = 'text/xml; charset=utf-8';
const version = (service) => (service.oldest ? '' : `/v${service.version}`);
const XSI = ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** The arguments with the fields of the only record among them, unless a name would then mean two things or a null be lost. */
function flat(service, operation, values) {
  const sole = soleRecord(service, operation);
  const all = given(operation.parameters, values);
  const names = definition(service, sole?.type)?.fields.map((field) => field.name) ?? [];
  return all.flatMap((each) => {
    if (each.field !== sole) {
      const isControl = each.field.name === 'clear' && names.includes('clear');
      return [isControl ? { ...each, field: { ...each.field, name: '_clear' } } : each];
    }
    if (each.value === null || [...each.value.values()].includes(null) || isPolymorphic(service, sole.type)) return [each];
    const fields = members(service, sole.type, each.value);
    return fields.some(({ field }) => field.name !== sole.name && values.has(field.name)) ? [each] : fields;
  });
}

function query(service, given) {
  return given.flatMap(({ field, value }) => {
    const pair = (name, text) => `${encodeURIComponent(name)}=${encodeURIComponent(text)}`;
    if (typeof value === 'string') return [pair(field.name, value)];
    if (['string', 'xml'].includes(field.type.list) && !value.includes(null)) return value.map((item) => pair(field.name, item));
    return [pair(field.name, json(service, field.type, value).replace(/\n\s*/g, ''))];
  });
}

function segment(value) {
  if (Array.isArray(value)) return value.map(segment).join(',');
  if (value instanceof Map) return [...value.values()].map(segment).join(':');
  return encodeURIComponent(value).replace(/\.(?=(json|xml|html)$)/, '%2E');
}

function web(service, method, path, pairs, rest) {
  const inBody = rest.length > 0 && method !== 'GET';
  const all = [...pairs, ...(inBody ? [] : query(service, rest))];
  return {
    method,
    path: path + (all.length > 0 ? `?${all.join('&')}` : ''),
    headers: inBody ? { 'Content-Type': 'application/json' } : {},
    body: inBody ? jsonObject(service, rest) : undefined,
  };
}

/** An upstream's parameter "body" is all of the body, and its others are in the query. */
function withArguments(service, operation, method, path, pairs, values) {
  if (!operation.bodyParameter) return web(service, method, path, pairs, flat(service, operation, values));
  const all = given(operation.parameters, values);
  const body = all.find(({ field }) => field.name === 'body');
  const request = web(service, method, path, [...pairs, ...query(service, all.filter((each) => each !== body))], []);
  if (!body) return request;
  return { ...request, headers: { 'Content-Type': 'application/json' }, body: json(service, body.field.type, body.value) };
}

function problem({ status, text }) {
  if (status < 400) return undefined;
  const { detail, errors } = JSON.parse(text);
  return { message: detail, errors };
}

const parseXml = (text) => new DOMParser().parseFromString(text, 'application/xml');

export const protocols = [
  {
    id: 'rest',
    title: 'REST',
    request(service, operation, values) {
      const rest = new Map(values);
      const missing = [];
      const path = operation.path.replace(/\{([^}]+)\}/g, (whole, name, at) => {
        const value = values.get(name);
        rest.delete(name);
        if (value == null || value.length === 0) missing.push(name);
        const isListOfOne = Array.isArray(value) && value.length === 1 && at + whole.length === operation.path.length;
        return missing.includes(name) ? whole : segment(value) + (isListOfOne ? ',' : '');
      });
      return { ...withArguments(service, operation, operation.verb, `/rest${version(service)}${path}`, [], rest), missing };
    },
    failure: problem,
  },
  {
    id: 'soap',
    title: 'SOAP',
    request(service, operation, values) {
      const call = element(operation.name, soapFields(service, given(operation.parameters, values)),
        ` xmlns="urn:triptych:${service.name}:v${service.version}"`);
      return {
        method: 'POST',
        path: `/soap${version(service)}/${service.name}`,
        headers: { 'Content-Type': XML, SOAPAction: '""' },
        body: element('s:Envelope', [element('s:Body', [call])],
          ` xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"${call.includes(' xsi:') ? XSI : ''}`),
      };
    },
    failure({ text }) {
      const fault = parseXml(text).querySelector('Body > Fault');
      const part = (parent, name) => parent.querySelector(name)?.textContent;
      return fault && {
        message: part(fault, 'faultstring'),
        errors: [...fault.querySelectorAll('detail > * > errors')].map((each) => ({ field: part(each, 'field'), message: part(each, 'message') })),
      };
    },
  },
  {
    id: 'json-rpc',
    title: 'JSON-RPC',
    request(service, operation, values) {
      const params = jsonObject(service, given(operation.parameters, values));
      const body = `{\n${indent(`"jsonrpc": "2.0",\n"method": "${operation.rpcName}",\n"params": ${params},\n"id": 1`)}\n}`;
      return { method: 'POST', path: `/rpc${version(service)}`, headers: { 'Content-Type': 'application/json' }, body };
    },
    failure({ text }) {
      const { error } = JSON.parse(text);
      return error && { message: error.message, errors: error.data.errors };
    },
  },
  {
    id: 'xml-rpc',
    title: 'XML-RPC',
    request(service, operation, values) {
      const count = operation.parameters.findLastIndex((parameter) => values.has(parameter.name)) + 1;
      const params = operation.parameters.slice(0, count).map(({ name, type }) => element('param', [xmlRpc(service, type, values.get(name))]));
      const body = element('methodCall', [leaf('methodName', operation.rpcName), element('params', params)]);
      return { method: 'POST', path: `/rpc${version(service)}`, headers: { 'Content-Type': XML }, body };
    },
    failure({ text }, paths) {
      const message = parseXml(text).querySelector('fault string')?.textContent;
      return message && {
        message,
        errors: message.split(/; (?!did you)/).flatMap((part) =>
          paths.filter((field) => part.startsWith(`${field} `)).map((field) => ({ field, message: part.slice(field.length + 1) })),
        ),
      };
    },
  },
  {
    id: 'action',
    title: 'Action',
    request(service, operation, values) {
      const action = `action=${encodeURIComponent(operation.rpcName)}`;
      return withArguments(service, operation, isWrite(operation) ? 'POST' : 'GET', `/rpc${version(service)}`, [action], values);
    },
    failure: problem,
  },
];
