// Reads what packing.hpp describes into flat arrays.

function numberReader(base64) {
    const bytes = atob(base64);
    let at = 0;
    return () => {
        let byte = bytes.charCodeAt(at++);
        const negative = byte & 1;
        let size = (byte & 0x7f) >> 1;
        for (let weight = 64; byte & 0x80; weight *= 128) {
            byte = bytes.charCodeAt(at++);
            size += (byte & 0x7f) * weight;
        }
        return negative ? -size - 1 : size;
    };
}

// Gives `count` shapes with an array for each field. Shape i has the x and y of its points in `points`, from
// `starts[i]` up to `starts[i + 1]`, and its west, south, east and north in `boxes` from 4 i. All are metres.
export function unpack(base64, fields, unitsPerMetre) {
    const next = numberReader(base64);
    const count = next();
    const points = new Float32Array(2 * next());
    const starts = new Uint32Array(count + 1);
    const boxes = new Float32Array(4 * count);
    const columns = fields.map(() => new Int32Array(count));
    let x = 0, y = 0, at = 0;
    for (let shape = 0; shape < count; shape++) {
        for (let field = 0; field < columns.length; field++) columns[field][shape] = next();
        let west = Infinity, south = Infinity, east = -Infinity, north = -Infinity;
        for (let left = next(); left > 0; left--) {
            x += next();
            y += next();
            points[at++] = x / unitsPerMetre;
            points[at++] = y / unitsPerMetre;
            west = Math.min(west, x);
            south = Math.min(south, y);
            east = Math.max(east, x);
            north = Math.max(north, y);
        }
        starts[shape + 1] = at;
        boxes[4 * shape] = west / unitsPerMetre;
        boxes[4 * shape + 1] = south / unitsPerMetre;
        boxes[4 * shape + 2] = east / unitsPerMetre;
        boxes[4 * shape + 3] = north / unitsPerMetre;
    }
    const shapes = { count, points, starts, boxes };
    fields.forEach((field, index) => { shapes[field] = columns[index]; });
    return shapes;
}

export function touches({ boxes }, shape, box) {
    const at = 4 * shape;
    return boxes[at] <= box.east && boxes[at + 2] >= box.west && boxes[at + 1] <= box.north &&
        boxes[at + 3] >= box.south;
}
