using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Model;
using BinSketch.Scoring;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// Asks every shard of a collection, and has all their answers or throws. Null means that the version is out of date.
/// </summary>
internal sealed class Fanout(ShardCalls calls, Placement placement, Members members, NodeOptions options)
{
    private static readonly TimeSpan DeadlineMargin = TimeSpan.FromSeconds(10);

    public async Task<IndexStats?> DescribeAsync(CollectionVersion collection, CancellationToken cancellation)
    {
        var answers = await AskAsync(collection, ShardRequest.Describing([]), cancellation);
        return answers is null
            ? null
            : IndexStats.Sum([
                .. answers.Select(answer => new IndexStats(answer.Documents, answer.Bytes, answer.Saturated)),
            ]);
    }

    /// <summary>How many documents of all shards have each of some sorted features.</summary>
    public async Task<Frequencies?> CountAsync(
        CollectionVersion collection,
        ulong[] features,
        CancellationToken cancellation
    )
    {
        var answers = await AskAsync(collection, ShardRequest.Describing([]) with { Counted = features }, cancellation);
        return answers is null
            ? null
            : Frequencies.Sum(
                features.Length,
                answers.Select(answer => new Frequencies(answer.Documents, answer.Counts!))
            );
    }

    /// <summary>For each query, the best hits of all shards, up to a capacity.</summary>
    public async Task<ShardFindings[]?> SearchAsync(
        CollectionVersion collection,
        ShardQuery[] queries,
        int capacity,
        CancellationToken cancellation
    )
    {
        var answers = await AskAsync(collection, new ShardRequest([], queries, capacity), cancellation);
        return answers is null ? null : [.. Enumerable.Range(0, queries.Length).Select(Merge)];

        ShardFindings Merge(int query) =>
            answers.Aggregate(new ShardFindings([], Verified: 0), (best, answer) =>
                best.Merge(answer.Findings[query], capacity)
            );
    }

    private static bool IsMisunderstood(ShardRequest request, ShardAnswer[] answers) =>
        !Array.TrueForAll(answers, answer => answer.KnowsWeightsAndCeilings)
        && (request.Counted is not null || request.Queries.Any(query => query is not { Weights: null, Ceiling: null }));

    private static BinSketchException Unavailable(CollectionVersion collection, string why, Wording? more = null) =>
        new(
            ErrorKind.Unavailable,
            $"A shard of '{collection.Definition.Name}' {why}, and an answer without it would be partial. "
                + $"Try again in a few seconds{more ?? ""}."
        );

    private async Task<ShardAnswer[]?> AskAsync(
        CollectionVersion collection,
        ShardRequest request,
        CancellationToken cancellation
    )
    {
        members.RequireEnough();

        // The caller may hold the collection's lock, so no silent node may keep it waiting. A search's own limit comes
        // first.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.QueryTime + DeadlineMargin);
        ShardAnswer[] answers;
        try
        {
            answers = await calls.AskAsync(placement.Of(collection), request, deadline.Token).WaitAsync(deadline.Token);
            deadline.Token.ThrowIfCancellationRequested();
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Unavailable(collection, "did not answer in time", $"{Mention.OrRaise("QueryTimeSeconds")}");
        }
        finally
        {
            await deadline.CancelAsync();
        }

        return ShardCalls.WorstOf(answers) switch
        {
            ShardState.Unreachable => throw Unavailable(collection, "is on a node that does not answer"),
            ShardState.CutOff => throw Unavailable(collection, "cannot read PostgreSQL"),
            ShardState.Loading => throw Unavailable(collection, "is still loading"),
            ShardState.MovedOn => null,
            _ when IsMisunderstood(request, answers) => throw Unavailable(
                collection,
                "is on a node of an earlier release, which does not know this search"
            ),
            _ => answers,
        };
    }
}
