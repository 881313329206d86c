// A view is { x, y, scale, width, height }: its centre in metres, metres to a CSS pixel, and its size in CSS pixels.
import { clamp } from './dom.js';

const FINEST_SCALE = 0.08;
const MOST_SHRINKING = 2; // How much smaller than its frame the site may be made.

export function toPixel(view, x, y) {
    return [(x - view.x) / view.scale + view.width / 2, (view.y - y) / view.scale + view.height / 2];
}

export function toMetres(view, left, top) {
    return [view.x + (left - view.width / 2) * view.scale, view.y - (top - view.height / 2) * view.scale];
}

// What the view shows, and `margin` pixels round it.
export function boxOf(view, margin) {
    const [west, north] = toMetres(view, -margin, -margin);
    const [east, south] = toMetres(view, view.width + margin, view.height + margin);
    return { west, south, east, north };
}

export function sameView(a, b) {
    return ['x', 'y', 'scale', 'width', 'height'].every((key) => a[key] === b[key]);
}

// Shows all of `bounds`, clear of the pixels that `inset` keeps at each side.
export function fittedView(bounds, width, height, inset = { left: 0, top: 0, right: 0, bottom: 0 }) {
    const scale = Math.max((bounds.east - bounds.west) / Math.max(width - inset.left - inset.right, width / 2),
        (bounds.north - bounds.south) / Math.max(height - inset.top - inset.bottom, height / 2));
    const x = (bounds.west + bounds.east + (inset.right - inset.left) * scale) / 2;
    const y = (bounds.south + bounds.north + (inset.top - inset.bottom) * scale) / 2;
    return { x, y, scale, width, height };
}

// Magnifies by `factor`, and brings the point under the pixel `from` to the pixel `to`, never losing the site.
export function movedView(view, bounds, from, to, factor) {
    const coarsest = fittedView(bounds, view.width, view.height).scale * MOST_SHRINKING;
    const scale = clamp(view.scale / factor, FINEST_SCALE, Math.max(coarsest, view.scale));
    const [x, y] = toMetres(view, ...from);
    return {
        ...view,
        scale,
        x: clamp(x - (to[0] - view.width / 2) * scale, bounds.west, bounds.east),
        y: clamp(y + (to[1] - view.height / 2) * scale, bounds.south, bounds.north),
    };
}
