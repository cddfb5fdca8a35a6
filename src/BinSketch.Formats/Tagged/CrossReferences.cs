namespace BinSketch.Formats.Tagged;

/// <summary>The BibTeX entries that others take fields from, such as a conference's proceedings.</summary>
internal sealed class CrossReferences
{
    private static readonly string[] InheritedTags = ["year", "date", "booktitle"];

    private readonly TaggedRecordSource _entries;

    /// <summary>The fields that each target hands down, by its key.</summary>
    private readonly Dictionary<string, (string Tag, string Value)[]> _targets = new(StringComparer.OrdinalIgnoreCase);

    public CrossReferences(TaggedRecordSource entries, CancellationToken cancellation)
    {
        _entries = entries;
        foreach (var key in entries(cancellation).SelectMany(TargetsOf))
        {
            _targets[key] = [];
        }

        foreach (var entry in HasTargets ? entries(cancellation) : [])
        {
            if (entry.First(BibtexParser.KeyTag) is var key && IsTarget(key))
            {
                _targets[key] = [.. entry.Fields.Where(field => InheritedTags.Contains(field.Tag))];
            }
        }
    }

    public bool HasTargets => _targets.Count > 0;

    public bool IsTarget(string key) => _targets.ContainsKey(key);

    /// <summary>The entries, each with the year and the book's title of its targets after its own fields.</summary>
    public IEnumerable<TaggedRecord> ReadResolved(CancellationToken cancellation)
    {
        foreach (var entry in _entries(cancellation))
        {
            var inherited = TargetsOf(entry).SelectMany(key => _targets.GetValueOrDefault(key, []));
            entry.Fields.AddRange([.. inherited.DistinctBy(field => field.Tag)]);
            yield return entry;
        }
    }

    private static IEnumerable<string> TargetsOf(TaggedRecord entry) =>
        entry
            .Fields.Where(field => field.Tag is "crossref" or "xref" or "xdata" or "entryset")
            .SelectMany(field =>
                field.Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            );
}
