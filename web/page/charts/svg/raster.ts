import { encode as encodePng } from 'fast-png';
import { toBase64 } from '../../../analysis/saved/base64';
import type { Box, Pixels } from '../pixels';
import { element, short } from './markup';

/** With more rectangles than this, a drawing program crawls. */
const MAX_RUNS = 20_000;

/** The outlines of each colour, in cells; `null` where they are too many. A run of cells in a row is one rectangle. */
function outlinesOf({ width, height, data }: Pixels): Map<number, string> | null {
  const cells = new DataView(data.buffer);
  const colorAt = (x: number, y: number): number => cells.getUint32(4 * (y * width + x)) >>> 8;
  const outlines = new Map<number, string>();
  let runs = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0, end = 1; x < width; x = end++) {
      const color = colorAt(x, y);
      while (end < width && colorAt(end, y) === color) end++;
      if (++runs > MAX_RUNS) return null;
      outlines.set(color, `${outlines.get(color) ?? ''}M${x} ${y}H${end}v1H${x}z`);
    }
  }
  return outlines;
}

/** A reader blurs an image that it enlarges. Repeating the cells up to this many times the box keeps their edges. */
const LEAST_SCALE = 2;

function pngOf({ width, height, data }: Pixels, box: Box): Uint8Array {
  const [across, down] = [box.width / width, box.height / height].map((size) => Math.ceil(LEAST_SCALE * size) || 1);
  const cells = new Uint32Array(data.buffer);
  const wide = width * across;
  const enlarged = new Uint32Array(wide * height * down).map(
    (_, i) => cells[Math.floor(i / wide / down) * width + Math.floor((i % wide) / across)],
  );
  return encodePng({ width: wide, height: height * down, data: new Uint8Array(enlarged.buffer) });
}

/** Opaque cells that fill a box: as shapes where they are few enough, and otherwise as an image. */
export function rasterMarkup(pixels: Pixels, box: Box): string {
  // Rows thinner than a pixel are meant to blend, and as shapes some would drop out.
  const outlines = pixels.height <= box.height && outlinesOf(pixels);
  if (!outlines) {
    return element('image', {
      ...box,
      preserveAspectRatio: 'none',
      'xlink:href': `data:image/png;base64,${toBase64(pngOf(pixels, box))}`,
    });
  }
  const paths = [...outlines].map(([color, d]) =>
    element('path', { d, fill: `#${color.toString(16).padStart(6, '0')}` }),
  );
  const scale = [box.width / pixels.width, box.height / pixels.height].map((factor) => factor.toPrecision(6));
  const transform = `translate(${short(box.x)} ${short(box.y)}) scale(${scale.join(' ')})`;
  return element('g', { transform, 'shape-rendering': 'crispEdges' }, paths.join('\n'));
}
