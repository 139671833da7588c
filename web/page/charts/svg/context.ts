import type { Point } from '../paint';
import type { Box, Pixels, TakesPixels } from '../pixels';
import { element, escapeXml, short, type Attributes } from './markup';
import { paintAttributes, SvgGradient, type Paint } from './paints';
import { SvgPath } from './path';
import { rasterMarkup } from './raster';
import { estimateWidth } from './text-width';

/** What `save` keeps. */
const FIRST_STATE = {
  fillStyle: '#000000' as Paint,
  strokeStyle: '#000000' as Paint,
  globalAlpha: 1,
  lineWidth: 1,
  lineCap: 'butt',
  lineJoin: 'miter',
  lineDashOffset: 0,
  font: '10px sans-serif',
  textAlign: 'start',
  textBaseline: 'alphabetic',
  dash: [] as number[],
  origin: [0, 0] as Point,
  angle: 0,
  /** The ids of the clipping paths in force, the outermost first. */
  clips: [] as string[],
};
type State = typeof FIRST_STATE;
const Stateful = SvgPath as abstract new () => SvgPath & State;

const ANCHORS: Record<string, string> = { center: 'middle', right: 'end', end: 'end' };
/** How far the letters stand below the point given, in ems. Few programs besides browsers read `dominant-baseline`. */
const BASELINE_DROPS: Record<string, number> = { top: 0.8, middle: 0.3, bottom: -0.2 };

interface Mark {
  clips: string[];
  markup: string;
}

/** As much of a canvas's 2D context as Chart.js and the charts use. Unlike svgcanvas it needs no DOM, which reports in Node lack. */
export class SvgContext extends Stateful implements TakesPixels {
  private readonly saved: State[] = [];
  private readonly marks: Mark[] = [];
  private readonly gradients: SvgGradient[] = [];
  /** The id of each clipping path, by its outline. */
  private readonly clipIds = new Map<string, string>();
  /** The rectangles of the last mark, while more may join them. */
  private strip?: { mark: Mark; paint: string; outline: string; right: number };

  constructor(readonly canvas: { width: number; height: number }) {
    super();
    Object.assign(this, FIRST_STATE);
  }

  /** The content of the `<svg>` element. */
  get markup(): string {
    const clipPaths = [...this.clipIds].map(([d, id]) => element('clipPath', { id }, element('path', { d })));
    const lines = [element('defs', {}, [...clipPaths, ...this.gradients].join('\n'))];
    let open: string[] = [];
    for (const { clips, markup } of [...this.marks, { clips: [], markup: '' }]) {
      if (String(clips) !== String(open)) {
        lines.push('</g>'.repeat(open.length) + clips.map((id) => `<g clip-path="url(#${id})">`).join(''));
        open = clips;
      }
      lines.push(markup);
    }
    return lines.join('\n');
  }

  save(): void {
    this.saved.push(
      Object.fromEntries(Object.keys(FIRST_STATE).map((key) => [key, this[key as keyof State]])) as State,
    );
  }

  restore(): void {
    Object.assign(this, this.saved.pop());
  }

  /** Chart.js calls it only to scale to the device's pixels, which an SVG does not have. */
  setTransform(): void {
    this.resetTransform();
  }

  resetTransform(): void {
    [this.origin, this.angle] = [[0, 0], 0];
  }

  translate(x: number, y: number): void {
    this.origin = this.placed(x, y);
  }

  rotate(angle: number): void {
    this.angle += angle;
  }

  /** Chart.js calls it only on the whole canvas. */
  clearRect(): void {
    this.marks.length = 0;
  }

  setLineDash(dash: number[]): void {
    this.dash = [...dash];
  }

  createLinearGradient(x1: number, y1: number, x2: number, y2: number): SvgGradient {
    this.gradients.push(new SvgGradient(`blend-${this.gradients.length + 1}`, { x1, y1, x2, y2 }));
    return this.gradients.at(-1)!;
  }

  clip(): void {
    if (!this.clipIds.has(this.path)) this.clipIds.set(this.path, `clip-${this.clipIds.size + 1}`);
    this.clips = [...this.clips, this.clipIds.get(this.path)!];
  }

  fill(rule?: CanvasFillRule): void {
    const paint = this.filling();
    this.drawPath(this.path, paint && { ...paint, 'fill-rule': rule === 'evenodd' && rule });
  }

  stroke(): void {
    this.drawPath(this.path, this.stroking());
  }

  /** Rectangles that follow each other in one colour make one path, so that no seam shows between them. */
  fillRect(x: number, y: number, width: number, height: number): void {
    const filling = this.filling();
    if (!filling) return;
    const paint = JSON.stringify([filling, this.clips]);
    const { strip } = this;
    const joins = strip?.paint === paint && strip.mark === this.marks.at(-1) && x >= strip.right;
    const outline = (joins ? strip.outline : '') + this.outlineOf(x, y, width, height);
    const markup = element('path', { d: outline, ...filling });
    if (joins) this.marks.pop();
    this.strip = { mark: this.draw(markup), paint, outline, right: Math.max(x, x + width) };
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    this.drawPath(this.outlineOf(x, y, width, height), this.stroking());
  }

  drawPixels(pixels: Pixels, box: Box): void {
    this.draw(rasterMarkup(pixels, box));
  }

  measureText(text: string): { width: number } {
    const { size, isBold } = this.typeface();
    return { width: estimateWidth(String(text), size, isBold) };
  }

  fillText(text: string, x: number, y: number, maxWidth?: number): void {
    this.drawText(String(text), x, y, maxWidth, this.filling());
  }

  strokeText(text: string, x: number, y: number, maxWidth?: number): void {
    this.drawText(String(text), x, y, maxWidth, this.stroking());
  }

  protected placed(x: number, y: number): Point {
    const [cos, sin] = [Math.cos(this.angle), Math.sin(this.angle)];
    return [this.origin[0] + cos * x - sin * y, this.origin[1] + sin * x + cos * y];
  }

  private typeface(): { size: number; isBold: boolean } {
    const [, style, size] = /^(.*?)([\d.]+)px/.exec(this.font)!;
    return { size: Number(size), isBold: /bold|[6-9]00/.test(style) };
  }

  private filling(): Attributes | null {
    return paintAttributes('fill', this.fillStyle, this.globalAlpha);
  }

  private stroking(): Attributes | null {
    const paint = paintAttributes('stroke', this.strokeStyle, this.globalAlpha);
    if (!paint || !(this.lineWidth > 0)) return null;
    return {
      fill: 'none',
      ...paint,
      'stroke-width': this.lineWidth !== 1 && this.lineWidth,
      'stroke-linecap': this.lineCap !== 'butt' && this.lineCap,
      'stroke-linejoin': this.lineJoin !== 'miter' && this.lineJoin,
      'stroke-dasharray': this.dash.length > 0 && this.dash.join(' '),
      'stroke-dashoffset': this.lineDashOffset || undefined,
    };
  }

  /** A rectangle by itself: the path in hand stays as it is. */
  private outlineOf(x: number, y: number, width: number, height: number): string {
    const inHand = this.path;
    this.beginPath();
    this.rect(x, y, width, height);
    const outline = this.path;
    this.path = inHand;
    return outline;
  }

  private draw(markup: string): Mark {
    this.marks.push({ clips: this.clips, markup });
    return this.marks.at(-1)!;
  }

  private drawPath(d: string, paint: Attributes | null): void {
    if (paint && d !== '') this.draw(element('path', { d, ...paint }));
  }

  private drawText(text: string, x: number, y: number, maxWidth: number | undefined, paint: Attributes | null): void {
    const { size, isBold } = this.typeface();
    const [left, baseline] = this.placed(x, y + size * (BASELINE_DROPS[this.textBaseline] ?? 0)).map(short);
    if (!paint || text === '' || !Number.isFinite(left + baseline)) return;
    const attributes = {
      x: left,
      y: baseline,
      transform: this.angle !== 0 && `rotate(${short((180 * this.angle) / Math.PI)} ${left} ${baseline})`,
      'text-anchor': ANCHORS[this.textAlign],
      'font-size': size,
      'font-weight': isBold && 'bold',
      ...(this.measureText(text).width > (maxWidth ?? Infinity) + 1 && {
        textLength: maxWidth,
        lengthAdjust: 'spacingAndGlyphs',
      }),
      ...paint,
    };
    this.draw(element('text', attributes, escapeXml(text.replace(/[\t\n\r]/g, ' '))));
  }
}
