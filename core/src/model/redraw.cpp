#include "model/redraw.h"

#include "model/gap_crossing.h"

namespace arosm {
namespace {

// With the rows that would count if the data had not been absorbed before them.
Rows rowsAtRisk(const Sample& sample, const Needs& needs) {
  const Frame& frame = sample.frame;
  Needs unabsorbed = needs;
  unabsorbed.absorbing.clear();
  std::vector<bool> isOpen(frame.rowCount());
  for (const int row : sample.rows) isOpen[row] = true;
  for (const SeriesSpan& span : frame.series()) {
    for (int row = frame.absorptionOf(span, needs) + 1; row < span.end; ++row) isOpen[row] = true;
  }
  Rows rows = frame.usableRows(unabsorbed);
  std::erase_if(rows, [&](int row) { return !isOpen[row]; });
  return rows;
}

void holdAbsorbed(const Needs& needs, Redrawn& drawn) {
  std::vector<bool> isAbsorbed(drawn.levels.size());
  for (const SeriesSpan& span : drawn.frame.series()) {
    const int absorption = needs.absorptionIn(drawn.levels, span);
    for (int row = absorption + 1; row < span.end; ++row) {
      isAbsorbed[row] = true;
      if (drawn.levels[row] != kNoLevel) drawn.levels[row] = drawn.levels[absorption];
    }
  }
  std::erase_if(drawn.rows, [&](int row) { return isAbsorbed[row]; });
}

}  // namespace

Redrawn redraw(Model model, const Sample& sample, const Needs& needs, Random random) {
  const bool absorbs = !needs.absorbing.empty();
  Redrawn drawn{sample.frame, sample.levels, absorbs ? rowsAtRisk(sample, needs) : sample.rows};
  for (double& effect : model.effects) effect = random.normal();
  forEachDistribution(model, drawn.sample(), [&](int row, const Past&, std::span<const double> distribution) {
    drawn.levels[row] = drawFrom(distribution, random);
  });
  if (absorbs) holdAbsorbed(needs, drawn);
  return drawn;
}

}  // namespace arosm
