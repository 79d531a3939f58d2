// A form made from an operation's parameters.
import { isWrite, soleRecord } from './types.js';
import { fieldGroup, freshScope } from './widgets.js';

export function createForm(service, operation) {
  // An example in the address of a write would pick a real row to change or delete.
  const picksTarget = (field) => isWrite(operation) && operation.path.includes(`{${field.name}}`);
  const isFilled = (field) => (field.presence === 'required' || (field.name === 'limit' && !isWrite(operation))) && !picksTarget(field);
  // Only to an upstream service does a null field differ from one that is left out, and a query cannot say null.
  const nullParameters = operation.forwarded && isWrite(operation) && !operation.bodyParameter;
  const scope = freshScope({ service, nullFields: operation.forwarded, nullParameters });
  const group = fieldGroup(scope, operation.parameters, isFilled, soleRecord(service, operation));
  const input = (name) => group.element.querySelector(`:scope > .field > input[name="${name}"]`);
  let last = { slots: new Map(), errors: [] };
  return {
    element: group.element,

    /** The arguments by name. Masked, they are fit to show and to copy. */
    read(masked) {
      last = { masked, slots: new Map(), errors: [] };
      return group.read('', last);
    },

    paths: () => [...last.slots.keys()],

    /** What the last reading found that no protocol could carry. */
    errors: () => last.errors,

    /** A plain parameter's text; undefined if there is no such parameter. */
    get: (name) => input(name)?.value,

    set(name, text) {
      if (input(name)) input(name).value = text;
    },

    /** Shows each error beside its field, and returns those that have none. */
    showErrors(errors) {
      last.slots.forEach((each) => each.forEach((slot) => slot.show('')));
      return errors.filter((error) => {
        last.slots.get(error.field)?.forEach((slot) => slot.show(`${error.field} ${error.message}`));
        return !last.slots.has(error.field);
      });
    },
  };
}
