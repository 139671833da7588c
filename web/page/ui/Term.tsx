import type { ComponentChildren, JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';

const MARGIN = 8;

/** Under the term, or over it where there is no room, and inside the window. */
function place(popover: HTMLElement, term: DOMRect): void {
  const { width, height } = popover.getBoundingClientRect();
  const fitsBelow = term.bottom + height + MARGIN < innerHeight;
  popover.style.left = `${Math.max(MARGIN, Math.min(term.left, innerWidth - width - MARGIN))}px`;
  popover.style.top = `${fitsBelow ? term.bottom + MARGIN : term.top - height - MARGIN}px`;
}

/** A term that explains itself where it stands, on a click or a key. */
export function Term({ means, children }: { means: string; children: ComponentChildren }): JSX.Element {
  const id = useId();
  const popover = useRef<HTMLSpanElement>(null);

  function onClick(event: MouseEvent & { currentTarget: HTMLButtonElement }): void {
    const element = popover.current!;
    if (element.matches(':popover-open')) return;
    // Opened here rather than by the browser, so that it has its place before it is painted.
    event.preventDefault();
    element.showPopover();
    place(element, event.currentTarget.getBoundingClientRect());
    addEventListener('scroll', () => element.isConnected && element.hidePopover(), { once: true, capture: true });
  }

  return (
    <>
      <button type="button" class="term" popovertarget={id} aria-describedby={id} onClick={onClick}>
        {children}
      </button>
      <span ref={popover} id={id} class="term-text" popover="auto">
        {means}
      </span>
    </>
  );
}
