import type { JSX } from 'preact';
import { DependenceStudySections } from './DependenceStudy';
import { EstimatorStudySection } from './EstimatorStudy';
import { Playground } from './Playground';

export function SimulateView(): JSX.Element {
  return (
    <>
      <Playground />
      <EstimatorStudySection />
      <DependenceStudySections />
    </>
  );
}
