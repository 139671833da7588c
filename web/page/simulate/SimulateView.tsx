import type { JSX } from 'preact';
import { DependenceStudySections } from './DependenceStudy';
import { EstimatorStudySection } from './EstimatorStudy';
import { Playground } from './Playground';
import { PlaygroundTrial } from './PlaygroundTrial';

export function SimulateView(): JSX.Element {
  return (
    <>
      <Playground />
      <PlaygroundTrial />
      <EstimatorStudySection />
      <DependenceStudySections />
    </>
  );
}
