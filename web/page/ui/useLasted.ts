import { useEffect, useState } from 'preact/hooks';

/** A wait shorter than this shows nothing, so that the page does not flicker. */
const DELAY_MS = 400;

/** Whether a wait has lasted long enough to be shown. */
export function useLasted(isWaiting: boolean): boolean {
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    setDue(false);
    if (!isWaiting) return;
    const timer = setTimeout(() => setDue(true), DELAY_MS);
    return () => clearTimeout(timer);
  }, [isWaiting]);
  return isWaiting && isDue;
}
