// The plot of each engine's work at each step, on a logarithmic scale.
import { clamp, figure, roundBelow, svg } from './dom.js';

const PLOT_MARGIN = { left: 46, top: 10, right: 14, bottom: 38 }; // Pixels.
const TICK_SPACING = 190; // Pixels between the steps' labels, at most.
const ZERO_GAP = 0.4; // Decades between 1 and the foot of the plot, which stands for 0.

function axesFor(element, series, lastStep) {
    const most = series.reduce((top, { values }) => values.reduce((a, b) => Math.max(a, b), top), 10);
    const decades = Math.ceil(Math.log10(most));
    const left = PLOT_MARGIN.left, right = element.clientWidth - PLOT_MARGIN.right;
    const top = PLOT_MARGIN.top, bottom = element.clientHeight - PLOT_MARGIN.bottom;
    const span = Math.max(lastStep, 1);
    return {
        left, right, top, bottom, decades, span,
        x: (step) => left + (right - left) * step / span,
        stepAt: (x) => clamp(Math.round((x - left) / (right - left) * span), 0, lastStep),
        y: (value) => bottom - (bottom - top) * (value ? Math.log10(value) + ZERO_GAP : 0) / (decades + ZERO_GAP),
    };
}

function gridLines({ left, right, bottom, decades, span, x, y }) {
    const marks = [svg('text', { x: (left + right) / 2, y: bottom + 34, 'text-anchor': 'middle' }, 'step')];
    for (const value of [0, ...Array.from({ length: decades + 1 }, (_, decade) => 10 ** decade)]) {
        const level = y(value);
        const label = value.toLocaleString('en', { notation: 'compact' });
        marks.push(svg('path', { class: 'rule', d: `M${left} ${level}H${right}` }),
            svg('text', { x: left - 8, y: level + 4, 'text-anchor': 'end' }, label));
    }
    const stride = roundBelow(Math.max(span * TICK_SPACING / Math.max(right - left, 1), 1));
    for (let step = 0; step <= span; step += stride) {
        marks.push(svg('path', { class: 'rule', d: `M${x(step)} ${bottom}v5` }),
            svg('text', { x: x(step), y: bottom + 18, 'text-anchor': 'middle' }, figure(step)));
    }
    return marks;
}

function curve({ x, y, bottom }, { engine, values }) {
    const points = values.map((value, step) => `${x(step).toFixed(1)},${y(value).toFixed(1)}`).join(' ');
    return svg('g', { class: engine },
        svg('polygon', { points: `${x(0)},${bottom} ${points} ${x(Math.max(values.length - 1, 0))},${bottom}` }),
        svg('polyline', { points }));
}

// `series` is [{ engine, values }]. Dragging on the plot calls `onStep`. Gives a function that moves its cursor.
export function buildPlot(element, series, lastStep, onStep) {
    const cursor = svg('path', { class: 'cursor' });
    let axes = axesFor(element, series, lastStep), shownStep = lastStep;
    const showStep = (step) => {
        shownStep = step;
        cursor.setAttribute('d', `M${axes.x(step)} ${axes.top}V${axes.bottom}`);
    };
    new ResizeObserver(() => {
        axes = axesFor(element, series, lastStep);
        element.replaceChildren(svg('svg', {}, ...gridLines(axes), ...series.map((one) => curve(axes, one)), cursor));
        showStep(shownStep);
    }).observe(element);
    for (const type of ['pointerdown', 'pointermove']) {
        element.addEventListener(type, (event) => {
            if (event.buttons === 1) onStep(axes.stepAt(event.clientX - element.getBoundingClientRect().left));
        });
    }
    return showStep;
}
