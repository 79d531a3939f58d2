// A form made from an operation's parameters. Each widget is { element, read(path, reading) }.
import { h } from './dom.js';
import { definition, isNumber, label, soleRecord } from './types.js';

const EXAMPLES = {
  date: '2026-12-31',
  time: '23:59:00',
  'date-time': '2026-12-31T23:59:00Z',
  uuid: '123e4567-e89b-12d3-a456-426614174000',
  bytes: 'base64',
};
const MASK = '********';
let lastId = 0;

export function createForm(service, operation) {
  const sole = soleRecord(service, operation);
  const rows = operation.parameters.map((parameter) => row(service, parameter, 0));
  let slots = new Map();
  return {
    element: h('div', { class: 'fields' }, rows.map((each) => each.element)),

    /** The arguments by name. Masked, they are fit to show and to copy. */
    read(masked) {
      const reading = { masked, slots: new Map() };
      const values = new Map();
      for (const each of rows) {
        const value = each.read(each.field.name, reading, each.field === sole);
        if (value !== undefined) values.set(each.field.name, value);
      }
      slots = reading.slots;
      return values;
    },

    paths: () => [...slots.keys()],

    /** Shows each error beside its field, and returns those that have none. */
    showErrors(errors) {
      slots.forEach((each) => each.forEach((slot) => slot.show('')));
      return errors.filter((error) => {
        slots.get(error.field)?.forEach((slot) => slot.show(`${error.field} ${error.message}`));
        return !slots.has(error.field);
      });
    },
  };
}

/** A widget with room for an error below it. */
function withError(widget, id) {
  const message = h('p', { class: 'error', id: `${id}-error` });
  const slot = {
    show(text) {
      message.textContent = text;
      widget.element.setAttribute('aria-invalid', String(text !== ''));
    },
  };
  widget.element.setAttribute('aria-describedby', `${id}-error`);
  return {
    parts: [widget.element, message],
    read(path, reading, flat) {
      reading.slots.set(path, [...(reading.slots.get(path) ?? []), slot]);
      return widget.read(flat ? '' : path, reading);
    },
  };
}

function row(service, field, depth) {
  const id = `field-${++lastId}`;
  const isSimple = typeof field.type === 'string' || definition(service, field.type)?.values;
  const widget = withError(create(service, field, id, depth), id);
  const title = [
    h('span', { class: 'name' }, field.name),
    field.presence === 'required' && h('span', { class: 'required' }, 'required'),
    h('span', { class: 'type' }, label(field.type) + limits(field)),
  ];
  const doc = field.doc && h('p', { class: 'hint' }, field.doc);
  const element = isSimple
    ? h('div', { class: 'field' }, h('label', { for: id }, title), widget.parts, doc)
    : h('fieldset', {}, h('legend', {}, title), doc, widget.parts);
  return { field, element, read: widget.read };
}

function limits({ min, max, maxLength }) {
  if (min != null && max != null) return `, ${min} to ${max}`;
  if (min != null) return `, from ${min}`;
  return (max ?? maxLength) != null ? `, up to ${max ?? maxLength}` : '';
}

function create(service, field, id, depth) {
  const { type } = field;
  const defined = definition(service, type);
  if (type.list || type.map) return collection(service, field, depth);
  if (defined?.fields) {
    // A record may contain itself, so one that is optional is made only when asked for.
    const make = () => record(service, defined, depth + 1);
    return field.presence === 'optional' || depth > 6 ? onRequest(field, make) : make();
  }
  return scalar(field, id, type === 'boolean' ? ['true', 'false'] : defined?.values);
}

function scalar(field, id, choices) {
  const secret = field.flow === 'secret';
  const common = { id, name: field.name, 'aria-label': field.ariaLabel };
  const element = choices
    ? h('select', common, ['', ...choices].map((value) => h('option', { value }, value || field.default || '')))
    : h('input', {
        ...common,
        type: secret ? 'password' : 'text',
        class: isNumber(field.type) && 'number',
        placeholder: field.default ?? EXAMPLES[field.type],
        autocomplete: secret ? 'new-password' : 'off',
        spellcheck: 'false',
      });
  return {
    element,
    read(path, reading) {
      if (element.value === '') return undefined;
      return secret && reading.masked ? MASK : element.value;
    },
  };
}

function record(service, defined, depth) {
  const rows = defined.fields.filter((field) => field.flow !== 'read_only').map((field) => row(service, field, depth));
  return {
    element: h('div', { class: 'fields' }, rows.map((each) => each.element)),
    read: (path, reading) =>
      new Map(
        rows
          .map((each) => [each.field.name, each.read(path ? `${path}.${each.field.name}` : each.field.name, reading)])
          .filter(([, value]) => value !== undefined),
      ),
  };
}

const changed = (element) => element.dispatchEvent(new Event('input', { bubbles: true }));

function onRequest(field, make) {
  let inner;
  const button = h('button', { type: 'button', class: 'small', click: toggle }, `Set ${field.name}`);
  const element = h('div', {}, button);
  function toggle() {
    inner?.element.remove();
    inner = inner ? undefined : make();
    if (inner) button.before(inner.element);
    button.textContent = inner ? `Leave ${field.name} out` : `Set ${field.name}`;
    changed(element);
  }
  return { element, read: (path, reading) => inner?.read(path, reading) };
}

function collection(service, field, depth) {
  const isMap = Boolean(field.type.map);
  const items = new Set();
  const button = h('button', { type: 'button', class: 'small', click: add }, `Add to ${field.name}`);
  const element = h('div', {}, button);
  function add() {
    const id = `field-${++lastId}`;
    const member = { ...field, type: field.type.list ?? field.type.map, presence: 'required', ariaLabel: `Value in ${field.name}` };
    const item = { key: isMap && h('input', { placeholder: 'key', 'aria-label': `Key in ${field.name}` }) };
    item.widget = withError(create(service, member, id, depth + 1), id);
    const remove = () => {
      items.delete(item);
      line.remove();
      button.focus();
      changed(element);
    };
    const line = h('div', { class: 'item' }, item.key, h('div', {}, item.widget.parts),
      h('button', { type: 'button', class: 'small', click: remove }, 'Remove'));
    items.add(item);
    button.before(line);
    line.querySelector('input, select, button').focus();
    changed(element);
  }
  return {
    element,
    read(path, reading) {
      if (items.size === 0 && field.presence !== 'required') return undefined;
      const entries = [...items].map(({ key, widget }, index) => {
        const place = isMap ? key.value : index;
        return [place, widget.read(`${path}[${place}]`, reading) ?? ''];
      });
      return isMap ? new Map(entries) : entries.map(([, value]) => value);
    },
  };
}
