using BinSketch.Analysis.Sets;

namespace BinSketch.Cluster.Jobs;

/// <summary>The documents that one worker loads, by their ordinals, each list rising.</summary>
/// <param name="Own">The documents that are compared.</param>
/// <param name="Against">What they are compared with; null for each other.</param>
internal sealed record PartTask(IEnumerable<int> Own, IEnumerable<int>? Against = null);

/// <summary>Cuts the documents of a job into parts, of which two fit a job's memory.</summary>
internal sealed class Partitioning(JobDocuments documents, JobContext job)
{
    private int FirstOwn => documents.References ?? 0;

    /// <summary>Tasks in which each own document meets each of its targets once.</summary>
    /// <param name="bothWays">
    /// Whether two own documents of different parts meet with either as the query, and not only with the earlier.
    /// </param>
    public List<PartTask> Tasks(bool bothWays)
    {
        var own = Cut(FirstOwn, documents.Bytes.Count);
        if (documents.References is { } count)
        {
            var references = Cut(0, count);
            return [.. own.SelectMany(_ => references, (queries, targets) => new PartTask(queries, targets))];
        }

        return
        [
            .. from queries in own.Index()
            from targets in own.Index()
            where bothWays || queries.Index <= targets.Index
            select new PartTask(queries.Item, queries.Index == targets.Index ? null : targets.Item),
        ];
    }

    /// <summary>Tasks in which any two documents that the job compares are together at least once.</summary>
    public List<PartTask> Unions()
    {
        var tasks = Tasks(bothWays: false);
        return documents.References is not null || tasks.Count == 1
            ? tasks
            :
            [
                .. tasks
                    .Where(task => task.Against is not null)
                    .Select(task => new PartTask(task.Own.Concat(task.Against!))),
            ];
    }

    /// <summary>Tasks that each have some whole groups of documents.</summary>
    /// <param name="members">Ordinals, with those of a group side by side.</param>
    /// <param name="groupOf">Gives a document's group.</param>
    /// <param name="shared">A document that every task has too.</param>
    public List<PartTask> Pack(int[] members, Func<int, int> groupOf, int? shared)
    {
        List<PartTask> tasks = [];
        var start = 0;
        var bytes = 0L;
        for (var end = 1; end <= members.Length; end++)
        {
            bytes += documents.Bytes[members[end - 1]];
            if (
                end == members.Length
                || (bytes >= job.MemoryBytes / 2 && groupOf(members[end]) != groupOf(members[end - 1]))
            )
            {
                int[] ordinals = [.. members[start..end].Union(shared is { } ordinal ? [ordinal] : []).Order()];
                var references = documents.References is null ? null : ordinals.Where(ordinal => ordinal < FirstOwn);
                tasks.Add(new(ordinals.Where(ordinal => ordinal >= FirstOwn), references));
                start = end;
                bytes = 0;
            }
        }

        return tasks;
    }

    private List<IEnumerable<int>> Cut(int start, int end)
    {
        List<IEnumerable<int>> parts = [];
        var bytes = 0L;
        for (var ordinal = start; ordinal < end; ordinal++)
        {
            bytes += documents.Bytes[ordinal];
            if (ordinal == end - 1 || bytes >= job.MemoryBytes / 2)
            {
                parts.Add(Enumerable.Range(start, ordinal + 1 - start));
                start = ordinal + 1;
                bytes = 0;
            }
        }

        return parts;
    }
}
