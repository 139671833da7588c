import { useLayoutEffect } from 'preact/hooks';
import { useApp } from './context';

/** Keeps the app busy for as long as a component is waiting for something. */
export function useAwaiting(isWaiting: boolean): void {
  const { awaited } = useApp();
  useLayoutEffect(() => {
    if (!isWaiting) return;
    awaited.value++;
    return () => void awaited.value--;
  }, [isWaiting]);
}
