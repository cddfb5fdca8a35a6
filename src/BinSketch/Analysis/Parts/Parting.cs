using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Parts;

/// <summary>Cuts a roster into parts, of which two fit a job's memory.</summary>
internal sealed class Parting(IRoster roster, JobContext job)
{
    private int FirstOwn => roster.References ?? 0;

    /// <summary>Tasks in which each own document meets each of its targets once.</summary>
    /// <param name="bothWays">
    /// Whether two own documents of different parts meet with either as the query, and not only with the earlier.
    /// </param>
    public List<PartTask> Tasks(bool bothWays)
    {
        var own = Cut(FirstOwn, roster.Bytes.Count);
        if (roster.References is { } count)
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
        return roster.References is not null || tasks.Count == 1
            ? tasks
            :
            [
                .. tasks
                    .Where(task => task.Against is not null)
                    .Select(task => new PartTask(task.Own.Concat(task.Against!))),
            ];
    }

    /// <summary>Tasks that each have some whole groups of ordinals.</summary>
    /// <param name="members">Ordinals, with those of a group side by side.</param>
    /// <param name="groupOf">Gives an ordinal's group.</param>
    /// <param name="shared">An ordinal that every task has too.</param>
    public List<PartTask> Pack(int[] members, Func<int, int> groupOf, int? shared)
    {
        List<PartTask> tasks = [];
        var start = 0;
        var bytes = 0L;
        for (var end = 1; end <= members.Length; end++)
        {
            bytes += roster.Bytes[members[end - 1]];
            if (
                end == members.Length
                || (bytes >= job.MemoryBytes / 2 && groupOf(members[end]) != groupOf(members[end - 1]))
            )
            {
                int[] ordinals = [.. members[start..end].Union(shared is { } ordinal ? [ordinal] : []).Order()];
                var references = roster.References is null ? null : ordinals.Where(ordinal => ordinal < FirstOwn);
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
            bytes += roster.Bytes[ordinal];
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
