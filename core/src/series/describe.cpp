#include <numeric>

#include "arosm/data.h"
#include "model/estimable.h"
#include "model/spec_rules.h"
#include "series/frame.h"
#include "support/lists.h"
#include "support/notices.h"

namespace arosm {

Description describe(const Data& data, const ModelSpec& spec) {
  const Frame frame(data);
  Description description;
  description.levels = data.levels;
  description.counts = countLevels(frame.levels(), frame.levelCount());
  description.series = sizeOf(frame.series());
  description.pairs = frame.pairs();
  description.wouldBridge = frame.wouldBridge();
  description.rows = frame.rowCount();
  description.missing = frame.rowCount() - std::accumulate(description.counts.begin(), description.counts.end(), 0);
  for (const SeriesSpan& span : frame.series()) {
    description.absent += frame.time(span.end - 1) - frame.time(span.begin) + 1 - (span.end - span.begin);
  }
  Names unseen;
  for (int k = 0; k < frame.levelCount(); ++k) {
    if (description.counts[k] == 0) unseen.push_back(data.levels[k]);
  }
  if (!unseen.empty()) {
    warn(description, "level-unseen", {quoteAll(unseen), unseen.size() == 1 ? " never occurs." : " never occur."});
  }
  if (!covariatesOf(spec).empty()) description.knotCounts = knotCountsOf(spec, Frame(data, needsOf(spec)));
  return description;
}

}  // namespace arosm
