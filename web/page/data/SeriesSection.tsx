import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { isFine } from '../../analysis/bridging';
import { timeLabel } from '../../data/time-axis';
import type { DataSummary, TimeAxis, Track } from '../../data/types';
import { ChartFigure } from '../charts';
import { useAnswer } from '../state/useAnswer';
import { AnswerStatus, Button, Control, Section } from '../ui';
import { labelsOf } from './level-order';
import { lengthOf, shifted, zoomed, type Span } from './plot/span';
import { stepPlot, stepTable } from './plot/step-plot';
import { useZoom } from './plot/useZoom';
import { seriesTitle } from './series-title';

interface Shown {
  track: Track;
  axis: TimeAxis;
  levels: string[];
  title: string;
  hasFineStep: boolean;
}

const wholeOf = ({ steps }: Track): Span => [steps[0], steps[steps.length - 1]];

function SeriesPlot({ title, children, ...shown }: Shown & { children: JSX.Element | false }): JSX.Element {
  const { track, axis } = shown;
  const whole = wholeOf(track);
  const { span, setSpan, attach } = useZoom(whole);
  const plotted = { ...shown, span };
  const control = (label: string, sign: string, next: Span): JSX.Element => (
    <Button small aria-label={label} aria-disabled={String(next) === String(span)} onClick={() => setSpan(next)}>
      {sign}
    </Button>
  );
  const hasGaps = useMemo(() => track.steps.length < lengthOf(whole) || track.ranks.includes(0), [track]);
  return (
    <>
      <div class="data-toolbar">
        {children}
        <Control name="zoom">
          <div class="data-zoom" role="group" aria-label="Zoom">
            <span class="hint" role="status">
              {span.map((step) => timeLabel(axis, step, track.series)).join(' to ')}
            </span>
            <span class="row">
              {control('Earlier', '←', shifted(whole, span, -0.5))}
              {control('Later', '→', shifted(whole, span, 0.5))}
              {control('Zoom in', '+', zoomed(whole, span, 1 / 3))}
              {control('Zoom out', '−', zoomed(whole, span, 3))}
              {control('Show all', 'All', whole)}
            </span>
          </div>
        </Control>
      </div>
      <ChartFigure
        id="series"
        title={title}
        spec={(theme, width) => stepPlot(plotted, theme, width)}
        table={() => stepTable(plotted)}
        deps={[track, ...span]}
        onChart={attach}
        note={`Drag across the plot to zoom in; double-click to see it all.${hasGaps && !shown.hasFineStep ? ' Shaded times have no value.' : ''}`}
      />
    </>
  );
}

interface SectionProps {
  summary: DataSummary;
  series?: string;
  title: string;
  lead?: string;
  /** The choice of the series. */
  children: JSX.Element | false;
}

export function SeriesSection({ summary, series, children, ...heading }: SectionProps): JSX.Element {
  const answer = useAnswer('track', { series });
  // A track is drawn with the levels and times that it was read with, even while a newer one is on its way.
  const shown = useMemo((): Shown | undefined => {
    const title = [summary.options.response ?? 'Level', series && seriesTitle(summary, series)]
      .filter(Boolean)
      .join(' in ');
    return (
      answer.value && {
        track: answer.value,
        axis: summary.axis!,
        levels: labelsOf(summary),
        title,
        hasFineStep: isFine(summary.spacing),
      }
    );
  }, [answer.value]);

  return (
    <Section name="series" {...heading}>
      <AnswerStatus answer={answer} label="Drawing the series" />
      {shown && <SeriesPlot {...shown}>{children}</SeriesPlot>}
    </Section>
  );
}
