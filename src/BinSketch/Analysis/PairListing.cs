using System.Diagnostics;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>Answers a search that has no query with the best k pairs.</summary>
internal static class PairListing
{
    public static SearchAnswer List(
        Func<CollectionView> open,
        SearchRequest request,
        Criteria criteria,
        Quotas quotas,
        string scratchDirectory,
        CancellationToken cancellation
    )
    {
        if (criteria.Threshold is null)
        {
            throw BinSketchException.Invalid(
                $"Give a query ('id', 'indices', 'tokens', 'text', 'categories' or 'bits'), "
                    + $"or a {Mention.Option("threshold")} to list the similar pairs."
            );
        }

        Criteria.RefuseIdf(criteria.Measure);
        var started = Stopwatch.GetTimestamp();
        using var view = open();
        var job = JobContext.Of(quotas, scratchDirectory, new Progress(), cancellation);
        var selection = Selection.ById(new JobInput(view), criteria.Filter, cancellation);
        var pairs = ScratchFile.Guard(() => FindBest(selection.Sets, criteria, job));
        using var reader = view.OpenReader();
        return Answers.Of(
            request,
            criteria,
            Answers.Collect(criteria.Page(pairs).Select(ResultOf), quotas),
            pairs.Count,
            started
        );

        SearchResult ResultOf(ScoredPair pair)
        {
            var query = selection.Rows[pair.Query];
            var other = selection.Rows[pair.Other];
            var keepsFeatures = view.Definition.KeepFeatures;
            var overlap =
                criteria.Mode == SearchMode.Estimate
                    ? Comparisons.OverlapOf(
                        QuerySet.Of(query, reader, keepsFeatures),
                        QuerySet.Of(other, reader, keepsFeatures),
                        other.Estimator.SketchBits
                    )
                    : default;
            return Answers.ResultOf(new Hit(pair.Rank, other, overlap), criteria, reader) with { QueryId = query.Id };
        }
    }

    /// <summary>The best pairs, up to the criteria's capacity, best first.</summary>
    private static List<ScoredPair> FindBest(SetList sets, Criteria criteria, JobContext job)
    {
        var best = criteria.NewTopK<ScoredPair>();
        PairJoin.Run(sets, criteria, job, Keep, FloorFor);
        return best.Sorted();

        // A later query loses every tie, so it must beat the worst pair kept.
        // That ends the searches of many copies of one document at once.
        double FloorFor(int query)
        {
            lock (best)
            {
                return query > best.Worst?.Query ? Math.BitIncrement(best.Floor) : best.Floor;
            }
        }

        void Keep(List<ScoredPair> pairs)
        {
            lock (best)
            {
                pairs.ForEach(pair => best.Offer(pair));
            }
        }
    }
}
