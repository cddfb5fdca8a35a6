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
        var own = Parts(FirstOwn, documents.Bytes.Count);
        if (documents.References is { } count)
        {
            var references = Parts(0, count);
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
        foreach (var (start, end) in Cut(members.Length, position => members[position], groupOf))
        {
            int[] ordinals = [.. members[start..end].Union(shared is { } ordinal ? [ordinal] : []).Order()];
            var references = documents.References is null ? null : ordinals.Where(ordinal => ordinal < FirstOwn);
            tasks.Add(new(ordinals.Where(ordinal => ordinal >= FirstOwn), references));
        }

        return tasks;
    }

    private List<IEnumerable<int>> Parts(int first, int end)
    {
        var ranges = Cut(end - first, position => first + position, groupOf: ordinal => ordinal);
        return [.. ranges.Select(range => Enumerable.Range(first + range.Start, range.End - range.Start))];
    }

    /// <summary>Cuts a list of documents wherever a part has half the job's memory, but never within a group.</summary>
    private IEnumerable<(int Start, int End)> Cut(int count, Func<int, int> ordinalAt, Func<int, int> groupOf)
    {
        var start = 0;
        var bytes = 0L;
        for (var end = 1; end <= count; end++)
        {
            var last = ordinalAt(end - 1);
            bytes += documents.Bytes[last];
            if (end == count || (bytes >= job.MemoryBytes / 2 && groupOf(ordinalAt(end)) != groupOf(last)))
            {
                yield return (start, end);
                start = end;
                bytes = 0;
            }
        }
    }
}
