import type { Part } from '../analysis/results/sections';
import { ATTRIBUTES } from './attributes';
import STYLES from './element.css?inline';
import { showFigure } from './figure';

/** A figure starts this far before it is scrolled into view. */
const HEAD_START = '200px';

/** `<ar-osm>`: one view of one analysis, with a state, a worker and styles of its own. */
export class ArosmElement extends HTMLElement {
  static readonly observedAttributes = ATTRIBUTES;

  /** The latest result of each kind that the figure has shown. */
  results: Partial<Record<Part, unknown>> = {};

  readonly #root = this.attachShadow({ mode: 'open' });
  #run?: AbortController;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    this.#root.adoptedStyleSheets = [sheet];
  }

  connectedCallback(): void {
    this.#run?.abort();
    const { signal } = (this.#run = new AbortController());
    this.results = {};
    const frame = this.#show('status', 'Loading the figure…');
    const observer = new IntersectionObserver(
      (entries) => {
        if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
        observer.disconnect();
        this.#start(frame, signal);
      },
      { rootMargin: HEAD_START },
    );
    observer.observe(this);
    signal.addEventListener('abort', () => observer.disconnect());
  }

  disconnectedCallback(): void {
    this.#run?.abort();
    this.#run = undefined;
  }

  attributeChangedCallback(_name: string, before: string | null, after: string | null): void {
    if (this.#run && before !== after) this.connectedCallback();
  }

  #start(frame: Element, signal: AbortSignal): void {
    void showFigure(this, frame, signal, {
      onResult: (name, result) => {
        this.results = { ...this.results, [name]: result };
        this.#announce('arosm-result', { name, result });
      },
      onError: ({ message }) => {
        this.#run?.abort();
        this.#show('alert', `This figure cannot be shown. ${message}`);
        this.#announce('arosm-error', { message });
      },
    });
  }

  /** Replaces the content by a fresh frame with a message in it, and returns the frame. */
  #show(role: 'status' | 'alert', text: string): Element {
    const frame = Object.assign(document.createElement('div'), { className: 'frame' });
    const message = Object.assign(document.createElement('p'), { className: 'message', textContent: text });
    message.setAttribute('role', role);
    frame.append(message);
    this.#root.replaceChildren(frame);
    return frame;
  }

  #announce(type: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
