using BinSketch.Files.Corpora;

namespace BinSketch.Files.Reports;

/// <summary>A record of a group that is to be shown, at its ordinal in the corpus.</summary>
internal sealed record ChosenRecord(int Ordinal, string Role, double? Score = null, string? Reason = null);

/// <summary>The records of a group that are to be shown, and the number of its others.</summary>
internal sealed record ChosenGroup(List<ChosenRecord> Records, int Unshown = 0);

/// <summary>One kind of groups or links.</summary>
/// <param name="Id">Its anchor in the page.</param>
/// <param name="Heading">Its name, in the plural.</param>
/// <param name="Explanation">What its groups are.</param>
/// <param name="Groups">The first of them, the weakest first.</param>
/// <param name="Total">The number of all.</param>
internal sealed record GroupSection(string Id, string Heading, string Explanation, List<ChosenGroup> Groups, int Total)
{
    public Marking Marking { get; init; } = Marking.OfDifferences(new());

    public IEnumerable<int> Ordinals => Groups.SelectMany(group => group.Records, (_, record) => record.Ordinal);
}

/// <summary>Shows as many groups of each section as the report has room for.</summary>
/// <param name="corpus">Names the records.</param>
/// <param name="contentAt">What the record at an ordinal holds.</param>
internal sealed class GroupSections(Corpus corpus, Func<int, RecordContent> contentAt)
{
    /// <summary>A sentence for each section that was cut short.</summary>
    public List<string> LeftOut { get; } = [];

    public Html Render(List<GroupSection> sections, CancellationToken cancellation)
    {
        var filled = sections.FindAll(section => section.Total > 0);
        return Html.Each(filled, section => Render(section, ReportLimits.Characters / filled.Count, cancellation));
    }

    private Html Render(GroupSection section, int room, CancellationToken cancellation)
    {
        List<RecordGroupView> views = [];
        foreach (var group in section.Groups.TakeWhile(_ => room > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            var contents = group.Records.ConvertAll(record => contentAt(record.Ordinal));
            var named = new RecordGroupView(group.Records.ConvertAll(MemberOf), group.Unshown);
            views.Add(section.Marking.Apply(named, group.Records[0].Ordinal, contents));

            // Long texts take time to mark, even where little of them is shown.
            room -= Math.Max(views[^1].Size, contents.Sum(content => content.Text.Length / 4));
        }

        if (views.Count < section.Total)
        {
            LeftOut.Add($"{section.Heading}: it shows the first {views.Count:N0} of {section.Total:N0}.");
        }

        return RecordGroupHtml.Section(section, views);
    }

    private GroupMember MemberOf(ChosenRecord record)
    {
        var part = corpus.PartAt(record.Ordinal);
        var source = corpus.Parts.Count > 1 ? $"{part.Source.Name}, " : "";
        var place = $"{source}record {record.Ordinal - part.Start + 1}";
        return new(corpus.NameAt(record.Ordinal).Id!, place, record.Role)
        {
            Score = record.Score,
            Reason = record.Reason,
        };
    }
}
