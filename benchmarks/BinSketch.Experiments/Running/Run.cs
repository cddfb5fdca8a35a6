using BinSketch.Experiments.Algorithms;
using BinSketch.Experiments.Data;
using BinSketch.Experiments.Measuring;

namespace BinSketch.Experiments.Running;

/// <summary>The experiments on one corpus.</summary>
/// <param name="corpus">At least two documents.</param>
/// <param name="plan">How much to measure.</param>
/// <param name="only">The name of the one experiment to run; null for all.</param>
/// <param name="log">Receives progress messages.</param>
internal sealed class Run(Corpus corpus, Plan plan, string? only, Action<string> log)
{
    public List<Row> Rows()
    {
        var rows = only == TimeExperiment.Name ? [] : Accuracy();
        foreach (var algorithm in Wants(TimeExperiment.Name) ? Lineup.Main : [])
        {
            log($"Timing {algorithm.Name}");
            rows.AddRange(TimeExperiment.Rows(corpus, algorithm, plan));
        }

        return rows;
    }

    private bool Wants(string experiment) => (only ?? experiment) == experiment;

    /// <summary>Errors and rankings are taken from the same sketches, which are too large to keep.</summary>
    private List<Row> Accuracy()
    {
        log("Finding the true scores");
        var truth = new GroundTruth(corpus);
        var groups = only == RankingExperiment.Name ? [] : PairGroup.Find(corpus, truth, plan);
        var error = new ErrorExperiment(Wants(ErrorExperiment.Name) ? groups : []);
        var ranking = new RankingExperiment(corpus, truth, plan);
        var splits = Wants(RankingExperiment.Name) ? Math.Min(plan.Splits, plan.Seeds) : 0;
        var seeds = Wants(ErrorExperiment.Name) ? plan.Seeds : splits;
        for (var seed = 1; seed <= seeds; seed++)
        {
            if (seed <= splits)
            {
                ranking.Begin(seed);
            }

            foreach (var algorithm in Lineup.Main.Concat(Lineup.Variants))
            {
                var shapes = plan.Shapes(corpus, algorithm);
                var remark = shapes is [] ? " is left out, as the largest set needs too wide a sketch" : "";
                log($"Seed {seed} of {seeds}: {algorithm.Name}{remark}");
                var make = new Lazy<Func<Shape, Sketches>>(() => algorithm.Prepare(corpus, seed, shapes));
                foreach (var shape in shapes)
                {
                    var sketches = make.Value(shape);
                    error.Observe(algorithm, shape, sketches);
                    if (seed <= splits)
                    {
                        ranking.Observe(algorithm, shape, sketches);
                    }
                }
            }
        }

        List<Row> rows = [.. error.Rows(), .. ranking.Rows()];
        LogUnreachedThresholds(rows, ErrorExperiment.Name, "pair");
        LogUnreachedThresholds(rows, RankingExperiment.Name, "query and document");
        return [.. rows, .. Wants(TheoremExperiment.Name) ? TheoremExperiment.Rows(corpus, groups, plan, log) : []];
    }

    private void LogUnreachedThresholds(List<Row> rows, string experiment, string what)
    {
        if (!Wants(experiment))
        {
            return;
        }

        foreach (var measure in new[] { Measure.Jaccard, Measure.Cosine })
        {
            var reached = rows.Where(row => row.Experiment == experiment && row.Measure == measure)
                .Select(row => row.Threshold)
                .ToHashSet();
            var unreached = Array.FindAll(plan.Thresholds, threshold => !reached.Contains(threshold));
            if (unreached is [var first, ..])
            {
                log($"{measure}: no {what} reached {first}, so '{experiment}' has no rows from there up.");
            }
        }
    }
}
