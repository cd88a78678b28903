// Builds elements. A string always becomes text, never markup, so a cell or a name can hold anything.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | undefined>} attributes
 * @param {...(Child | Child[])} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : value);
  }
  return fill(made, ...children);
}

/**
 * @template {Element} Parent
 * @param {Parent} parent
 * @param {...(Child | Child[])} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat().filter((child) => child !== false && child !== undefined));
  return parent;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** What make-page.cs has packed into the page, as JSON. @param {string} name */
export const packedText = (name) => byId(`${name}-data`).textContent ?? "";

/**
 * @param {Child | Child[]} content
 * @param {() => unknown} act
 * @param {Record<string, string | boolean | undefined>} attributes
 */
export function button(content, act, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, content);
  made.addEventListener("click", act);
  return made;
}

/**
 * @param {(Child | Child[])[]} children
 * @param {() => unknown} act
 */
export function form(children, act) {
  const made = element("form", { class: "blank" }, ...children);
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
  return made;
}

const dialog = () => /** @type {HTMLDialogElement} */ (byId("dialog"));

/**
 * @param {string} title
 * @param {...(Child | Child[])} content
 */
export function openDialog(title, ...content) {
  fill(byId("dialog-title"), title);
  fill(byId("dialog-body"), ...content);
  if (dialog().open) byId("dialog-title").focus();
  else dialog().showModal();
}

export const closeDialog = () => dialog().close();
