import { byId, figure } from './dom.js';
import { buildLegend } from './legend.js';
import { CityMap } from './map.js';
import { loadCity, loadSheet, takeData } from './sheet.js';
import { builtText, Timeline } from './timeline.js';

const ROOMY = '(min-width: 700px) and (min-height: 500px)';
const GUTTER = 12; // Pixels.

// The page is named after its file, so that the same city gives the same bytes under any name.
function pageName() {
    const file = location.protocol === 'data:' ? '' : location.pathname.split('/').pop().replace(/\.html?$/i, '');
    try {
        return decodeURIComponent(file) || 'City';
    } catch {
        return file;
    }
}

function coveredSides() {
    const panel = byId('panel').getBoundingClientRect();
    const roomy = matchMedia(ROOMY).matches;
    return {
        left: roomy ? panel.right + GUTTER : 0,
        top: roomy || byId('layers').open ? GUTTER : panel.bottom + GUTTER,
        right: roomy ? GUTTER : 0,
        bottom: innerHeight - byId('timeline').getBoundingClientRect().top + GUTTER,
    };
}

async function startViewer() {
    const data = takeData();
    const sheet = await loadSheet(data.sheet);
    const city = loadCity(data.city, sheet);
    document.title = byId('title').textContent = pageName();
    byId('about').textContent = `${figure(sheet.people)} people · seed ${sheet.seed}`;
    byId('credit').textContent = data.attribution;
    byId('layers').open = matchMedia(ROOMY).matches;
    document.body.classList.remove('loading');

    const map = new CityMap(byId('map'), sheet, city, { inset: coveredSides, onMove: () => refreshLegend() });
    const refreshLegend = buildLegend(byId('legend'), map);
    new ResizeObserver(refreshLegend).observe(byId('map'));
    new Timeline(byId('timeline'), city.lastStep, (step, playing) => {
        map.showStep(step, playing);
        byId('built').textContent = builtText(city, step);
    });
    map.surface.focus();
}

startViewer();
