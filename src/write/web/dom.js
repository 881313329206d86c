// Text reaches the page only as text nodes, never as markup.

function filled(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
}

export function html(tag, attributes = {}, ...children) {
    return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
    return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function byId(id) {
    return document.getElementById(id);
}

// `path` is drawn in a square of 20 units.
export function icon(path) {
    return svg('svg', { class: 'icon', viewBox: '0 0 20 20', 'aria-hidden': 'true' }, svg('path', { d: path }));
}

export function iconButton(label, path, onClick) {
    const button = html('button', { type: 'button', 'aria-label': label, title: label }, icon(path));
    button.addEventListener('click', onClick);
    return button;
}

export function figure(value, decimals = 0) {
    return value.toLocaleString('en', { maximumFractionDigits: decimals });
}

export function counted(count, noun) {
    return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function distanceText(metres) {
    return metres < 1000 ? `${figure(metres, 1)} m` : `${figure(metres / 1000, metres < 100000 ? 1 : 0)} km`;
}

// The largest of 1, 2 or 5 times a power of ten that is not over `limit`.
export function roundBelow(limit) {
    const power = 10 ** Math.floor(Math.log10(limit));
    return power * ([5, 2].find((digit) => digit * power <= limit) || 1);
}

export function clamp(value, low, high) {
    return Math.min(Math.max(value, low), high);
}
