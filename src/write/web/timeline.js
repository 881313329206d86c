// The slider and the play button that replay the growth.
import { counted, distanceText, figure, html, icon, iconButton } from './dom.js';

const REPLAY_SECONDS = 14;
const LONGEST_FRAME_MS = 100; // After a pause in a hidden tab, the replay goes on from where it was.
const PLAY_ICON = 'M7 4.5v11l9-5.5z', PAUSE_ICON = 'M6 5h2v10H6zM12 5h2v10h-2z';

export function builtText(city, step) {
    const { count, metres } = city.built[Math.min(step, city.lastStep)];
    return `${counted(count, 'street')} · ${distanceText(metres)}`;
}

export class Timeline {
    // Calls `onStep(step, playing)` at every change. It starts at the last step.
    constructor(element, lastStep, onStep) {
        Object.assign(this, { lastStep, onStep, frame: null });
        this.button = iconButton('Play', PLAY_ICON, () => this.toggle());
        this.slider = html('input', { type: 'range', min: 0, max: lastStep, 'aria-label': 'Step of the growth' });
        this.label = html('output', { 'aria-live': 'off' });
        element.append(this.button, this.slider, this.label);
        this.slider.addEventListener('input', () => this.stopAt(this.slider.valueAsNumber));
        document.addEventListener('keydown', (event) => {
            if (event.key !== ' ' || !event.target.matches('.surface, [type=range]')) return;
            event.preventDefault();
            this.toggle();
        });
        this.stopAt(lastStep);
    }

    toggle() {
        const step = this.slider.valueAsNumber;
        if (this.frame === null) {
            this.dress('Pause', PAUSE_ICON);
            this.playFrom(step < this.lastStep ? step : 0, performance.now());
        } else {
            this.stopAt(step);
        }
    }

    playFrom(position, then) {
        this.show(Math.floor(position), true);
        this.frame = requestAnimationFrame(() => {
            const now = performance.now();
            const next = position + Math.min(now - then, LONGEST_FRAME_MS) / 1000 / REPLAY_SECONDS * this.lastStep;
            if (next < this.lastStep) this.playFrom(next, now);
            else this.stopAt(this.lastStep);
        });
    }

    stopAt(step) {
        cancelAnimationFrame(this.frame);
        this.frame = null;
        this.dress('Play', PLAY_ICON);
        this.show(step, false);
    }

    dress(label, path) {
        this.button.title = label;
        this.button.setAttribute('aria-label', label);
        this.button.replaceChildren(icon(path));
    }

    show(step, playing) {
        this.slider.value = step;
        this.label.textContent = `step ${figure(step)} of ${figure(this.lastStep)}`;
        this.onStep(step, playing);
    }
}
