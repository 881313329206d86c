// Keeps a picture of the wanted scene on show, a few milliseconds of drawing in each frame.
import { Plate, sameContent, sameGround } from './plate.js';
import { fittedView, sameView } from './view.js';

const SLICE_MS = 10; // Of drawing in one frame.
const STILL_SLICE_MS = 80; // The same when only the city has changed, and nothing moves that could stutter.
const SETTLE_MS = 90; // A scene that takes more than a slice is drawn only once the map has been still this long.
const OVERVIEW_SIDE = 1200; // Pixels.

export class Screen {
    constructor(element) {
        this.overview = new Plate(); // The whole site. It shows round the edge of `front` while the map moves.
        this.front = new Plate();
        this.back = new Plate();
        element.append(this.overview.element, this.front.element, this.back.element);
        this.job = null;
        this.lastCost = 0;
        this.movedAt = 0;
        this.scene = null;
    }

    // Does one frame's work towards `scene`, and says whether more is left.
    draw(scene, playing) {
        if (!sameGround(this.scene, scene)) {
            if (this.scene === null || !sameView(this.scene.view, scene.view)) this.movedAt = performance.now();
            this.job = null;
        } else if (this.scene.step !== scene.step && this.job && this.job.plate === this.overview) {
            this.job = null;
        }
        this.scene = scene;
        const waiting = this.lastCost > SLICE_MS && performance.now() - this.movedAt < SETTLE_MS;
        if (!waiting && !this.job) this.job = this.nextJob(playing);
        const busy = waiting || this.job !== null;
        if (this.job) this.work();

        this.front.place(scene.view);
        this.overview.place(scene.view);
        if (sameGround(this.front.scene, scene)) this.overview.element.hidden = true;
        this.back.element.hidden = true;
        return busy;
    }

    nextJob(playing) {
        const { scene, front, back, overview } = this;
        const job = (plate, steps) => ({ plate, steps, cost: 0 });
        if (!sameGround(front.scene, scene)) return job(back, back.paint(scene));
        const slow = this.lastCost > SLICE_MS;
        if (playing && slow && scene.step > front.scene.step) return job(front, front.advance(scene));
        if (scene.step !== front.scene.step || !(playing || front.exact)) return job(back, back.paint(scene));

        const shown = overview.scene;
        if (playing || (sameContent(shown, scene) && shown.step === scene.step)) return null;
        const view = fittedView(scene.sheet.bounds, OVERVIEW_SIDE, OVERVIEW_SIDE);
        return job(overview, overview.paint({ ...scene, view, ratio: 1 }));
    }

    work() {
        const { job } = this;
        const start = performance.now();
        const shown = this.front.scene;
        const isStill = shown !== null && shown.city !== this.scene.city && sameView(shown.view, this.scene.view);
        let done = false;
        while (!done && performance.now() - start < (isStill ? STILL_SLICE_MS : SLICE_MS)) done = job.steps.next().done;
        job.cost += performance.now() - start;
        if (!done) return;
        this.job = null;
        if (job.plate !== this.back) return;
        this.lastCost = job.cost;
        [this.front, this.back] = [this.back, this.front];
    }
}
