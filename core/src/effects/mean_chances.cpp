#include "effects/mean_chances.h"

#include <numeric>

#include "estimation/likelihood.h"
#include "model/kernel.h"
#include "support/logistic.h"

namespace arosm {
namespace {

bool readsCovariate(const Dial* dial) {
  return dial != nullptr && (dial->kind == EffectKind::kCovariate || dial->kind == EffectKind::kFirstValue);
}

// Since the last observed row of the series before this one; kNone where there is none.
double stepsSinceSeen(const Sample& sample, int row) {
  const int begin = sample.frame.seriesOf(row).begin;
  int seen = row - 1;
  while (seen >= begin && sample.levels[seen] == kNoLevel) --seen;
  return seen < begin ? kNone : sample.frame.time(row) - sample.frame.time(seen);
}

// A batch of rows as a design, in which a setting rewrites only the columns that it reaches.
class SetRows {
 public:
  SetRows(const Model& model, const Sample& sample, std::span<const int> rows, PastReader& reader)
      : model_(model), sample_(sample), kernel_(model), changed_(model.emptyPast()) {
    const int count = sizeOf(rows);
    design_ = {.width = sizeOf(model.layout.predictors), .levelCount = model.levelCount()};
    for (const int row : rows) {
      if (model.layout.effect) reader.setEffect(model.effects[sample.frame.seriesPositionOf(row)]);
      const Past older = model.order() > 0 ? reader.before(row - 1) : changed_;
      rows_.push_back({row, older, reader.before(row)});
      design_.times.push_back(sample.frame.time(row));
      design_.firstOutcome.push_back(sizeOf(rows_));
    }
    design_.values.resize(rows.size() * design_.width);
    design_.weightedShares.resize(model.layout.weighsByShares() ? rows.size() * design_.levelCount : 0);
    design_.previous.resize(count);
    design_.outcomes.resize(count);
    design_.totals.resize(count);
    chances_.resize(model.levelCount(), count);
    for (int j = 0; j < design_.width; ++j) stale_.push_back(j);
  }

  // [level][row]
  const Matrix& chancesUnder(const Setting& setting) {
    std::vector<int> reached;
    for (const Dial* dial : {setting.dial, setting.given}) {
      if (readsCovariate(dial)) append(reached, dial->columns);
      for (int j = 0; j < design_.width && dial != nullptr && !readsCovariate(dial); ++j) {
        if (model_.layout.predictors[j].ofPast) reached.push_back(j);
      }
    }
    for (const int column : reached) addOnce(stale_, column);
    for (int i = 0; i < sizeOf(rows_); ++i) {
      const Past& past = pastUnder(setting, rows_[i]);
      const std::span<double> chances(&chances_(0, i), design_.levelCount);
      if (model_.layout.family == Family::kMarkov) {
        kernel_.logWeights(past, {}, chances);
      } else {
        rewrite(i, setting, past);
        kernel_.logWeights(design_.rowsFrom(i), chances);
      }
      softmax(chances);
    }
    stale_ = reached;
    return chances_;
  }

  // Of the sum of a level's chances under the last setting. As d p = p d log p, it is the gradient of the
  // log-likelihood where each row has that level p times.
  const Vector& gradientOf(int level) {
    for (int i = 0; i < sizeOf(rows_); ++i) design_.outcomes[i] = {level, design_.totals[i] = chances_(level, i)};
    oneStepLikelihood(model_.layout, design_)->evaluate(model_.theta, Wanted::kGradient, evaluation_);
    return evaluation_.gradient;
  }

 private:
  struct Row {
    int position;
    // Before the last level, and with it.
    Past older;
    Past past;
  };

  // Of two dials, at least one is a covariate.
  const Past& pastUnder(const Setting& setting, const Row& row) {
    const auto [dial, value] = readsCovariate(setting.dial) ? std::pair(setting.given, setting.givenValue)
                                                            : std::pair(setting.dial, setting.value);
    if (dial == nullptr || readsCovariate(dial)) return row.past;
    changed_ = dial->kind == EffectKind::kLastLevel ? row.older : row.past;
    if (dial->kind == EffectKind::kLastLevel)
      changed_.observe(static_cast<Level>(value - 1), stepsSinceSeen(sample_, row.position - 1));
    if (dial->kind == EffectKind::kMemory) changed_.setWeightedMean(value);
    if (dial->kind == EffectKind::kEarlierLevel) changed_.setLag(dial->place, static_cast<Level>(value - 1));
    if (dial->kind == EffectKind::kSeriesEffect) changed_.setEffect(value);
    return changed_;
  }

  void rewrite(int i, const Setting& setting, const Past& past) {
    const auto valueOf = [&](int at) {
      if (readsCovariate(setting.dial) && setting.dial->place == at) return setting.value;
      if (readsCovariate(setting.given) && setting.given->place == at) return setting.givenValue;
      return sample_.frame.covariateValue(at, rows_[i].position);
    };
    for (const int column : stale_) {
      const Predictor& predictor = model_.layout.predictors[column];
      design_.values[i * design_.width + column] =
          predictor.standardised(predictor.value(past, predictor.outsidePart(valueOf)));
    }
    design_.previous[i] = past.atLag(1);
    if (!design_.weightedShares.empty())
      std::copy_n(past.weightedShares().begin(), design_.levelCount, &design_.weightedShares[i * design_.levelCount]);
  }

  const Model& model_;
  const Sample& sample_;
  Kernel kernel_;
  std::vector<Row> rows_;
  Past changed_;
  Design design_;
  // The columns that do not hold the rows' own values.
  std::vector<int> stale_;
  Matrix chances_;
  Evaluation evaluation_;
};

std::vector<Matrix> meansOf(const Model& model, const Sample& sample, const std::vector<Setting>& settings, int height,
                            const std::function<void(SetRows&, const Matrix& chances, Matrix& sums)>& add) {
  constexpr std::size_t kBatch = 256;
  std::vector<Matrix> means(settings.size(), Matrix::Zero(height, model.levelCount()));
  PastReader reader(sample.frame, sample.levels, model.layout.recall);
  for (std::size_t begin = 0; begin < sample.rows.size() && !settings.empty(); begin += kBatch) {
    SetRows rows(model, sample, std::span(sample.rows).subspan(begin, std::min(kBatch, sample.rows.size() - begin)),
                 reader);
    for (int i = 0; i < sizeOf(settings); ++i) add(rows, rows.chancesUnder(settings[i]), means[i]);
  }
  for (Matrix& sums : means) sums /= sizeOf(sample.rows);
  return means;
}

}  // namespace

std::vector<Matrix> meanChances(const Model& model, const Sample& sample, const std::vector<Setting>& settings) {
  return meansOf(model, sample, settings, 1, [&](SetRows& /*rows*/, const Matrix& chances, Matrix& sums) {
    for (int i = 0; i < chances.cols(); ++i) addScaled(1, &chances(0, i), sums.data(), model.levelCount());
  });
}

std::vector<Matrix> gradientsOfMeanChances(const Model& model, const Sample& sample,
                                           const std::vector<Setting>& settings) {
  return meansOf(model, sample, settings, model.layout.size,
                 [&](SetRows& rows, const Matrix& /*chances*/, Matrix& sums) {
                   for (const int level : model.layout.levels) sums.col(level) += rows.gradientOf(level);
                 });
}

}  // namespace arosm
