// Finding the parts of a page. A part that is missing, or is another kind of element, is a fault
// in the template, so these functions throw an error that names it.

/**
 * @template {Element} T
 * @param {unknown} found
 * @param {new () => T} type
 * @param {string} description
 */
export function checked(found, type, description) {
  if (found instanceof type) return found;
  throw new TypeError(`The page has no ${type.name} for ${description}`);
}

/** @template {Element} T @param {string} id @param {new () => T} type */
export function byId(id, type) {
  return checked(document.getElementById(id), type, `#${id}`);
}

/**
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} type
 */
export function find(root, selector, type) {
  return checked(root.querySelector(selector), type, selector);
}

/**
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} type
 */
export function findAll(root, selector, type) {
  return [...root.querySelectorAll(selector)].map((one) => checked(one, type, selector));
}

/**
 * @template {Element} T
 * @param {Element} element
 * @param {string} selector
 * @param {new () => T} type
 */
export function closest(element, selector, type) {
  return checked(element.closest(selector), type, selector);
}

/** @param {Event} event */
export function targetOf(event) {
  return checked(event.target, Element, `the ${event.type} event`);
}

/**
 * The value of a `data-` attribute.
 * @param {HTMLElement} element
 * @param {string} name in camel case
 */
export function data(element, name) {
  const value = element.dataset[name];
  if (value === undefined) throw new TypeError(`<${element.localName}> has no dataset.${name}`);
  return value;
}

/** @param {unknown} element @returns {element is Field} */
export function isField(element) {
  const types = [HTMLInputElement, HTMLSelectElement, HTMLTextAreaElement];
  return types.some((type) => element instanceof type);
}

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field */

/**
 * A form's field, or its group of radio buttons.
 * @param {HTMLFormElement} form
 * @param {string} name
 */
export function controlOf(form, name) {
  const control = form.elements.namedItem(name);
  if (isField(control) || control instanceof RadioNodeList) return control;
  throw new TypeError(`The form has no field ${name}`);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 */
export function create(tag, properties) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  return element;
}
