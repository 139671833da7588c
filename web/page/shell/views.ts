import type { ComponentType } from 'preact';
import type { View } from '../../analysis/saved/settings';
import { slot } from './slots';

interface ViewEntry {
  title: string;
  Content: ComponentType;
  /** Without `series`, the view is shown even where the file gives none. */
  needs: 'series' | 'file' | 'nothing';
}

export const VIEW_ENTRIES: Record<View, ViewEntry> = {
  data: { title: 'Data', Content: slot('data', 'DataView'), needs: 'file' },
  dependence: { title: 'Dependence', Content: slot('dependence', 'DependenceView'), needs: 'series' },
  fit: { title: 'Fit', Content: slot('fit', 'FitView'), needs: 'series' },
  compare: { title: 'Compare', Content: slot('compare', 'CompareView'), needs: 'series' },
  check: { title: 'Check', Content: slot('check', 'CheckView'), needs: 'series' },
  forecast: { title: 'Forecast', Content: slot('forecast', 'ForecastView'), needs: 'series' },
  simulate: { title: 'Simulate', Content: slot('simulate', 'SimulateView'), needs: 'nothing' },
};
