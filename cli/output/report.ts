import { reportHtml } from '../../web/analysis/export/report';
import { seriesTrack } from '../../web/data/series/engine-input';
import { seriesOverview } from '../../web/data/series/traits';
import { reportFigures } from '../../web/page/report';
import type { Run } from '../published-run';

/** The page's report, charts included. */
export function reportOf({ title, dataset, settings, results }: Run): string {
  const summary = dataset?.summary ?? null;
  const shown = dataset && {
    summary: dataset.summary,
    overview: dataset.summary.seriesNames.length > 1 ? seriesOverview(dataset) : undefined,
    firstTrack: seriesTrack(dataset),
    forecastTrack: results.forecast && seriesTrack(dataset, settings.forecast.series),
  };
  const figures = [...reportFigures(results, settings, shown ?? undefined)];
  return reportHtml({ sourceName: title, summary, settings, results, figures });
}
