#include "arosm/backtest.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "estimation/effect_posterior.h"
#include "inference/summary.h"
#include "model/estimable.h"
#include "model/spec_rules.h"

#include "prediction/predictive.h"
#include "prediction/score_ledger.h"
#include "series/follow_up.h"
#include "series/split.h"
#include "support/lists.h"
#include "support/notices.h"
#include "support/statistics.h"
#include "support/tasks.h"

namespace arosm {
namespace {

class Scoreboard {
 public:
  explicit Scoreboard(int horizon) : byHorizon_(horizon) {}

  void add(int step, std::span<const double> distribution, int truth, bool withLogScore) {
    byHorizon_[step].add(distribution, truth, withLogScore);
    overall_.add(distribution, truth, withLogScore);
  }

  BacktestEntry entry() const {
    BacktestEntry result{{}, overall_.mean()};
    for (const Scorer& scorer : byHorizon_) result.byHorizon.push_back(scorer.mean());
    return result;
  }

 private:
  std::vector<Scorer> byHorizon_;
  Scorer overall_;
};

// All series are cut at one time, so that no fit sees any series' future.
class Roller {
 public:
  Roller(const Frame& frame, const BacktestOptions& options)
      : frame_(frame),
        options_(options),
        needs_(checkedNeeds(options.models, frame.levelCount())),
        covariates_(frame.covariatePositions(needs_.covariates)),
        common_(frame.usableRows(needs_)),
        course_(frame, covariates_, options.future),
        origins_(findOrigins()),

        boards_(options.models.size() + 2, Scoreboard(options.horizon)),
        ledger_(frame, origins_, {options.errors, options.cluster}) {
    // The marginal baseline is the saturated chain of order 0.
    for (const ModelSpec& spec : options.models) specs_.push_back(withoutDates(spec));
    specs_.push_back({.family = Family::kMarkov, .order = 0});
  }

  const Rows& origins() const { return origins_; }

  // For blocks of origins that follow each other, each with its rows in rising order. Per block it gives the refits'
  // statuses and the levels that all of them have seen; then, per origin, each model's distributions.
  NumberTable forecast(std::span<const Rows> blocks, const std::function<void(const Rows&)>& onBlock) const {
    NumberTable table;
    std::vector<Model> models(specs_.size());
    for (const Rows& block : blocks) {
      onBlock(block);
      double lastTime = frame_.time(block[0]);
      for (const int origin : block) lastTime = std::min(lastTime, frame_.time(origin));
      const Frame past = frame_.withMeansUpTo(lastTime);
      table.push_back(refit(past, lastTime, &block != blocks.data(), models));
      Numbers& seen = table.emplace_back();
      for (int level = 0; level < frame_.levelCount(); ++level) {
        const auto occurs = [&](const Model& model) { return model.occurs(level); };
        seen.push_back(std::all_of(models.begin(), models.end(), occurs) ? 1 : 0);
      }
      addDistributions(past, models, block, table);
      if (options_.onStep) options_.onStep(stepOf(block, std::span(table).last(block.size())));
    }
    return table;
  }

  void score(std::span<const Rows> blocks, const NumberTable& table) {
    auto next = table.begin();
    for (const Rows& block : blocks) {
      for (const double status : *next++) {
        if (static_cast<Status>(status) == Status::kFailed) ++unfinished_;
        if (static_cast<Status>(status) == Status::kSeparated) ++separated_;
      }
      const Numbers& seen = *next++;
      for (const int origin : block) score(origin, *next++, seen);
    }
  }

  void writeTo(Backtest& result) const {
    const int count = sizeOf(options_.models);
    for (int i = 0; i < count; ++i) result.models.push_back(boards_[i].entry());
    result.baselines = {.lastLevel = boards_[count + 1].entry(), .marginal = boards_[count].entry()};
    result.unseen = unseen_;
    if (unseen_ > 0) {
      warn(result, "outcome-unseen",
           {"In ", counted(unseen_, "forecast"), " a level came that the training window had not seen. ",
            "Those count in the ranked probability score and the hit rate, but in no log score."});
    }
    for (int i = 0; i < count; ++i) {
      const int impossible = result.models[i].overall.impossible;
      if (impossible == 0) continue;
      warn(result, "no-log-score",
           {"The model in row ", i + 1, " has no log score: in ", counted(impossible, "forecast"),
            " it gave probability 0 to the level that came."});
    }
    if (result.baselines.lastLevel.overall.impossible > 0) {
      warn(result, "baseline-no-log-score", {"The last level has no log score: it gives every change probability 0."});
    }
    if (unfinished_ > 0) warn(result, "refits-failed", {counted(unfinished_, "refit"), " stopped short of a maximum."});
    if (separated_ > 0) {
      warn(result, "refits-separated",
           {"In ", counted(separated_, "refit"), " an estimate ran to infinity. Such a fit is too ",
            "sure of itself, and its log score is arbitrary: go by the ranked probability score."});
    }
    writeDifferences(result);
  }

 private:
  Numbers refit(const Frame& past, double lastTime, bool isWarm, std::vector<Model>& models) const {
    Numbers statuses;
    for (int i = 0; i < sizeOf(specs_); ++i) {
      const Rows rows = frame_.usableRowsUpTo(lastTime, needsOf(specs_[i]));
      const Estimation estimation =
          estimate({past, past.levels(), rows}, specs_[i], {.from = isWarm ? &models[i] : nullptr, .polishes = true});
      statuses.push_back(static_cast<int>(summarise(estimation, frame_.data().levels).status));
      models[i] = estimation.model;
    }
    return statuses;
  }

  // A list per origin: [model][step][level]. Each series' past is read once.
  void addDistributions(const Frame& past, const std::vector<Model>& models, const Rows& origins,
                        NumberTable& table) const {
    const std::size_t first = table.size();
    table.resize(first + origins.size());
    CovariateCourse course(past, covariates_, options_.future);
    for (const Model& model : models) {
      PastReader pasts(frame_, frame_.levels(), model.layout.recall);
      EffectReader effects(model, {past, past.levels(), common_});
      for (int i = 0; i < sizeOf(origins); ++i) {
        const int origin = origins[i];
        const Outlook outlook{pasts.through(origin), conditionsAfter(model, course, origin, stepsAhead(origin)),
                              effects.through(origin)};
        for (const Numbers& distribution : quickDistributions(model, outlook, origin))
          append(table[first + i], distribution);
      }
    }
  }

  // Each level that came within the horizon, with the distribution that each board gave it.
  using OutcomeVisitor = std::function<void(int step, int row, const std::vector<std::span<const double>>&)>;
  void forEachOutcome(int origin, std::span<const double> distributions, const OutcomeVisitor& visit) const {
    const std::size_t steps = stepsAhead(origin);
    Numbers lastLevel(frame_.levelCount());
    lastLevel[frame_.levels()[origin]] = 1;
    std::vector<std::span<const double>> given(boards_.size(), lastLevel);
    for (int row = origin + 1, last = lastRowAhead(origin); row <= last; ++row) {
      const int step = static_cast<int>(frame_.time(row) - frame_.time(origin)) - 1;
      for (int i = 0; i < sizeOf(specs_); ++i)
        given[i] = distributions.subspan((i * steps + step) * lastLevel.size(), lastLevel.size());
      if (frame_.levels()[row] != kNoLevel) visit(step, row, given);
    }
  }

  void score(int origin, std::span<const double> distributions, const Numbers& seen) {
    forEachOutcome(origin, distributions, [&](int step, int row, const auto& given) {
      const Level truth = frame_.levels()[row];
      if (seen[truth] == 0) ++unseen_;
      Numbers scores;
      for (int i = 0; i < sizeOf(boards_); ++i) {
        boards_[i].add(step, given[i], truth, seen[truth] > 0);
        scores.push_back(rankedProbabilityScore(given[i], truth));
      }
      ledger_.add(origin, step, row, scores);
    });
  }

  BacktestStep stepOf(const Rows& block, std::span<const Numbers> distributions) const {
    BacktestStep told{0, Numbers(boards_.size())};
    for (int at = 0; at < sizeOf(block); ++at) {
      forEachOutcome(block[at], distributions[at], [&](int /*step*/, int row, const auto& given) {
        ++told.forecasts;
        for (int i = 0; i < sizeOf(given); ++i)
          told.scoreSums[i] += rankedProbabilityScore(given[i], frame_.levels()[row]);
      });
    }
    return told;
  }

  // In order of time: the rows that every model can forecast from, after the training share.
  Rows findOrigins() const {
    requireVariation({frame_, frame_.levels(), common_}, needs_.order);
    Numbers times;
    for (const int row : common_) times.push_back(frame_.time(row));
    times = sortedKnown(times);
    const double first = times[static_cast<std::size_t>(options_.training * (sizeOf(times) - 1))];
    Rows all;
    for (const int row : common_) {
      const int origin = frame_.depth(row) > 0 || frame_.bridges() ? frame_.previous(row) : -1;
      if (origin >= 0 && frame_.time(origin) >= first && lastRowAhead(origin) >= row && canStartFrom(origin))
        all.push_back(origin);
    }
    std::sort(all.begin(), all.end(), [&](int left, int right) {
      return std::pair(frame_.time(left), left) < std::pair(frame_.time(right), right);
    });
    const std::size_t count = std::min<std::size_t>(all.size(), options_.origins);
    Rows subsample;
    for (std::uint64_t i = 0; i < count; ++i) subsample.push_back(all[i * all.size() / count]);
    return subsample;
  }

  bool isPart(const std::string& name) const {
    return std::any_of(needs_.split.begin(), needs_.split.end(),
                       [&](const std::string& whole) { return isPartOf(name, whole); });
  }

  bool isHeld() const { return options_.future == CovariateFuture::kHeld; }

  bool canStartFrom(int origin) const {
    bool hasValues = true;
    course_.forEachStep(origin, 1, [&](const CovariateRun& run) {
      for (const int position : covariates_) hasValues &= !std::isnan(run.values[position]);
    });
    return hasValues;
  }

  // Those that some forecast would not be told rightly, were they held.
  Names unforeseenCovariates() const {
    Names names;
    for (const int position : covariates_) {
      if (isPart(frame_.data().covariates[position].name)) continue;
      const auto valuesAfter = [&](CovariateCourse& course, int origin) {
        Numbers values;
        course.forEachStep(origin, stepsAhead(origin),
                           [&](const CovariateRun& run) { values.push_back(run.values[position]); });
        return values;
      };
      CovariateCourse known(frame_, {position});
      CovariateCourse held(frame_, {position}, CovariateFuture::kHeld);
      const auto differs = [&](int origin) { return valuesAfter(known, origin) != valuesAfter(held, origin); };
      if (std::any_of(origins_.begin(), origins_.end(), differs))
        names.push_back(frame_.data().covariates[position].name);
    }
    return names;
  }

  ModelDifferences differencesOf(int model) const {
    const int count = sizeOf(options_.models);
    const std::vector<int> baselines{count, count + 1};
    std::vector<int> others(count);
    std::iota(others.begin(), others.end(), 0);
    std::erase(others, model);
    ModelDifferences differences{ledger_.excess(model, baselines), {}, ledger_.excess(model, others)};
    for (int step = 0; step < options_.horizon; ++step) {
      differences.baselineByHorizon.push_back(ledger_.excess(model, baselines, step));
    }
    return differences;
  }

  void writeDifferences(Backtest& result) const {
    for (int i = 0; i < sizeOf(options_.models); ++i) result.differences.push_back(differencesOf(i));
    if (const std::optional<Notice> limit = ledger_.limit()) warn(result, *limit);
    result.errorMethod = ledger_.method();
    result.future = options_.future;
    result.unforeseen = unforeseenCovariates();
    if (isHeld() || result.unforeseen.empty()) return;
    warn(result, "future-known",
         {"Forecasts are told the real future of ", quoteAll(result.unforeseen),
          ". That flatters a model where you would have to forecast it too: hold the last values to see by how much."});
  }

  // Up to the horizon, a missing covariate, or an absent time point that is not bridged.
  int lastRowAhead(int origin) const {
    int last = origin;
    for (int row = origin + 1, end = frame_.seriesOf(origin).end; row < end; ++row) {
      const bool follows = frame_.bridges() ? frame_.previous(row) >= 0 : frame_.time(row) == frame_.time(row - 1) + 1;
      const bool hasCovariates =
          frame_.hasCovariates(row, covariates_) || (frame_.bridges() && frame_.levels()[row] == kNoLevel);
      if (!follows || !hasCovariates || frame_.time(row) - frame_.time(origin) > options_.horizon) break;
      last = row;
    }
    return last;
  }

  int stepsAhead(int origin) const { return static_cast<int>(frame_.time(lastRowAhead(origin)) - frame_.time(origin)); }

  const Frame& frame_;
  const BacktestOptions& options_;
  Needs needs_;
  std::vector<int> covariates_;
  Rows common_;
  mutable CovariateCourse course_;
  Rows origins_;

  std::vector<ModelSpec> specs_;
  // The models, then the marginal frequencies, then the last level.
  std::vector<Scoreboard> boards_;
  ScoreLedger ledger_;
  int unseen_ = 0;
  int unfinished_ = 0;
  int separated_ = 0;
};

// The origins that share a refit. Those of one time are not parted.
std::vector<Rows> blocksOf(const Frame& frame, const Rows& origins, int refits) {
  const auto blockOf = [&](int i) { return static_cast<std::int64_t>(i) * refits / sizeOf(origins); };
  std::vector<Rows> blocks;
  for (int begin = 0, end = 0; begin < sizeOf(origins); begin = end) {
    const double fittedUpTo = frame.time(origins[begin]);
    while (end < sizeOf(origins) && (blockOf(end) == blockOf(begin) || frame.time(origins[end]) == fittedUpTo)) ++end;
    Rows& block = blocks.emplace_back(origins.begin() + begin, origins.begin() + end);
    std::sort(block.begin(), block.end());
  }
  return blocks;
}

}  // namespace

Backtest backtest(const Data& data, const BacktestOptions& options) {
  const Needs needs = checkedNeeds(options.models, sizeOf(data.levels));
  const bool absorbs = !needs.absorbing.empty();
  const Data followed = absorbs ? withFollowUp(Frame(data, needs), needs, Random(0, Purpose::kSample, 0)) : Data{};
  const Frame frame(absorbs ? followed : data, needs);
  requireBetween("The horizon", options.horizon, 1, 1000);
  requireBetween("The training share", options.training, 0.01, 0.99);
  requireBetween("The number of refits", options.refits, 1, kMaxRows);
  requireBetween("The number of origins", options.origins, 1, kMaxRows);
  Roller roller(frame, options);
  for (const ModelSpec& spec : options.models) requireEstimable(spec, frame);
  const Rows& origins = roller.origins();
  if (origins.empty()) {
    refuse({"Nothing is left to forecast after the training share. Lower the share or the order, ",
            frame.bridges() ? "or look further ahead." : "or use longer series."});
  }

  Backtest result;
  result.origins = sizeOf(origins);
  const std::vector<Rows> blocks = blocksOf(frame, origins, options.refits);
  result.refits = sizeOf(blocks);
  const auto runOf = [&](int task) {
    const int first = task * tuning::kRefitsPerRun;
    return std::span(blocks).subspan(first, std::min(tuning::kRefitsPerRun, sizeOf(blocks) - first));
  };
  const auto onBlock = [&](const Rows& block) {
    report(options.onProgress, static_cast<double>(&block - blocks.data()), sizeOf(blocks));
  };
  shareTasks((sizeOf(blocks) - 1) / tuning::kRefitsPerRun + 1, {},
             [&](int task) { return roller.forecast(runOf(task), onBlock); },
             [&](int task, const NumberTable& table) { roller.score(runOf(task), table); });
  roller.writeTo(result);
  return result;
}

}  // namespace arosm
