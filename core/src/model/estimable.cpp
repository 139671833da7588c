#include "model/estimable.h"

#include "model/spec_rules.h"
#include "support/statistics.h"
#include "support/text.h"
#include "terms/terms.h"

namespace arosm {
namespace {

// One side of an interaction. It has no labels where it is a number.
class Side {
 public:
  Side(const std::string& name, const ModelSpec& spec, const Sample& sample) : name_(name), sample_(sample) {
    const Data& data = sample.frame.data();
    if (name != kLagName) covariate_ = &data.covariates[covariatePosition(data, name)];
    if (covariate_ != nullptr || spec.lags == LagCoding::kFactor) {
      labels_ = covariate_ != nullptr ? covariate_->categories : data.levels;
    }
  }

  int size() const { return sizeOf(labels_); }
  int cellOf(int row) const {
    return covariate_ != nullptr ? static_cast<int>(covariate_->values[row]) - 1
                                 : sample_.levels[sample_.frame.previous(row)];
  }
  std::string describe(int cell) const {
    return text({covariate_ != nullptr ? quote(name_) : "the last level", " at ", quote(labels_[cell])});
  }

 private:
  const std::string& name_;
  const Sample& sample_;
  const Covariate* covariate_ = nullptr;
  Names labels_;
};

void requireCells(const Names& pair, const ModelSpec& spec, const Sample& sample) {
  const Side first(pair[0], spec, sample);
  const Side second(pair[1], spec, sample);
  if (first.size() == 0 || second.size() == 0) return;
  // Per cell of the first that occurs, the cells of the second that it meets.
  std::vector<std::vector<bool>> met(first.size());
  std::vector<bool> occurs(second.size());
  for (const int row : sample.rows) {
    met[first.cellOf(row)].resize(second.size());
    met[first.cellOf(row)][second.cellOf(row)] = true;
    occurs[second.cellOf(row)] = true;
  }
  for (int i = 0; i < first.size(); ++i) {
    for (int j = 0; j < sizeOf(met[i]); ++j) {
      if (met[i][j] || !occurs[j]) continue;
      refuse({"The interaction of ", quoteAll(pair), " has an empty cell: no row that counts has ", first.describe(i),
              " and ", second.describe(j), ". ",
              contains(pair, std::string(kLagName)) ? "Take the lags as ranks" : "Merge categories",
              ", or leave the interaction out."});
    }
  }
}

void requireRepeatedSeries(const Sample& sample) {
  int series = 0;
  int end = 0;
  for (const int row : sample.rows) {
    if (row < end) continue;
    end = sample.frame.seriesOf(row).end;
    ++series;
  }
  if (series < 2) {
    refuse({"A series effect needs two or more series, and ",
            sample.frame.series().size() > 1 ? "only one has rows that count" : "the data have one",
            ". Name the column that tells the series apart, or leave the effect out."});
  }
  if (series == sizeOf(sample.rows)) {
    refuse(
        {"A series effect needs series with two or more rows that count, and each has one. Lower the order, or leave "
         "the effect out."});
  }
}

}  // namespace

std::map<std::string, Numbers> knotsOf(const ModelSpec& spec, const Sample& sample) {
  std::map<std::string, Numbers> knots;
  for (const auto& entry : spec.splines) {
    knots[entry.first] = covariatePredictors(entry.first, {spec, sample.frame.data(), sample.rows})[0].factors[0].knots;
  }
  return knots;
}

std::map<std::string, std::vector<int>> knotCountsOf(const ModelSpec& spec, const Frame& frame) {
  const Rows rows = frame.usableRows(needsOf(spec));
  std::map<std::string, std::vector<int>> counts;
  for (const int position : frame.covariatePositions(covariatesOf(spec))) {
    const Covariate& covariate = frame.data().covariates[position];
    if (!covariate.categories.empty() || rows.empty()) continue;
    Numbers values;
    for (const int row : rows) values.push_back(covariate.values[row]);
    values = sortedKnown(std::move(values));
    std::vector<int>& own = counts[covariate.name];
    // With fewer values than knots, a column would be dropped.
    for (int count = kFewestSplineKnots; count <= std::min(kMostSplineKnots, sizeOf(withoutRepeats(values))); ++count) {
      if (sizeOf(splineKnots(values, count)) == count) own.push_back(count);
    }
  }
  return counts;
}

void requireEstimable(const ModelSpec& spec, const Sample& sample) {
  if (sample.rows.empty()) return;
  if (spec.random) requireRepeatedSeries(sample);
  for (const auto& [name, knots] : knotsOf(spec, sample)) {
    const int wanted = spec.splines.at(name);
    if (sizeOf(knots) == wanted) continue;
    refuse({"The spline of ", quote(name), " cannot have ", wanted, " knots: so many rows share a value that only ",
            sizeOf(knots), " would differ. ", wanted > kFewestSplineKnots ? "Use fewer knots, take" : "Take",
            " it as categories, or leave the spline out."});
  }
  for (const Names& pair : spec.interactions) requireCells(pair, spec, sample);
}

void requireEstimable(const ModelSpec& spec, const Frame& frame) {
  if (spec.splines.empty() && spec.interactions.empty() && !spec.random) return;
  requireEstimable(spec, {frame, frame.levels(), frame.usableRows(needsOf(spec))});
}

}  // namespace arosm
