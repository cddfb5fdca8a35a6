using BinSketch.Analysis.Sets;
using BinSketch.Search;

namespace BinSketch.Analysis.Join;

/// <summary>Finds the nearest neighbours of every set that is no reference, with a search for each.</summary>
internal static class NeighbourJoin
{
    /// <param name="sets">Ties go to the lower ordinal.</param>
    /// <param name="blockOf">As for <see cref="Blocks.Of"/>.</param>
    /// <param name="criteria">What a neighbour is, and how many are wanted.</param>
    /// <param name="frequencies">Weighs the features under the measure idf; null under any other.</param>
    /// <param name="job">The job.</param>
    /// <param name="found">Takes the neighbours of one set, best first, on any thread.</param>
    public static void Run(
        SetList sets,
        int[]? blockOf,
        Criteria criteria,
        FrequencyTable? frequencies,
        JobContext job,
        Action<List<ScoredPair>> found
    )
    {
        var done = 0;
        job.Progress.Expect(sets.Own);
        foreach (var (ordinals, block) in Blocks.Of(sets, blockOf))
        {
            var index = new SetIndex(block, job, isWide: criteria.Mode == SearchMode.Exact)
            {
                IsWideAtAnySize = frequencies is not null,
            };
            index.AddAll(Enumerable.Range(0, block.Targets));
            index.Publish();
            int[] queries = [.. Enumerable.Range(block.References, block.Own)];
            block.ForEach(queries, job, (reader, query) =>
            {
                var matches = index.Search(Weigh(reader.Read(query), frequencies), criteria, reader, other =>
                    other != query
                );
                var pairs = matches.Take(criteria.K).Select(match => new ScoredPair(match.Rank, query, match.Ordinal));
                found([.. pairs.Select(pair => pair.At(ordinals))]);
            });
            done += block.Own;
        }

        job.Progress.Advance(sets.Own - done);
    }

    private static QuerySet Weigh(QuerySet query, FrequencyTable? frequencies) =>
        frequencies is null ? query : query.WithWeights(frequencies.Count(query.Features!).Weights());
}
