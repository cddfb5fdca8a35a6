// Builds elements. A string child is always text, never markup.

const present = children => children.flat(Infinity).filter(child => child || child === 0);

/**
 * Creates an HTML element. An attribute named on… is an event listener.
 * Attributes and children that are false, null or undefined are left out.
 */
export const h = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const fill = (element, ...children) => element.replaceChildren(...present(children));

/** Sets CSS variables to percentages, from shares of 1. The content security policy forbids a style attribute. */
export function withShares(element, shares) {
  Object.entries(shares).forEach(([name, share]) =>
    element.style.setProperty(`--${name}`, `${100 * Math.min(1, Math.max(0, share))}%`),
  );
  return element;
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }

  fill(element, children);
  return element;
}
